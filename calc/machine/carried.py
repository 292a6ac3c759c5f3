"""What an axis puts on its carriers: its loads, rails and blocks, in the carrier's directions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..design.loads import Force, Mass
from ..design.machine import Frame
from ..guides.rail import STEEL_KG_PER_MM3
from ..kinds.profile.rail_mass import rail_kg_per_m
from ..mechanics.cycle import Array
from ..mechanics.wrench import lift_mm
from ..results.result import Result

GUIDE_PARTS = ("its rails", "its blocks")


@dataclass(frozen=True)
class Load:
    name: str
    load: Mass | Force
    moves: bool
    """With its own axis. The rest stands on that axis's carrier."""


def block_length_mm(result: Result) -> float:
    """Where the maker prints none, the block's width stands in, as it does in the model."""
    row = result.guide.row()
    return float(row.get("length_mm") or row["width_mm"])


def guide_masses(name: str, result: Result) -> tuple[list[Load], bool]:
    """The rails and the blocks, and whether a mass that the maker does not print is taken as solid steel."""
    row, placement, length = result.guide.row(), result.placement, result.rail.length_mm
    width, height = row["rail_width_mm"], row["rail_height_mm"]
    rail_kg = len(placement.rail_y_mm) * rail_kg_per_m(row["rail_kg_per_m"], width, height) * length / 1e3
    body = max(row["width_mm"] * row["height_mm"] - width * height, width * height) * block_length_mm(result)
    places = np.array([(block.x_mm, block.y_mm, block.z_mm) for block in result.blocks])
    places[:, 2] -= lift_mm(result.design, result.guide)
    middle = places.mean(axis=0)
    blocks = _lumped(len(places) * (row["block_kg"] or body * STEEL_KG_PER_MM3), middle, places - middle)
    ends = np.array([(x * length / 12**0.5, y, z) for _, y, z in places - middle for x in (-1, 1)])
    rails = _lumped(rail_kg, np.array([length / 2 - placement.on_rail_mm(), *middle[1:]]), ends)
    loads = [
        Load(f"{name}: {GUIDE_PARTS[0]}", rails, placement.rail_moves),
        Load(f"{name}: {GUIDE_PARTS[1]}", blocks, not placement.rail_moves),
    ]
    return loads, not (row["block_kg"] and row["rail_kg_per_m"])


def _lumped(kg: float, centre_mm: Array, spread_mm: Array) -> Mass:
    """Equal masses at these distances from their centre, as one."""
    square = spread_mm.T @ spread_mm / len(spread_mm) / 1e6
    return Mass.model_construct(
        mass=kg, at=tuple(centre_mm), inertia=_entries(kg * (np.trace(square) * np.eye(3) - square))
    )


def _entries(tensor: Array) -> tuple[float, ...]:
    return tuple(tensor[[0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]].tolist()) if tensor.any() else ()


def with_unit(values: Sequence[float] | Array, unit: str) -> list[str]:
    return [f"{round(value, 9) + 0.0:.12e} {unit}" for value in values]


def placed(carried: Load, own: Frame, carrier: Frame, programmed: bool) -> dict[str, Any]:
    """The load's keys in the carrier's design, at mid-stroke. Only a `programmed` carrier knows when the axes feed."""
    (turn, origin), load = carrier.of(own), carried.load
    keys = {
        "name": carried.name,
        "at": with_unit(origin + turn @ load.at_mm, "mm"),
        "when": "feed" if load.when == "feed" and programmed else None,
    }
    if isinstance(load, Mass):
        inertia = with_unit(_entries(turn @ load.inertia_tensor @ turn.T), "kg*m^2")
        return keys | {"mass": with_unit([load.mass_kg], "kg")[0], "inertia": inertia or None}
    given = {"force": (load.force_N, "N"), "moment": (load.moment_Nm, "N*m")}
    return (
        keys
        | {key: with_unit(turn @ size, unit) for key, (size, unit) in given.items() if size}
        | {"varies": load.varies}
    )
