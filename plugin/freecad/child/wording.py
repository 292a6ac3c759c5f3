"""Results and guides as FreeCAD's properties, panels and lists show them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ....calc.guides.guide import Guide
from ....calc.guides.ratings import rolling_element
from ....calc.kinds.kind import kind_of
from ....calc.rating.requirements import requirement_label
from ....calc.results.loose import LoosePart
from ....calc.results.machine import MachineResult
from ....calc.results.notices import LEVELS
from ....calc.results.result import Result
from ....calc.results.stiffness_results import scope
from ....calc.results.verdict import message_in, not_asked_line
from ....calc.units.display import number, sentence_in, shown
from .payload import Payload

GUIDE_COLUMNS = (
    "Maker", "Model", "Type", "Style", "Height mm", "Width mm", "Length mm", "Rail mm", "C kN", "on km",
    "C on 100 km", "C0 kN", "Note",
)  # fmt: skip


def part_results(subject: Result | LoosePart, system: str = "metric", checks: Iterable[str] = ()) -> dict[str, Any]:
    """Keys that start with a capital are properties; the others are for the panel."""
    rail, holes = subject.rail, ""
    if rail.holes:
        first = shown(rail.first_hole_mm or 0, "mm", system).rpartition(" ")[0]
        holes = f"{rail.holes} at {shown(rail.pitch_mm, 'mm', system)}, ends {first} and "
        holes += shown(rail.last_hole_mm, "mm", system)
    levels = {level: [message_in(system, each) for each in subject.warnings if each.level == level] for level in LEVELS}
    levels["check"] += checks
    return {
        "Model": subject.name if isinstance(subject, LoosePart) else subject.guide.name,
        "OrderCode": subject.order_code,
        "CutLength": rail.length_mm,
        "RailHoles": holes,
        "Warnings": [message for messages in levels.values() for message in messages],
        "Dangers": levels["danger"],
        "checks": levels["check"],
        "notes": levels["note"],
        "rail": shown(rail.length_mm, "mm", system) + (holes and f"; holes: {holes}"),
    }


def axis_results(result: Result, payload: Payload) -> dict[str, Any]:
    """An unlimited figure is infinite, and a life that cannot be calculated is 0."""
    system, headline = result.design.output.units, _headline(result)
    not_asked = not_asked_line(result.not_asked)
    beside = [*(message_in(system, each) for each in result.dangers), *filter(None, [not_asked])]
    unknown = not result.life_computed
    lives = {"km": result.life_km, "h": result.life_h, "years": result.life_years, "cycles": result.life_cycles}
    life = ", ".join(shown(value, unit, system, 3) for unit, value in lives.items() if value is not None)
    return part_results(result, system, payload.warnings) | {
        "Verdict": result.verdict,
        "VerdictSummary": ". ".join([headline, " ".join(beside)]) if beside else headline,
        "headline": headline,
        "not_asked": not_asked,
        "duty": _duty(result),
        "Life": (0.0 if unknown else math.inf) if result.life_km is None else result.life_km * 1e6,
        "LifeSummary": life or ("not calculated" if unknown else "unlimited"),
        "StaticSafety": math.inf if result.static_safety is None else result.static_safety,
        "Requirements": [
            f"{requirement_label(each.name).capitalize()}: {shown(each.actual, each.unit, system, 3)}, "
            f"{'at most' if each.at_most else 'at least'} {shown(each.required, each.unit, system, 3)} required: "
            f"{'met' if each.passed else 'NOT MET'}"
            for each in result.requirements
        ],
        "Advice": [sentence_in(system, line) for line in result.advice],
        "Deflection": list(_deflection(result)),
        "NaturalFrequency": result.natural_frequency_Hz or 0.0,
        "PayloadMasses": [body.line(system) for body in payload.bodies],
    }


def machine_results(machine: MachineResult, payloads: Mapping[str, Payload]) -> dict[str, Any]:
    axes = {name: axis_results(result, payloads[name]) for name, result in machine.axes.items()}

    def of_all(key: str) -> list[str]:
        return [f"{name}: {line}" for name, results in axes.items() for line in results[key]]

    own = {level: [each.message for each in machine.warnings if each.level == level] for level in LEVELS}
    dangers = own["danger"] + of_all("Dangers")
    not_asked = [f"{name}: {results['not_asked']}" for name, results in axes.items() if results["not_asked"]]
    return {key: of_all(key) for key in ("Requirements", "Advice", "Deflection", "PayloadMasses")} | {
        "Verdict": machine.verdict,
        "VerdictSummary": ". ".join(filter(None, (_headline(machine), " ".join(dangers + not_asked)))),
        "Axes": [
            f"{name}: {each['headline']}. Order {each['OrderCode']}. Rating life: {each['LifeSummary']}"
            for name, each in axes.items()
        ],
        "Dangers": dangers,
        "Warnings": [*dangers, *own["check"], *of_all("checks"), *own["note"], *of_all("notes")],
    }


def _headline(result: Result | MachineResult) -> str:
    count = len(result.dangers)
    return result.verdict + (f" with {count} danger{'s' * (count > 1)}" if count else "")


def _duty(result: Result) -> str:
    if not (duty := result.duty):
        return ""
    travel = shown(duty.travel_mm, "mm", result.design.output.units)
    return f"One run of {duty.source}: {travel} in {shown(duty.duration_s, 's')}, with {duty.reversals} reversals"


def _deflection(result: Result) -> Iterator[str]:
    def along(values: Iterable[float | None], unit: str) -> str:
        system = result.design.output.units
        return ", ".join("rigid" if each is None else shown(round(each, 2), unit, system, 3) for each in values)

    for point in result.points:
        yield f"Deflection of {point.name} along x, y, z: {along(point.deflection_um, 'µm')}"
        yield f"Stiffness there: {along(point.stiffness_N_um, 'N/µm')}"
    if result.natural_frequency_Hz:
        yield f"Lowest natural frequency: {number(result.natural_frequency_Hz, 3)} Hz"
    if result.stiffness:
        yield scope(result.design)


def listed(guide: Guide) -> dict[str, Any]:
    """A row under `GUIDE_COLUMNS`. Its numbers stay numbers, so that the list sorts by them."""
    row, kind = guide.row(), kind_of(guide)
    sizes = [row[key] for key in ("height_mm", "width_mm", "length_mm", "rail_width_mm")]
    dynamic, static = (row[key] and round(row[key] / 1e3, 3) for key in ("C_N", "C0_N"))
    element = rolling_element(row["life_exponent"]) if dynamic else None
    on_100_km = element and round(element.rebased(dynamic, row["rating_basis_km"], 100), 2)
    notes = [f"{status} values" for status in sorted({each.status for each in guide.headline_doubts})]
    if kind.has_blocks and not (guide.block and guide.block.holes_mm):
        notes.append("block's holes not modelled")
    return {
        "name": guide.typed or guide.name,
        "cells": [
            guide.vendor, guide.model, element.name if element and guide.ratings else kind.title, guide.block_style,
            *sizes, dynamic, dynamic and row["rating_basis_km"], on_100_km, static, ", ".join(notes),
        ],
    }  # fmt: skip
