"""The figures for mounting and lubricating a guide, as far as its maker states them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ..design.design import Design
from ..design.layout import min_gap
from ..guides.practice import Accessory, Accuracy, Fact, Practice, Preload, Torque
from ..rating.life import Duty
from ..reuse import reused
from .fastening import ENGAGEMENT, Holes
from .parts import screw_basis
from .plates import Plate
from .screws import screw
from .tightening import torque_in

_DAYS_IN_MONTH = 30


def screw_facts(practice: Practice, *plates: Plate) -> Iterator[Fact]:
    """The plates that hold the same part have the same screws."""
    for part in ("rail", "block"):
        if bolted := [(plate, plate.holes) for plate in plates if plate.holds == part and plate.holes]:
            yield from _screw_facts(practice.torques, *bolted[0], sum(len(each.centres_mm) for _, each in bolted))


@reused(by_identity=3)
def _screw_facts(torques: Sequence[Torque], plate: Plate, holes: Holes, count: int) -> Iterator[Fact]:
    part, title = plate.holds, plate.holds.capitalize()
    yield Fact(f"{part}_screw", f"{title} screws", holes.screw, note=f"{count} socket head cap screws")
    if holes.screw_length_mm:
        yield Fact(f"{part}_screw_length_mm", f"{title} screw length", holes.screw_length_mm, "mm", screw_basis(plate))
    if holes.middle_screw_length_mm:
        yield Fact("block_middle_screw_length_mm", "In the middle holes", holes.middle_screw_length_mm, "mm")
    yield from torque_facts(part, title, holes)
    listed = [each for each in torques if each.screw == holes.screw and holes.kind == "tapped"]
    for other in dict.fromkeys(each.material for each in listed if each.material != plate.material):
        torque, _ = torque_in(screw(holes.screw), listed, holes.grade, other)
        if holes.engaged_mm:
            share = holes.engaged_mm / (ENGAGEMENT[other] * screw(holes.screw).diameter_mm)
            torque = float(f"{torque * share:.2g}") if holes.remark and share < 1 else torque
        key = f"{part}_screw_torque_{other.replace(' ', '_')}_Nm"
        yield Fact(key, f"{title} screw torque in {other}", torque, "N·m", f"grade {holes.grade}")


def torque_facts(key: str, title: str, holes: Holes) -> Iterator[Fact]:
    if holes.torque_Nm:
        yield Fact(f"{key}_screw_grade", f"{title} screw grade", holes.grade)
        note = f"grade {holes.grade}, {holes.torque_basis}"
        yield Fact(f"{key}_screw_torque_Nm", f"{title} screw torque", holes.torque_Nm, "N·m", note)


def shoulder_facts(practice: Practice) -> Iterator[Fact]:
    shoulders = practice.shoulders
    for key, label, value in (
        ("rail_shoulder_height_mm", "Shoulder height at the rail", shoulders.rail_height_mm),
        ("rail_corner_radius_mm", "Maximum corner radius at the rail", shoulders.rail_radius_mm),
        ("block_shoulder_height_mm", "Shoulder height at the block", shoulders.block_height_mm),
        ("block_corner_radius_mm", "Maximum corner radius at the block", shoulders.block_radius_mm),
    ):
        if value is not None:
            yield Fact(key, label, value, "mm")


@reused(by_identity=3)
def tolerance_facts(design: Design, preload: Preload | None, accuracy: Accuracy | None = None) -> Iterator[Fact]:
    """The level tolerances grow with the spacing. The parallelism never exceeds the printed figure."""
    if preload is None:
        return
    yield Fact("preload", "Preload class", preload.code, note=preload.description)
    gaps = design.layout.rail_gap_mm, min_gap(design.layout.block_x_mm)
    across, along = (gap if math.isfinite(gap) else None for gap in gaps)
    if preload.radial_play_um:
        play = "{:+g} to {:+g} µm".format(*preload.radial_play_um)
        yield Fact("radial_play", "Radial play", play, note="a negative figure is an interference")
    if flatness := (across and preload.paired_flatness_um_per_200mm) or preload.flatness_um_per_200mm:
        yield Fact("flatness_um", "Flatness of the mounting faces", flatness, "µm", "per 200 mm")
    if across and not preload.parallelism_um and accuracy and accuracy.parallelism_um:
        yield Fact("parallelism_um", "Parallelism of the rails", accuracy.parallelism_um, "µm")
    if across and preload.parallelism_um:
        scale = min(1.0, across / preload.parallelism_at_mm) if preload.parallelism_at_mm else 1.0
        note = f"at {across:g} mm between rails" if preload.parallelism_at_mm else ""
        yield Fact("parallelism_um", "Parallelism of the rails", round(preload.parallelism_um * scale, 1), "µm", note)
    for key, label, per_m, span in (
        ("level_across_um", "Level error between rails", preload.level_across_um_per_m, across),
        ("level_along_um", "Level error between blocks", preload.level_along_um_per_m, along),
    ):
        if per_m and span:
            yield Fact(key, label, round(per_m * span / 1e3, 1), "µm", f"over {span:g} mm")


@reused(by_identity=1)
def accuracy_facts(accuracy: Accuracy | None, rail_length_mm: float) -> Iterator[Fact]:
    if accuracy is None:
        return
    yield Fact("accuracy", "Accuracy class", accuracy.code, note=accuracy.description)
    for side, tolerance, variation in (
        ("height", accuracy.height_tolerance, accuracy.height_variation_mm),
        ("width", accuracy.width_tolerance, accuracy.width_variation_mm),
    ):
        if tolerance:
            yield Fact(f"{side}_tolerance", f"Tolerance of {side}", f"{tolerance} mm")
        if variation:
            yield Fact(f"{side}_variation_mm", f"Variation of {side} in a set", variation, "mm")
    running = next((um for up_to, um in accuracy.running_parallelism if rail_length_mm <= up_to), None)
    if running:
        yield Fact("running_parallelism_um", "Running parallelism", running, "µm", f"over {rail_length_mm:g} mm")


def lubrication_facts(practice: Practice, duty: Duty, lubricator: bool = False) -> Iterator[Fact]:
    for lubricant in practice.lubricants:
        stem = lubricant.lubricant.partition("(")[0].rstrip()
        key = stem.replace(" ", "_")
        for suffix, label, amount in (
            ("first_fill_cm3", "First fill", lubricant.first_fill_cm3),
            ("refill_cm3", "Refill", lubricant.refill_cm3),
        ):
            if amount:
                yield Fact(f"{key}_{suffix}", f"{label} of each block", amount, "cm³", lubricant.lubricant)
    longer = "; the lubricator lengthens it, by how much the maker does not say" if lubricator else ""
    if practice.relubricate_km:
        yield Fact("relubricate_km", "Regrease every", practice.relubricate_km, "km", longer.lstrip("; "))
    if days := relubrication_days(practice, duty):
        yield Fact("relubricate_days", "Regrease at this duty every", round(days[0], 1), "days", days[1] + longer)


def relubrication_days(practice: Practice, duty: Duty) -> tuple[float, str] | None:
    """The sooner of the maker's distance and its time, and which that is. The distance needs a cycle rate."""
    hourly = duty.km_in_one("h")
    if practice.relubricate_km and hourly is None:
        return None
    limits = []
    if practice.relubricate_km and hourly:
        limits.append((practice.relubricate_km / (hourly * duty.motion.hours_per_day), "working days, by distance"))
    if practice.relubricate_months:
        limits.append((practice.relubricate_months * _DAYS_IN_MONTH, "calendar days, by time"))
    in_calendar = {True: 365 / duty.motion.days_per_year, False: 1.0}
    return min(limits, key=lambda limit: limit[0] * in_calendar["distance" in limit[1]], default=None)


def accessory_facts(practice: Practice) -> Iterator[Fact]:
    """With the maker's statements that hold for any design."""
    yield from practice.facts
    yield from _accessories_by_kind(practice.accessories)


@reused(by_identity=1)
def _accessories_by_kind(accessories: Sequence[Accessory]) -> Iterator[Fact]:
    for kind in dict.fromkeys(accessory.kind for accessory in accessories):
        listed = [each for each in accessories if each.kind == kind]
        text = "; ".join(f"{each.code}: {each.description}" if each.code else each.description for each in listed)
        yield Fact(kind.replace(" ", "_"), kind.capitalize(), text)
