"""The bodies that FreeCAD has measured, as one mass of a design."""

from __future__ import annotations

import itertools
import json
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ....calc.design.design import Design
from ....calc.design.materials import density_of
from ....calc.results.result import Result
from ....calc.units import dimensions as dim
from ....calc.units.display import number, shown
from ....calc.units.errors import InputError
from ....calc.units.parsing import read

Checked = TypeVar("Checked")
_SELECTION_ROUNDS = 4

NAME = "FreeCAD payload"


class Table(NamedTuple):
    """The middle of the face that the table is bolted by, and its turn about x. Its z points into the table."""

    centre_mm: tuple[float, float, float] = (0.0, 0.0, 0.0)
    angle_deg: float = 0.0

    @classmethod
    def in_model(cls, result: Result, position_mm: float | None) -> Table:
        table, placement = result.table, result.placement
        face = replace(table.face, angle_deg=(table.face.angle_deg + 180 * placement.rail_moves) % 360)
        return cls((placement.table_x_mm(position_mm), *face.in_model(0.0, table.face_z_mm)), face.angle_deg)

    @classmethod
    def among_loads(cls, result: Result) -> Table:
        (_, y, z), angle = cls.in_model(result, None)
        return cls((0.0, y, z - result.placement.load_z_mm), angle)


@dataclass(frozen=True)
class Body:
    name: str
    mass_kg: float
    centre_mm: tuple[float, ...]
    """From the table's centre."""
    gyration_mm2: list[list[float]]
    """Its inertia tensor about its centre, over its mass."""
    follows: bool

    def line(self, system: str) -> str:
        centre = ", ".join(shown(round(each, 1), "mm", system) for each in self.centre_mm)
        return f"{self.name}: {shown(self.mass_kg, 'kg', system)} at {centre}"


@dataclass(frozen=True)
class Payload:
    bodies: tuple[Body, ...] = ()
    problem: str = ""
    table: str = "Axis.Placement * Axis.TableCentre"
    """The expression that makes a body ride."""

    @classmethod
    def read(cls, weighed: str) -> Payload:
        return cls._of(json.loads(weighed or "{}"))

    @classmethod
    def of_machine(cls, weighed: str) -> dict[str, Payload]:
        """By the suffix of each axis that has one."""
        return {
            suffix: replace(cls._of(keys), table=f"Machine.Placement * Machine.TableCentre_{suffix}")
            for suffix, keys in json.loads(weighed or "{}").items()
        }

    @classmethod
    def _of(cls, keys: Mapping[str, Any]) -> Payload:
        """A problem is kept, not raised: the axis must still be built, for bodies that wait for its table."""
        try:
            return cls(tuple(map(_body, keys.get("bodies", ()))), keys.get("problem", ""))
        except InputError as error:
            return cls(problem=str(error))

    def on(self, design: Design, table: Table) -> Design:
        """The design with the payload. `table` is measured as the design's loads are."""
        if not self.bodies:
            return design
        masses = np.array([body.mass_kg for body in self.bodies])
        centres = np.array([body.centre_mm for body in self.bodies])
        centre = masses @ centres / masses.sum()
        tensor = sum(
            body.mass_kg * (np.array(body.gyration_mm2) + arm @ arm * np.eye(3) - np.outer(arm, arm))
            for body, arm in zip(self.bodies, centres - centre, strict=True)
        )
        cos, sin = math.cos(math.radians(table.angle_deg)), math.sin(math.radians(table.angle_deg))
        turn = np.array([[1, 0, 0], [0, cos, -sin], [0, sin, cos]])
        entries = (turn @ tensor @ turn.T)[(0, 1, 2, 0, 0, 1), (0, 1, 2, 1, 2, 2)] / 1e6
        mass = {
            "name": NAME,
            "mass": f"{masses.sum():.7g} kg",
            "at": (turn @ centre + table.centre_mm).round(4).tolist(),
            "inertia": [f"{each:.8g} kg*m^2" for each in entries],
        }
        others = [each for each in design.to_dict().get("mass", ()) if each.get("name") != NAME]
        return design.replace(mass=[*others, mass])

    def off(self, design: Design) -> Design:
        """The design as the document keeps it, which holds the bodies themselves."""
        return design.replace(mass=design.to_dict()["mass"][:-1]) if self.bodies else design

    @property
    def warnings(self) -> list[str]:
        return [
            f"{body.name} does not follow the table, so it counts where it now stands, and Position changes its "
            f"arm. Give its Placement the expression {self.table}."
            for body in self.bodies
            if not body.follows
        ]


def stated_weight(PayloadDensity: object, PayloadMass: object) -> dict[str, str]:
    """What a macro states for a body, checked, as the texts of the body's properties."""
    if PayloadMass is not None:
        return {"PayloadMass": f"{number(_mass_kg(PayloadMass), 9).replace(' ', '')} kg", "PayloadDensity": ""}
    density_of(str(PayloadDensity))
    return {"PayloadMass": "", "PayloadDensity": str(PayloadDensity)}


def _body(keys: Mapping[str, Any]) -> Body:
    try:
        mass = _mass_kg(keys["mass"]) if "mass" in keys else density_of(keys["density"]) * keys["volume"] / 1e9
    except InputError as error:
        raise InputError(f"{keys['name']}: {error}", key="Payload", code=error.code) from None
    return Body(keys["name"], mass, tuple(keys["centre"]), keys["gyration"], keys["follows"])


def _mass_kg(value: object) -> float:
    mass = read(value, dim.MASS)
    if mass <= 0:
        raise InputError("A body's mass must be more than zero", code="out_of_range")
    return mass


def checked_on_their_tables(
    check: Callable[[Mapping[str, Design]], tuple[Checked, Mapping[str, Result]]],
    designs: Mapping[str, Design],
    payloads: Mapping[str, Payload],
) -> Checked:
    """A payload stands on its table, whose height depends on the guide that is selected for that very payload.

    `check` gives its result, and that of each axis. Guides that keep changing are held for a last check.
    """
    tables = {name: Table() for name, payload in payloads.items() if payload.bodies}
    for round_ in itertools.count(1):
        loaded = {name: payloads[name].on(each, tables.get(name, Table())) for name, each in designs.items()}
        result, axes = check(loaded)
        before, tables = tables, {name: Table.among_loads(axes[name]) for name in tables}
        if tables == before or round_ > _SELECTION_ROUNDS:
            break
        if round_ == _SELECTION_ROUNDS:
            designs = {name: each.replace(guide=axes[name].design.guide) for name, each in designs.items()}
    return result
