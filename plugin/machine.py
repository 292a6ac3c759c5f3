"""Reading a machine's designs and its program, for a check."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from ..calc.design.design import Design
from ..calc.design.fields import folded
from ..calc.design.machine import OWN_MOTION, Axis, Machine
from ..calc.machine.check import CheckAxis, about_axis, check_machine
from ..calc.results.machine import MachineResult
from ..calc.units.errors import InputError
from .design_file import design_of, from_folder, keys_in, weighed


def checked(
    machine: Machine, check_axis: CheckAxis, changes: Mapping[str, Any], choose: CheckAxis | None = None
) -> MachineResult:
    return check_machine(read_machine(with_changes(machine, changes) if changes else machine), check_axis, choose)


def with_designs_loaded(machine: Machine) -> Machine:
    """With a `Design` for each axis. Where the machine has a program, each design names it."""
    folder = Path(machine.folder or "")
    program = machine.program and from_folder(folder, machine.program)
    machine = machine.model_copy(update={"program": program, "folder": None})
    return machine.with_designs(
        {axis.name: about_axis(axis.name, _design, machine, axis, folder) for axis in machine.axes}
    )


def read_machine(machine: Machine) -> Machine:
    """As `with_designs_loaded`, with each record read."""
    machine = with_designs_loaded(machine)
    designs: dict[str, Design] = {axis.name: axis.design for axis in machine.axes}
    for axis in machine.axes:
        # A stored machine has no program, but its designs keep their letters.
        if (axis.program_axis or OWN_MOTION).lstrip("-") not in (OWN_MOTION, axis.design.motion.program_axis):
            message = "this is for the machine's program. Name one at the top of the file, or take the key out"
            raise InputError(message, key=f"axis[{axis.name}].program_axis", code="conflict")
    if not any(design.motion.program or design.motion.trace for design in designs.values()):
        return machine
    from .record.reading import with_record_read

    if following := {axis.name: axis.design for axis in machine.axes if _follows(machine, axis)}:
        designs |= _on_the_program(machine, following)
    for name, design in designs.items():
        if design.motion.program or design.motion.trace:
            designs[name] = about_axis(name, with_record_read, design)
    return machine.with_designs(designs)


def with_changes(machine: Machine, changes: Mapping[str, Any]) -> Machine:
    """With these keys laid over every axis's design."""
    machine = with_designs_loaded(machine)
    return machine.with_designs({axis.name: axis.design.replace(**changes) for axis in machine.axes})


def _follows(machine: Machine, axis: Axis) -> bool:
    return bool(machine.program) and axis.program_axis != OWN_MOTION


def _design(machine: Machine, axis: Axis, folder: Path) -> Design:
    keys: Any = axis.design
    name = ""
    if isinstance(keys, Design):
        if not _follows(machine, axis):
            return weighed(keys)
        keys, folder = keys.to_dict(), Path()
    elif isinstance(keys, str):
        file = Path(from_folder(folder, keys))
        name, folder = keys, file.parent
        keys = keys_in(file)
    keys = {folded(key): value for key, value in keys.items()}
    if "axis" in keys:
        raise InputError(
            "this is a machine, not the design of one axis. List its axes here", key="design", code="conflict"
        )
    motion = keys.get("motion", {})
    motion = motion.to_dict() if hasattr(motion, "to_dict") else motion
    if _follows(machine, axis) and isinstance(motion, Mapping):
        own = {folded(key): value for key, value in motion.items()}
        if found := "a trace" if own.get("trace") else "phases" if keys.get("phase") else None:
            message = (
                f"its design has {found}, and the machine's program would move it too. To keep the design's motion, "
                f'give this [[axis]] program_axis = "{OWN_MOTION}"'
            )
            raise InputError(message, code="conflict")
        if axis.program_axis:
            own["program_axis"] = axis.program_axis[-1]
        shared = {key: value for key, value in machine.to_dict().items() if key in ("controller", "corner_speed")}
        letter = axis.name.upper() if axis.name.upper() in ("X", "Y", "Z") else axis.along[1].upper()
        # A rate in the design counts its own strokes, and a cycle is now one run of the program.
        rate = machine.cycles_per_minute or (own.get("cycles_per_minute") if "program" in own else None)
        keys["motion"] = (
            {"program_axis": letter} | own | shared | {"program": machine.program, "cycles_per_minute": rate}
        )
    return design_of(keys, folder, name)


def _on_the_program(machine: Machine, designs: Mapping[str, Design]) -> dict[str, Design]:
    from ..calc.record.reduction import Driven
    from .record.reading import program_spectra, with_spectrum

    driven = {}
    for name, design in designs.items():
        place = machine.axis(name)
        # A program moves the tool, so a table with the work on it goes the other way.
        opposed = place.along.startswith("-") != (place.program_axis or "").startswith("-")
        driven[name] = Driven(name, str(design.motion.program_axis), -1.0 if opposed else 1.0)
    others = {
        axis: [driven[other] for other in (*machine.carried(name), *machine.carriers(name)) if other in driven]
        for name, axis in driven.items()
    }
    motions = {axis: designs[name].motion for name, axis in driven.items()}
    found = program_spectra(Path(str(machine.program)), motions, others, machine, "program")
    # An axis that stands still is taken to make one stroke out and back in each run.
    rate = machine.cycles_per_minute or next((60 / keys["duration"] for keys in found.values()), None)
    idle = dict.fromkeys(("program", "controller", "corner_speed", "spectrum")) | {"cycles_per_minute": rate}
    read = {}
    for name, design in designs.items():
        if name not in found and not (design.motion.stroke_mm or design.rail.length_mm):
            message = f"the program never moves {driven[name].source}, so it gives this axis no stroke. Add one"
            raise InputError(message, key=f"axis[{name}].motion.stroke", code="missing")
        read[name] = (
            with_spectrum(design, found[name])
            if name in found
            else about_axis(name, partial(design.replace, motion=idle))
        )
    return read
