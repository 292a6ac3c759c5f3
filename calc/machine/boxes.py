"""An axis's rails and blocks as plain boxes in the machine, for a picture and for finding collisions."""

from __future__ import annotations

import itertools
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..design.machine import Frame
from ..mechanics.cycle import Array
from ..mechanics.wrench import lift_mm
from ..results.result import Result
from .carried import block_length_mm

_TOUCHING_MM = 0.5


class Box(NamedTuple):
    part: str
    centre_mm: Array
    edges_mm: Array
    """Three rows: its length, its width and its height, each as a vector."""


def boxes(result: Result, frame: Frame) -> list[Box]:
    """At mid-stroke, the rails first."""
    guide, row, length = result.guide, result.guide.row(), result.rail.length_mm
    lift, raceway = lift_mm(result.design, guide), guide.raceway_height_mm
    found: dict[tuple[object, ...], Box] = {}
    tops = result.loads.supports.normals * (-1 if result.placement.rail_moves else 1)
    for part in ("rail", "block"):
        for block, top in zip(result.blocks, tops, strict=True):
            if part == "rail":
                x, sizes = length / 2 - result.placement.on_rail_mm(), (length, row["rail_width_mm"])
                low, high = 0.0, row["rail_height_mm"]
            else:
                x, sizes = block.x_mm, (block_length_mm(result), row["width_mm"])
                low, high = row["rail_height_mm"] / 4, row["height_mm"]
            centre = np.array([x, block.y_mm, block.z_mm - lift]) + top * ((low + high) / 2 - raceway)
            edges = np.array([(1.0, 0.0, 0.0), (0.0, top[2], -top[1]), top]) * np.array([*sizes, high - low])[:, None]
            found[part, *centre] = Box(part, frame.origin_mm + frame.turn @ centre, edges @ frame.turn.T)
    return list(found.values())


def collide(these: Iterable[Box], those: Iterable[Box]) -> bool:
    """Two boxes are apart if any direction of their edges separates them."""
    for one, other in itertools.product(these, those):
        edges = np.vstack([one.edges_mm, other.edges_mm])
        directions = edges / np.linalg.norm(edges, axis=1, keepdims=True)
        reach = np.abs(directions @ edges.T).sum(axis=1) / 2
        if (np.abs(directions @ (one.centre_mm - other.centre_mm)) < reach - _TOUCHING_MM).all():
            return True
    return False
