"""A machine: axes that carry one another."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, PlainSerializer, PlainValidator, model_validator

from ..units import dimensions as dim
from ..units.errors import InputError, Problem, nearest, one_of, quoted
from ..units.quantities import OPTIONAL_QUANTITY
from .design import FORMAT, Design, known_format
from .fields import Direction, FilePath, Measured, Point, Text, Words, listed
from .motion import Controller, CornerSpeed
from .section import Section

Vector = tuple[float, float, float]

_MAX_AXES = 12
OWN_MOTION = "none"
# An axis's name is also that of its folder, on any system.
_NAME = re.compile(r"(?!(?i:con|prn|aux|nul|com\d|lpt\d)$)\w(?:[\w '+\-()]{0,38}[\w'+\-)])?")


def _folded(name: str) -> str:
    """Names that a file system may take for one are the same name."""
    return unicodedata.normalize("NFC", name.strip()).casefold()


def _program_axis(value: object) -> str:
    found = (
        re.fullmatch(r"(?:\+|([\-−–]))? ?([xyz])|none", value.strip().casefold()) if isinstance(value, str) else None
    )
    if not found:
        message = f'{quoted(value)} is not an axis of a program. Use "X", "Y" or "Z", "-X" and so on, or "none"'
        raise InputError(message, code="unknown_name")
    return "-" * bool(found[1]) + found[2].upper() if found[2] else OWN_MOTION


def _design(value: object) -> Design | dict[str, Any] | str:
    if isinstance(value, Design | Mapping):
        return value if isinstance(value, Design) else dict(value)
    if isinstance(value, str | os.PathLike):
        return str(value)
    raise InputError(f'{quoted(value)} is not a design. Give the path of its file, such as "x-axis.toml"')


def unit_vector(direction: str) -> Vector:
    """
    >>> unit_vector("-y")
    (0.0, -1.0, 0.0)
    """
    x, y, z = (float(f"{direction[0]}1") if name == direction[1] else 0.0 for name in "xyz")
    return x, y, z


@dataclass(frozen=True)
class Frame:
    """An axis's own directions and its load origin in the machine's coordinates, with every axis at mid-stroke."""

    origin_mm: Vector
    x: Vector
    z: Vector
    on: str | None

    @cached_property
    def turn(self) -> NDArray[np.float64]:
        """From the axis's directions to the machine's."""
        return np.column_stack([self.x, np.cross(self.z, self.x) + 0.0, self.z])

    def of(self, other: Frame) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The turn from another axis's directions to this one's, and where the other's origin lies."""
        return self.turn.T @ other.turn, self.turn.T @ np.subtract(other.origin_mm, self.origin_mm)


class Axis(Section):
    """One axis of a machine. `along` and `up` are the machine directions of its x and its z."""

    if TYPE_CHECKING:

        def __init__(self, **keys: Any) -> None: ...

    name: Text
    design: Annotated[
        Any, PlainValidator(_design), PlainSerializer(lambda each: each.to_dict() if isinstance(each, Design) else each)
    ]
    """A path, the keys of a design, or a `Design`. It is a `Design` once the machine is read for a check."""
    along: Direction
    up: Direction = "+z"
    on: Text | None = None
    at_mm: Point | None = None
    """Its load origin at mid-stroke, from its carrier's or else from the machine's, in the machine's directions."""
    program_axis: Annotated[str, PlainValidator(_program_axis)] | None = None
    """The letter of the machine's program that moves it: with a minus if it moves the work, and not the tool."""
    internal_forces: Words = ()
    """Names of the forces between its table and its own base, such as a counterbalance. No carrier feels them."""

    if TYPE_CHECKING:
        at = OPTIONAL_QUANTITY

    @model_validator(mode="after")
    def _is_placed(self) -> Self:
        if self.along[1] == self.up[1]:
            up = f"up = {self.up}" if "up" in self.model_fields_set else "left out, up is +z, which"
            message = f"{up} is parallel to along = {self.along}. Give the way from its base to its table"
            raise InputError(message, key="up", code="conflict")
        # Many scripts write their vowels as marks, which are no letters to a regular expression.
        if not _NAME.fullmatch("".join("_" if unicodedata.category(each)[0] == "M" else each for each in self.name)):
            message = f'{quoted(self.name)} cannot name a folder. Use up to 40 letters, digits and spaces, such as "X"'
            raise InputError(message, key="name", code="invalid_value")
        return self


