"""From a machine object's properties to its result. Each axis has its own `Guide_X` and `Position_X`."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

from ....calc.design.design import Design
from ....calc.design.machine import Machine
from ....calc.results.machine import MachineResult
from ....calc.results.result import Result
from ....calc.units.errors import InputError
from ... import api
from ...machine import with_designs_loaded
from .payload import Payload, checked_on_their_tables
from .subjects import Inputs, Solved


def suffixes(names: Iterable[str]) -> dict[str, str]:
    """What each axis is called in a property's name: its own name where FreeCAD allows it, or else its number."""
    plain = {name: name.replace(" ", "_") for name in names}
    usable = len(set(plain.values())) == len(plain) and all(re.fullmatch(r"\w+", each, re.A) for each in plain.values())
    return plain if usable else {name: str(number) for number, name in enumerate(plain, 1)}


def new_machine(machine: Machine, weighed: str = "") -> Solved[MachineResult]:
    machine = with_designs_loaded(machine)
    payloads, result = _payloads(machine, weighed), api.check_machine(machine)
    if weighed:  # Again from the result, in which the records are read.
        kept = result.machine
        designs = {each.name: kept.axis(each.name).design.replace(guide=each.design.guide) for each in machine.axes}
        result = _checked(kept, designs, payloads)
    plates = any(each.design.output.plates for each in result.axes.values())
    return _placed(result, {"Plates": plates}, (), payloads)


def edited_machine(
    stored: Mapping[str, Any], inputs: Inputs, edited: Collection[str], weighed: str
) -> Solved[MachineResult]:
    machine = Machine.from_dict(stored)
    suffix, payloads = suffixes(axis.name for axis in machine.axes), _payloads(machine, weighed)
    designs = {
        axis.name: Design.from_dict(axis.design).replace(
            guide=inputs[f"Guide_{suffix[axis.name]}"].strip() or None, output={"position": None}
        )
        for axis in machine.axes
    }
    return _placed(_checked(machine, designs, payloads), inputs, edited, payloads)


def _payloads(machine: Machine, weighed: str) -> dict[str, Payload]:
    found, suffix = Payload.of_machine(weighed), suffixes(axis.name for axis in machine.axes)
    for lost in sorted(found.keys() - suffix.values()):
        message = "this machine has no such axis, so its bodies would be left out. Empty the list first"
        raise InputError(message, key=f"Payload_{lost}", code="conflict")
    return {name: found.get(each, Payload()) for name, each in suffix.items()}


def _checked(machine: Machine, designs: Mapping[str, Design], payloads: Mapping[str, Payload]) -> MachineResult:
    def check(loaded: Mapping[str, Design]) -> tuple[MachineResult, Mapping[str, Result]]:
        result = api.check_machine(machine.with_designs(loaded))
        return result, result.axes

    return checked_on_their_tables(check, designs, payloads)


def _placed(
    result: MachineResult, given: Inputs, edited: Collection[str], payloads: Mapping[str, Payload]
) -> Solved[MachineResult]:
    """With each table at its position, so that exported models show it there too."""
    inputs, axes = {"Plates": given["Plates"]}, {}
    for name, suffix in suffixes(result.axes).items():
        axis, key = result.axes[name], f"Position_{suffix}"
        stroke, position = axis.placement.stroke_mm, given.get(key, axis.design.output.position_mm)
        position = stroke / 2 if position is None else position if key in edited else min(position, stroke)
        if not 0 <= position <= stroke + 1e-6:
            message = f"{position:g} mm is outside the stroke. Use 0 to {stroke:g} mm"
            raise InputError(message, key=key, code="out_of_range")
        output = axis.design.output.replace(position=position, plates=given["Plates"])
        axes[name] = replace(axis, design=axis.design.model_copy(update={"output": output}))
        inputs |= {f"Guide_{suffix}": axis.design.guide, key: position}
    kept = result.machine.with_designs(
        {each.name: payloads[each.name].off(each.design) for each in result.machine.axes}
    )
    return Solved(replace(result, axes=axes), kept.to_dict(), inputs, payloads=payloads)
