"""What a maker says about using a guide: limits, factor tables, options and installation figures.

`None` or an empty tuple means that the maker does not state it.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..frozen import quick
from ..units.quantities import OPTIONAL_QUANTITY, QUANTITY, WithQuantities

_ACCURACY_LEVELS = {"H": 1, "P": 2, "SP": 3, "UP": 4}


@dataclass(frozen=True)
class FactorBand:
    """The range of a factor that a maker advises up to some speed."""

    up_to_m_s: float | None
    low: float
    high: float


@quick
@dataclass(frozen=True)
class Seal(WithQuantities):
    """A seal or lubricator option, with the block length that it gives."""

    code: str
    description: str
    length_mm: float | None = None
    lubricator: bool = False
    features: frozenset[str] = frozenset()
    """Of `end`, `side`, `inner` and `double` seals, a metal `scraper`, a `contact_scraper` and a `lubricator`."""
    drag_N: float | None = None
    """Of one block, where the maker prints it for this option."""

    if TYPE_CHECKING:
        length = drag = OPTIONAL_QUANTITY


@quick
@dataclass(frozen=True)
class Preload(WithQuantities):
    """A preload class, with the errors of the mounting faces that it tolerates."""

    code: str
    description: str
    fraction_of_C: float | None = None
    """The upper end, where the maker prints a range."""
    drag_N: float | None = None
    parallelism_um: float | None = None
    level_across_um_per_m: float | None = None
    level_along_um_per_m: float | None = None
    parallelism_at_mm: float | None = None
    """The rail spacing that `parallelism_um` is printed for, where the maker scales it."""
    level: int = 0
    """In the maker's own words: -1 clearance, 0 none, normal or very light, 1 light, 2 medium, 3 heavy."""
    min_fraction_of_C: float | None = None
    radial_play_um: tuple[float, float] | None = None
    """Minimum and maximum. A negative figure is an interference."""
    flatness_um_per_200mm: float | None = None
    paired_flatness_um_per_200mm: float | None = None
    """Of each seat with two rails or more, where the maker asks for less than with one."""
    accuracies: tuple[str, ...] = ()
    """The accuracy classes that it is offered with; empty for all."""
    advised: bool = True
    """False where the maker offers the class at this size, but advises against it."""

    if TYPE_CHECKING:
        drag = parallelism = parallelism_at = radial_play = OPTIONAL_QUANTITY

    @property
    def middle_fraction_of_C(self) -> float | None:
        """The middle of the printed range: the likely preload, where `fraction_of_C` is the cautious one."""
        if self.fraction_of_C is None or self.min_fraction_of_C is None:
            return self.fraction_of_C
        return (self.min_fraction_of_C + self.fraction_of_C) / 2


@dataclass(frozen=True)
class Accuracy(WithQuantities):
    """An accuracy class. `running_parallelism` holds (maximum rail length in mm, µm), rising."""

    code: str
    description: str
    height_tolerance: str = ""
    height_variation_mm: float | None = None
    width_tolerance: str = ""
    width_variation_mm: float | None = None
    running_parallelism: tuple[tuple[float, float], ...] = ()
    """The last length is infinite where the maker's last band has no end."""
    parallelism_um: float | None = None
    """Of two mounting faces, where the maker ties it to the accuracy class and not to the preload."""

    if TYPE_CHECKING:
        height_variation = width_variation = parallelism = OPTIONAL_QUANTITY

    @property
    def level(self) -> int:
        """Alike for all makers: 0 normal, 1 high, 2 precision, 3 super precision, 4 ultra precision."""
        return _ACCURACY_LEVELS.get(self.code, 0)


@dataclass(frozen=True)
class Shoulders(WithQuantities):
    """The datum edges that a rail and a block are pushed against."""

    rail_height_mm: float | None = None
    rail_radius_mm: float | None = None
    block_height_mm: float | None = None
    block_radius_mm: float | None = None

    if TYPE_CHECKING:
        rail_height = rail_radius = block_height = block_radius = OPTIONAL_QUANTITY