class Machine(Section):
    """Takes the keys of a machine file. Gravity is the machine's -z.

    >>> axes = [{"name": "Y", "design": "y.toml", "along": "+y"}]
    >>> axes += [{"name": "X", "design": "x.toml", "along": "+x", "on": "Y", "at": [0, 0, 300]}]
    >>> Machine(axis=axes).carriers("X")
    ['Y']
    """

    if TYPE_CHECKING:

        def __init__(self, **keys: Any) -> None: ...

    format: Annotated[int, PlainValidator(known_format)] = FORMAT
    name: Text = ""
    program: FilePath | None = None
    controller: Controller | None = None
    corner_speed_m_s: CornerSpeed | None = None
    cycles_per_minute: Annotated[float, *Measured(dim.RATE, maximum=1e5).one()] | None = None
    """Runs of the program."""
    folder: FilePath | None = None
    """Where relative paths start."""
    axes: Annotated[tuple[Axis, ...], listed(_MAX_AXES, "axes")] = Field(alias="axis")

    if TYPE_CHECKING:
        corner_speed = OPTIONAL_QUANTITY

    def axis(self, name: str) -> Axis:
        return next(axis for axis in self.axes if _folded(axis.name) == _folded(name))

    def carriers(self, name: str) -> list[str]:
        """The axes under this one, the nearest first. In a circle, the last is one that came before."""
        found, axis = [name], self.axis(name)
        while axis.on is not None and len(set(found)) == len(found):
            axis = self.axis(axis.on)
            found.append(axis.name)
        return found[1:]

    def carried(self, name: str) -> list[str]:
        return [axis.name for axis in self.axes if name in self.carriers(axis.name)]

    @property
    def from_the_top(self) -> list[str]:
        return sorted((axis.name for axis in self.axes), key=lambda name: -len(self.carriers(name)))

    @property
    def frames(self) -> dict[str, Frame]:
        found = {}
        for axis in self.axes:
            under = self.carriers(axis.name)
            x, y, z = np.sum(
                [self.axis(name).at_mm or (0.0, 0.0, 0.0) for name in (axis.name, *under)], axis=0
            ).tolist()
            found[axis.name] = Frame((x, y, z), unit_vector(axis.along), unit_vector(axis.up), next(iter(under), None))
        return found

    def with_designs(self, designs: Mapping[str, Design]) -> Machine:
        axes = tuple(axis.model_copy(update={"design": designs[axis.name]}) for axis in self.axes)
        return self.model_copy(update={"axes": axes})

    @model_validator(mode="after")
    def _hangs_together(self) -> Self:
        if problems := list(self._name_problems()) or list(self._circle_problems()):
            raise InputError(problems)
        for key in () if self.program else set(self.stated()) & {"controller", "corner_speed", "cycles_per_minute"}:
            raise InputError("this is for a program. Name one, or take the key out", key=key, code="conflict")
        return self

    def _name_problems(self) -> Iterator[Problem]:
        names = [axis.name for axis in self.axes]
        folded = [_folded(name) for name in names]
        if not names:
            yield Problem("axis", "missing", "a machine needs at least one [[axis]]. Add one")
        for number, axis in enumerate(self.axes, 1):
            if _folded(axis.name) in folded[: number - 1]:
                message = f"two axes are named {quoted(axis.name)}. Give each its own name"
                yield Problem(f"axis[{number}].name", "conflict", message)
            if axis.on is not None and _folded(axis.on) not in folded:
                others = [name for name in dict.fromkeys(names) if name != axis.name]
                fix = f"Use {one_of(others)}" if others else "Add that axis"
                fix += ", or take `on` out if it stands on the floor"
                hint = "".join(f"Did you mean {quoted(close)}?" for close in nearest(axis.on, others, 1))
                message = f"no axis is named {quoted(axis.on)}. {hint or fix}"
                yield Problem(f"axis[{number}].on", "unknown_name", message)

    def _circle_problems(self) -> Iterator[Problem]:
        for number, axis in enumerate(self.axes, 1):
            if axis.name in (under := self.carriers(axis.name)):
                circle = " on ".join([axis.name, *under])
                message = f"the carriers form a circle: {circle}. Take `on` out of the axis that stands on the floor"
                yield Problem(f"axis[{number}].on", "conflict", message)
                return
