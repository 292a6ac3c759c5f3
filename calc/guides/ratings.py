"""A block's load ratings, its rolling element, and its maker's rule for the equivalent load."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar, Literal

from ..frozen import quick
from ..units.quantities import OPTIONAL_QUANTITY, QUANTITY, WithQuantities


@dataclass(frozen=True)
class RollingElement:
    """What the formulas need to know about balls or rollers."""

    name: str
    life_exponent: float
    contact_exponent: float
    """The contact force grows with this power of the deflection."""
    lift_off: float
    """The load that relieves a preload, as a multiple of it: 2 to the power of `contact_exponent`."""
    WEIBULL_SLOPE: ClassVar[float] = 1.5
    """Of the lives between 90 and 99 % survival. Makers print one table of a1 for balls and rollers."""

    def rebased(self, C: float, basis: float, new_basis: float) -> float:
        """The basic dynamic load rating that gives the same life when it is defined on another distance.

        >>> round(BALL.rebased(1, 100, 50), 2), round(ROLLER.rebased(1, 100, 50), 2)
        (1.26, 1.23)
        """
        return float(C * (basis / new_basis) ** (1 / self.life_exponent))

    @classmethod
    def reliability_factor(cls, survival: float) -> float:
        """a1, the factor on the rating life that this share of the guides reaches, to two decimals as it is printed.

        >>> BALL.reliability_factor(0.95), ROLLER.reliability_factor(0.99)
        (0.62, 0.21)
        """
        return round(float((math.log(survival) / math.log(0.9)) ** (1 / cls.WEIBULL_SLOPE)), 2)


BALL = RollingElement("ball", 3.0, 1.5, 2.8)
ROLLER = RollingElement("roller", 10 / 3, 10 / 9, 2.16)


def rolling_element(life_exponent: float) -> RollingElement:
    """Balls or rollers, whichever has the nearer exponent. The exponent stays as given, such as 3.33."""
    known = ROLLER if life_exponent > (BALL.life_exponent + ROLLER.life_exponent) / 2 else BALL
    return known if known.life_exponent == life_exponent else replace(known, life_exponent=life_exponent)


@dataclass(frozen=True)
class LoadRule:
    """How a maker combines radial and lateral loads into one equivalent load. The default is their plain sum.

    The first four are the ratings for a load that lifts the block (reverse radial) and for a lateral load, as ratios
    of C and C0. A factor on the load, such as IKO's kr, is the inverse of such a ratio.
    """

    C_reverse: float = 1.0
    C_lateral: float = 1.0
    C0_reverse: float = 1.0
    C0_lateral: float = 1.0
    smaller_in_life: float = 1.0
    """The larger of the radial and the lateral load counts fully, and the smaller by this share."""
    smaller_in_static: float = 1.0
    xy_reverse: tuple[float, float] | None = None
    """X and Y of X·lifting + Y·lateral, which is compared with the reverse radial ratings."""
    xy_lateral: tuple[float, float] | None = None
    """X and Y of the same sum, for comparing it with the lateral ratings. The harder of the two counts."""
    xy_when_pressed: bool = False
    """Whether X and Y also hold for a load that presses the block on to its rail."""
    printed: Literal["always", "lifted", "never"] = "always"
    """When the maker's own rule covers a radial and a lateral load together. Otherwise a warning says so."""


PLAIN_SUM = LoadRule()


@quick
@dataclass(frozen=True)
class Ratings(WithQuantities):
    """One block's basic load ratings, for a load that presses it on to its rail, and its static moment ratings.

    A moment factor turns N·m into N of load in one direction. Where none is printed, it is the basic static load
    rating in that direction over the moment rating.
    """

    C_N: float
    C0_N: float
    M_roll_Nm: float
    M_pitch_Nm: float
    M_yaw_Nm: float
    basis_km: float
    exponent: float = 3.0
    moment_factors_per_m: tuple[float, float, float] | None = None
    """Printed, for one block: roll and pitch where they press, and yaw."""
    rule: LoadRule = PLAIN_SUM
    reverse_factors_per_m: tuple[float, float] | None = None
    """Printed, for one block: roll and pitch where they lift."""
    M_pitch_pair_Nm: float | None = None
    M_yaw_pair_Nm: float | None = None
    """These two are for two blocks in close contact, together."""
    pair_factors_per_m: tuple[float, float, float] | None = None
    """Printed, for the whole moment on two blocks in close contact: pitch where it presses, where it lifts, and yaw."""
    close_blocks_share_moments: bool = False
    """Whether the maker applies the factors for one block to close blocks on a single rail, too."""
    radial_stiffness_N_um: float | None = None
    lateral_stiffness_N_um: float | None = None
    """Stated by a user's table; otherwise they are estimated."""

    if TYPE_CHECKING:
        C = C0 = M_roll = M_pitch = M_yaw = basis = QUANTITY
        M_pitch_pair = M_yaw_pair = radial_stiffness = lateral_stiffness = OPTIONAL_QUANTITY

    @property
    def element(self) -> RollingElement:
        return rolling_element(self.exponent)

    @property
    def load_per_moment(self) -> tuple[float, float, float]:
        """Newtons for each N·m on one block: of roll and pitch where they press, and of yaw."""
        return self.moment_factors_per_m or (
            self.C0_N / self.M_roll_Nm,
            self.C0_N / self.M_pitch_Nm,
            self.C0_N * self.rule.C0_lateral / self.M_yaw_Nm,
        )

    @property
    def lift_per_moment(self) -> tuple[float, float]:
        """Newtons for each N·m on one block: of roll and pitch where they lift."""
        roll, pitch, _ = self.load_per_moment
        return self.reverse_factors_per_m or (roll * self.rule.C0_reverse, pitch * self.rule.C0_reverse)

    @property
    def load_per_pair_moment(self) -> tuple[float, float, float] | None:
        """As `pair_factors_per_m`; `None` where the maker has no figure for two blocks."""
        if self.pair_factors_per_m or not (self.M_pitch_pair_Nm and self.M_yaw_pair_Nm):
            return self.pair_factors_per_m
        pitch = self.C0_N / self.M_pitch_pair_Nm
        return pitch, pitch * self.rule.C0_reverse, self.C0_N * self.rule.C0_lateral / self.M_yaw_pair_Nm

    def C_on_basis_N(self, basis_km: float) -> float:
        """The basic dynamic load rating that gives the same life when it is defined on another distance."""
        return self.element.rebased(self.C_N, self.basis_km, basis_km)