@dataclass(frozen=True)
class Torque(WithQuantities):
    """The tightening torque of one screw size in one base material."""

    screw: str
    material: str
    torque_Nm: float
    grade: str = ""
    """The screw's property class, such as `12.9` or `A2-70`. Empty where the maker names none."""

    if TYPE_CHECKING:
        torque = QUANTITY


@dataclass(frozen=True)
class Lubricant(WithQuantities):
    """The amount for one block."""

    lubricant: str
    first_fill_cm3: float | None = None
    refill_cm3: float | None = None

    if TYPE_CHECKING:
        first_fill = refill = OPTIONAL_QUANTITY


@dataclass(frozen=True)
class Accessory:
    """A cap, a cover strip, a lubricator or a grease nipple."""

    kind: str
    code: str
    description: str
    per_bag: int = 1
    """How many pieces one order of `code` brings."""
    low_heads: bool = False
    """A cap that fits over low-head screws only."""

    @property
    def supplied(self) -> bool:
        """Whether it comes with the guide, which the tables say in the description."""
        return "supplied with" in self.description


@dataclass(frozen=True)
class Extra:
    """One choice for a key of a design's `options`. It puts `code` in each of its `places` in `Order.extras`."""

    option: str
    code: str
    name: str
    places: tuple[str, ...]
    description: str = ""
    standard: bool = False


@dataclass(frozen=True)
class BellowsType(WithQuantities):
    """A maker's own bellows. `ratios` holds (letter, stroke under which it applies or `None`, ratio)."""

    code: str
    width_mm: float
    height_mm: float
    ratios: tuple[tuple[str, float | None, float], ...]
    top_mm: float | None = None
    """Of the bellows above the rail's underside."""

    if TYPE_CHECKING:
        width = height = QUANTITY
        top = OPTIONAL_QUANTITY


@dataclass(frozen=True)
class Practice(WithQuantities):
    """Everything that a maker states for one model, apart from its dimensions and ratings."""

    max_speed_m_s: float | None = None
    max_acceleration_m_s2: float | None = None
    min_temperature_degC: float | None = None
    max_temperature_degC: float | None = None
    full_rating_up_to_degC: float | None = None
    least_static_safety: float | None = None
    friction_coefficient: float | None = None
    seal_drag_N: float | None = None
    grease_up_to_m_s: float | None = None
    relubricate_km: float | None = None
    relubricate_months: float | None = None
    least_screw_length_mm: float | None = None
    load_factors: tuple[FactorBand, ...] = ()
    contact_factors: tuple[float, ...] = ()
    """For 1, 2, 3... blocks in close contact; the last holds for any more."""
    seals: tuple[Seal, ...] = ()
    preloads: tuple[Preload, ...] = ()
    accuracies: tuple[Accuracy, ...] = ()
    """In these three, the first is what is supplied when the order does not say."""
    shoulders: Shoulders = Shoulders()
    torques: tuple[Torque, ...] = ()
    """For each screw, the maker's ordinary grade comes first."""
    lubricants: tuple[Lubricant, ...] = ()
    accessories: tuple[Accessory, ...] = ()
    bellows: BellowsType | None = None
    extras: tuple[Extra, ...] = ()
    facts: tuple[Fact, ...] = ()
    """Statements that hold for any design, such as the order of tightening."""
    demanding_screw_grade: str = ""
    """What the maker asks for overhead, without a shoulder, or with high dynamics."""
    tilted_advice: str = ""
    """What the maker says about lubricating an axis that is not level."""

    if TYPE_CHECKING:
        max_speed = max_acceleration = min_temperature = max_temperature = full_rating_up_to = OPTIONAL_QUANTITY
        seal_drag = grease_up_to = relubricate = least_screw_length = OPTIONAL_QUANTITY

    @property
    def service_limits(self) -> tuple[float | None, ...]:
        """The maximum speed, acceleration and temperature, and the minimum temperature."""
        return self.max_speed_m_s, self.max_acceleration_m_s2, self.max_temperature_degC, self.min_temperature_degC


@quick
@dataclass(frozen=True)
class Fact:
    """One installation or lubrication figure. `key` is its JSON key; a number's key ends in its unit."""

    key: str
    label: str
    value: float | str
    unit: str = ""
    note: str = ""
