"""A block as a set of springs: linear where its stiffness is stated, and otherwise by Hertz's law."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import cast

import numpy as np
from numpy.typing import NDArray

from ..design.design import Design
from ..guides.classes import USUAL_PRELOADS
from ..guides.guide import Guide, ProfileGuide
from ..guides.practice import Preload
from ..guides.ratings import Ratings
from ..units.errors import InputError
from .supports import Supports

Array = NDArray[np.float64]

YIELD_AT_C0_UM = {"ball": 4.2, "roller": 3.2}
"""How far a pair of rows yields under C0, for each mm of the guide's size. See docs/reference/stiffness.md."""
_TOUCHING = 1e-6
"""The preload, as a fraction of C, that stands for none. Without any, an unloaded block has no stiffness."""
_CORNERS = np.array(list(product((-1.0, 1.0), repeat=3)))
"""Eight contacts stand for a block's four rows: the signs of their radial part, their lateral part and their x."""


@dataclass(frozen=True)
class BlockSpring:
    """Each contact pushes with `scale` · approach^`exponent`, in N and µm, and cannot pull unless it is linear."""

    scale: float
    exponent: float
    approach_um: float
    """Under the preload alone."""
    lateral_gain: float
    """The lateral stiffness is the radial one times its square."""
    levers_m: tuple[float, float, float]
    """At which the contacts resist the block's own roll, pitch and yaw."""
    source: str
    preload_N: float | None = None
    """Set for an estimate."""
    play_um: float | None = 0.0
    """`None` for a class with play whose size is not printed."""

    @property
    def inferred(self) -> bool:
        return self.preload_N is not None

    @property
    def radial_N_um(self) -> float:
        """Against a small force, without any other load."""
        return float(len(_CORNERS) * self.scale * self.exponent * self.approach_um ** (self.exponent - 1))

    @property
    def lateral_N_um(self) -> float:
        return self.radial_N_um * self.lateral_gain**2


def block_spring(design: Design, guide: Guide) -> BlockSpring:
    """The design's figures come first, then those of the user's table, then the estimate."""
    ratings, stated = guide.ratings, design.stiffness
    rolling = cast(ProfileGuide, guide)  # Only a guide with ratings has a size and a preload class.
    preload = rolling.preload if ratings else None
    if stated and (radial := stated.radial_N_um or stated.lateral_N_um):
        return _linear(radial, stated.lateral_N_um or radial, ratings, "given in the design", _play_um(preload))
    if ratings is None:
        raise InputError(
            f"Guideway cannot estimate the stiffness of {guide.name}. Give the maker's figure for one block, "
            'such as radial = "100 N/um"',
            key="stiffness.radial",
            code="missing",
        )
    if radial := ratings.radial_stiffness_N_um or ratings.lateral_stiffness_N_um:
        return _linear(radial, ratings.lateral_stiffness_N_um or radial, ratings, "from your guide table", 0.0)
    return estimated_spring(design, rolling)


def estimated_spring(design: Design, guide: ProfileGuide) -> BlockSpring:
    ratings, preload = guide.ratings, guide.preload
    fraction, how = _preload_fraction(design, preload)
    element, preload_N = ratings.element, fraction * ratings.C_N
    at_C0_um = YIELD_AT_C0_UM[element.name] * guide.nominal_size
    power = element.contact_exponent
    return BlockSpring(
        scale=ratings.C0_N / at_C0_um**power / (len(_CORNERS) / 2),
        exponent=power,
        approach_um=at_C0_um * (preload_N / ratings.C0_N) ** (1 / power),
        lateral_gain=1.0,
        levers_m=_levers_m(ratings),
        source=f"inferred by Hertz's law, with {how}",
        preload_N=0.0 if fraction == _TOUCHING else preload_N,
        play_um=_play_um(preload),
    )


def _linear(radial: float, lateral: float, ratings: Ratings | None, source: str, play_um: float | None) -> BlockSpring:
    levers = _levers_m(ratings) if ratings else (0.0, 0.0, 0.0)
    return BlockSpring(radial / len(_CORNERS), 1.0, 0.0, (lateral / radial) ** 0.5, levers, source, play_um=play_um)


def _levers_m(ratings: Ratings) -> tuple[float, float, float]:
    """From the moment ratings: under each, the hardest pressed contact is as under C0.

    Across the block that is M0 = C0·b. Along it, Hertz's law with the exponent p gives M0 = C0·L / (2·(p + 2)),
    and an even row of length L resists a tilt as two halves at ±L/√12 do.
    """
    along = 2 * (ratings.element.contact_exponent + 2) / 12**0.5 / ratings.C0_N
    return ratings.M_roll_Nm / ratings.C0_N, along * ratings.M_pitch_Nm, along * ratings.M_yaw_Nm


def _preload_fraction(design: Design, preload: Preload | None) -> tuple[float, str]:
    stated = design.factors.preload
    if stated and stated is not True:
        return stated, f"the design's preload of {stated:g} C"
    if preload and (preload.level < 0 or sum(preload.radial_play_um or ()) > 0):
        return _TOUCHING, "no preload"
    if preload and (middle := preload.middle_fraction_of_C):
        return middle, f"a preload of {middle:.3g} C, the middle of its class"
    usual = USUAL_PRELOADS[preload.level if preload else 0]
    return usual, f"an assumed preload of {usual:g} C"


def _play_um(preload: Preload | None) -> float | None:
    if preload and preload.radial_play_um:
        return max(preload.radial_play_um[1], 0.0)
    return None if preload and preload.level < 0 else 0.0


def contact_lines(supports: Supports, springs: Sequence[BlockSpring]) -> Array:
    """The wrench about the centroid of a unit force in each contact: by guide, block, contact and its six parts.

    A block's own tilt is counted only about the axes for which the pattern of blocks has no lever.
    """
    radial, lateral, along = _CORNERS.T
    gains = np.array([each.lateral_gain for each in springs])[:, None]
    forces = (
        radial[:, None] * supports.lines[0][:, None] + (gains * lateral)[:, None, :, None] * supports.lines[1][:, None]
    )
    levers = np.array([each.levers_m for each in springs])[:, None, :] * np.column_stack(
        [radial * lateral, radial * along, lateral * along]
    )
    levers[..., 2] *= gains
    forces[..., 3:] += np.einsum("gca,baj->gbcj", levers * ~supports.spread, supports.frames)
    lines: Array = forces
    return lines
