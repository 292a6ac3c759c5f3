"""What FreeCAD can ask for. An object comes as its `state`: its kind, design, inputs, edits and payload."""

from __future__ import annotations

import sys
from collections.abc import Callable
from pathlib import Path
from statistics import fmean
from typing import Any

from ....calc.design.application import APPLICATIONS
from ....calc.design.design import Design
from ....calc.results.loose import LoosePart
from ....calc.results.machine import MachineResult
from ....calc.results.result import Result
from ....calc.units.display import UNITS
from ....calc.units.errors import InputError
from ....catalog import lookup
from ....catalog.search import search
from ....exporters.folder import refusals
from ....exporters.kernel import require_cadquery
from ... import api, output
from ...design_file import load
from ...progress import working
from . import machines, subjects, wording
from .payload import Payload, Table, stated_weight
from .subjects import Solved

Keys = dict[str, Any]


def new_axis(
    design: Keys | str, modelled: bool = True, revises: Keys | None = None, payload: str = "", kind: str | None = None
) -> Keys:
    """Or a machine. A design that `revises` an axis's state is an edit of it: its code and position give way."""
    _say("Checking the design…")
    found = api.loaded(design)
    if kind not in (None, "Axis" if isinstance(found, Design) else "Machine"):
        raise InputError("An axis and a machine cannot take each other's design. Add a new object", code="conflict")
    if not isinstance(found, Design):
        return _machine_reply(machines.new_machine(found, payload), payload)
    read, carried = api.as_design(found), Payload.read(payload)
    if revises is None:
        return _reply(subjects.new_axis(read, carried), modelled, payload)
    retyped = read.guide != revises["inputs"]["Guide"] or "Guide" in revises["edited"]
    edited = ["RailLength", "FirstHole", *["Guide"] * retyped]
    return _reply(subjects.new_axis(read, carried, edited), modelled, payload)


def new_guide(code: str, length: Any, first_hole: Any, catalogs: list[str]) -> Keys:
    own = subjects.held_guides({"catalogs": catalogs})
    return _reply(subjects.new_part(code, length, first_hole, own), modelled=True)


def recompute(state: Keys) -> Keys:
    if state["kind"] == "Machine":
        return _machine_reply(_solved(state), state.get("payload", ""))
    return _reply(_solved(state), True, state.get("payload", ""))


def read_design(path: str | None) -> Keys:
    """A file's keys, unchecked, so that a panel can correct them. Without a path, the design to start from."""
    keys = load(path or Path(api.__file__).with_name("template.toml")).to_dict()
    if "axis" in keys:
        raise InputError(f"{path} is a machine, not one axis. Use Insert machine", code="unsupported")
    return keys


def form_choices() -> Keys:
    """What the panel offers: the applications, and each metric unit's inch-pound unit with its size."""
    units = {name.replace("²", "^2"): (other.replace("²", "^2"), size) for name, (other, size) in UNITS.items()}
    return {"applications": list(APPLICATIONS), "inch": units}


def design_of(state: Keys) -> Keys:
    """With the present properties, if they can be read at all."""
    try:
        return subjects.with_inputs(state["design"], state["inputs"]).to_dict()
    except InputError:
        return dict(state["design"])


def result(state: Keys) -> Keys:
    return dict(_whole(state).to_dict())


def export(state: Keys, path: str, options: Keys) -> str:
    subject = _whole(state)
    _say(f"Writing {Path(path).name}…")
    return str(output.export(subject, path, **options))


def plates(state: Keys, name: str) -> list[str]:
    """The stems of the `base` or the `table`, which may be in several parts. An extrusion is not drilled."""
    parts = [plate for plate in _whole(state).arrangement.plates if plate.name == name]
    return [plate.stem for plate in [each for each in parts if each.drilled] or parts[:1]]


def build(state: Keys, folder: str) -> Keys:
    subject = _whole(state)
    if isinstance(subject, LoosePart):
        message = "A guide on its own has no report or plates. Export its STEP or DXF file, or choose an axis"
        raise InputError(message, code="unsupported")
    _say("Writing the model, the drawings and the report…")
    return {"written": [str(path) for path in output.build(subject, folder)], "refusals": refusals(subject)}


def guides(words: str, design: Keys) -> Keys:
    own = subjects.held_guides(design)
    found = search(words, own)
    if not found:
        lookup.part(words, own)  # Raises the message that suggests the nearest names.
    return {"columns": wording.GUIDE_COLUMNS, "rows": [wording.listed(guide) for guide in found]}


def _say(progress: str) -> None:
    with working() as tell:
        tell(progress, 0.0)


def _solved(state: Keys) -> Solved[Any]:
    _say("Checking the design…")
    if state["kind"] == "Guide":
        return subjects.edited_part(state["design"], state["inputs"], state["edited"])
    if state["kind"] == "Machine":
        return machines.edited_machine(state["design"], state["inputs"], state["edited"], state.get("payload", ""))
    return subjects.edited_axis(state["design"], state["inputs"], state["edited"], Payload.read(state["payload"]))


def _whole(state: Keys) -> Any:
    """The result or the part, for a file. It is never given without its payload."""
    solved = _solved(state)
    if solved.problem:
        raise InputError(solved.problem, code="missing")
    return solved.subject


def _reply(solved: Solved[Any], modelled: bool, weighed: str = "") -> Keys:
    subject, position, problem = solved.subject, solved.inputs["Position"], solved.problem
    is_axis = isinstance(subject, Result)
    reply: Keys = {"design": solved.design, "inputs": solved.inputs, "payload": weighed, "problem": problem}
    reply["kind"] = "Axis" if is_axis else "Guide"
    if is_axis:
        reply["results"] = {} if problem else wording.axis_results(subject, solved.payload)
        reply["table"] = Table.in_model(subject, position)
    else:
        reply["results"] = wording.part_results(subject)
        reply["table"] = Table((fmean(subject.block_x_mm or [0.0]), 0.0, subject.guide.height_mm))
    if modelled:
        _load_cadquery()
        from ....geometry.assembly import axis_assembly, part_assembly
        from .model import flattened

        reply["model"] = flattened(axis_assembly(subject, position) if is_axis else part_assembly(subject))
    return reply


def _machine_reply(solved: Solved[MachineResult], weighed: str) -> Keys:
    _load_cadquery()
    from ....geometry.machine import machine_assembly
    from .model import flattened, table_matrix

    assembly = machine_assembly(solved.subject)
    suffixes = machines.suffixes(solved.subject.axes)
    tables = {suffixes[axis.name]: table_matrix(axis) for axis in assembly.children}
    reply = {"kind": "Machine", "design": solved.design, "inputs": solved.inputs, "payload": weighed}
    results = {} if solved.problem else wording.machine_results(solved.subject, solved.payloads)
    return reply | {"problem": solved.problem, "results": results, "model": flattened(assembly), "tables": tables}


def _load_cadquery() -> None:
    if "cadquery" not in sys.modules:
        _say("Loading CadQuery. Only the first shape waits for this…")
    require_cadquery()
    _say("Building the model…")


_ALL: tuple[Callable[..., Any], ...] = (
    new_axis,
    new_guide,
    recompute,
    read_design,
    form_choices,
    stated_weight,
    design_of,
    result,
    export,
    plates,
    build,
    guides,
)
JOBS = {job.__name__: job for job in _ALL}
