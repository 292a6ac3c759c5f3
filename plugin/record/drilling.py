"""Drilling cycles: the moves of one hole, and the lines that only drill the same hole somewhere else."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np

from ...calc.record.run import Array, Mask
from .modes import CYCLES, Modes

_PECK_CLEARANCE_MM = 0.254
"""As in LinuxCNC: how far above the bottom a peck's rapid move ends."""
_FEW = 4
"""So few holes in a row are quicker one by one."""


def plunge(code: float, top: float, bottom: float, clear: float, peck: float) -> Iterator[tuple[float, bool]]:
    """Each height that the tool goes to, and whether it feeds there."""
    yield top, False
    depth = top - peck
    while depth > bottom + 1e-9:
        yield depth, True
        if code == 83:
            yield top, False
        yield depth + _PECK_CLEARANCE_MM, False
        depth -= peck
    yield bottom, True
    if code == 85:
        yield top, True
    yield clear, code in (74, 84, 89)


def same_holes(modes: Modes, typed: Mapping[str, Array], held: Mapping[str, Array]) -> Mask:
    """Of the special lines and one more: which differ from the cycle before them by X and Y alone."""
    same: Mask = np.isin(held["action"], CYCLES) & (held["plane"] == 17) & (held["relative"] == 0)
    same[0] = False
    same[1:-1] &= np.diff(np.searchsorted(modes.moves, modes.special)) == 0
    for values in held.values():
        same[1:] &= values[1:] == values[:-1]
    for name, values in typed.items():
        if name in "LK":
            same &= np.isnan(values) & np.isnan(np.roll(values, 1))
        elif name not in "XY":
            same[1:] &= np.isnan(values[1:]) | (values[1:] == values[:-1])
    series = np.cumsum(~same)
    same &= np.bincount(series)[series] > _FEW
    return same
