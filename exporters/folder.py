"""The set of files that `build` leaves."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ..calc.results.machine import MachineResult
from ..calc.results.result import Result
from ..calc.units.errors import InputError

STEP_FILE, MACHINE_STEP_FILE, RESULT_FILE = "axis.step", "machine.step", "result.json"
HOLE_TABLE, INSTALLATION = "holes.csv", "installation.pdf"
_OF_A_PLATE = (".dxf", "-drawing.dxf", "-drawing.pdf")
_STEM = re.compile(r"(base|table)(-[A-Z]+)?")
_AXIS_FOLDER = re.compile(r"[^./\\:]+")


def step_name(result: Result | MachineResult) -> str:
    return MACHINE_STEP_FILE if isinstance(result, MachineResult) else STEP_FILE


def result_json(result: Result | MachineResult) -> bytes:
    return (result.to_json() + "\n").encode()


def report(result: Result | MachineResult, alternatives: Sequence[Result] = ()) -> bytes:
    if isinstance(result, MachineResult):
        from .report.machine import machine_html

        return machine_html(result)
    from .report import report_html

    return report_html(result, alternatives)


def paperwork(result: Result | MachineResult, alternatives: Sequence[Result] = ()) -> Iterator[tuple[str, bytes]]:
    """Every file but the STEP model, by name. A plate without holes to drill gets no file; see `refusals`."""
    from .tables.bom import bom_csv

    yield RESULT_FILE, result_json(result)
    yield "report.html", report(result, alternatives)
    yield "bom.csv", bom_csv(result)
    for place, axis in _axes(result):
        yield from ((place + name, data) for name, data in _for_the_shop(axis))


def _axes(result: Result | MachineResult) -> list[tuple[str, Result]]:
    """Each with the subfolder that its files go in."""
    if isinstance(result, MachineResult):
        return [(f"{name}/", axis) for name, axis in result.axes_apart.items()]
    return [("", result)]


def _for_the_shop(result: Result) -> Iterator[tuple[str, bytes]]:
    from .drawing import installation_pdf, plate_drawings
    from .dxf.cut import cut_file
    from .tables.hole_table import hole_table_csv

    drilled = [plate for plate in result.arrangement.plates if plate.drilled]
    for plate in drilled:
        files = cut_file(result, plate), *plate_drawings(result, plate)
        yield from zip((plate.stem + ending for ending in _OF_A_PLATE), files, strict=True)
    if drilled:
        yield HOLE_TABLE, hole_table_csv(result)
    yield INSTALLATION, installation_pdf(result)


def earlier_files(folder: Path) -> list[str]:
    """What the build that is in the folder may have written. Left there, it would be taken for the next design's."""
    try:
        stored = json.loads((folder / RESULT_FILE).read_bytes())
        if "axes" not in stored:
            return [STEP_FILE, *_earlier_shop_files(stored)]
        axes = ((name, axis) for name, axis in stored["axes"].items() if _AXIS_FOLDER.fullmatch(name))
        return [MACHINE_STEP_FILE, *(f"{name}/{file}" for name, axis in axes for file in _earlier_shop_files(axis))]
    except (OSError, ValueError, TypeError, KeyError, AttributeError, RecursionError):
        return []


def _earlier_shop_files(stored: dict[str, Any]) -> list[str]:
    stems = {"base", "table", *(plate["name"] for plate in stored.get("plates", ()))}
    named = (stem + ending for stem in stems if _STEM.fullmatch(stem) for ending in _OF_A_PLATE)
    return [HOLE_TABLE, INSTALLATION, *named]


def refusals(result: Result | MachineResult) -> list[str]:
    """Why a plate that needs holes gets no DXF and no drawing."""
    found = []
    for place, axis in _axes(result):
        for plate in (plate for plate in axis.arrangement.plates if plate.extrusion is None):
            try:
                plate.require_holes()
            except InputError as error:
                found.append(f"{place}{plate.stem}.dxf is not written. {error}")
    return found
