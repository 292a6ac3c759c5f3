"""Mean load, static safety factor and rating life. Each formula takes floats or numpy arrays."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..design.motion import Motion
from ..frozen import quick

Array = NDArray[np.float64]

NO_LOAD_N = 1e-6
"""Below this a load is rounding noise, and the life is unlimited."""


def varying_load(minimum_N: ArrayLike, maximum_N: ArrayLike, share: ArrayLike) -> Any:
    """The steady load that wears as much as one that varies: Pm = Pmin + k·(Pmax - Pmin).

    k = 2/3 is the catalogues' monotonic rule, (Pmin + 2·Pmax)/3. From zero, k = 0.65 and 0.75 are their two
    sinusoidal rules. Source: AirTAC 2023B, "Calculation of average load"; SNR 2010, formulas 2.8 to 2.10.

    >>> float(varying_load(300, 900, 2 / 3))
    700.0
    """
    return np.add(minimum_N, np.multiply(share, np.subtract(maximum_N, minimum_N)))


def mean_load(loads_N: Array, distances: Array, exponent: ArrayLike) -> Array:
    """The stepwise mean, Pm = (Σ Pᵉ·s / Σ s)^(1/e), over the phases, which are the last axis but one.

    Source: AirTAC 2023B, "Calculation of average load"; SNR 2010, formula 2.7.

    >>> mean_load(np.array([[100.0], [200.0]]), np.array([3.0, 1.0]), 3).round(1).tolist()
    [140.1]
    """
    power = np.asarray(exponent, float)[..., None]
    mean: Array = (distances @ loads_N ** power[..., None] / distances.sum()) ** (1 / power)
    return mean


def with_preload(load_N: ArrayLike, preload_N: ArrayLike, contact_exponent: ArrayLike, lift_off: ArrayLike) -> Any:
    """The load on the harder pressed row: Fpr·(1 + P/(r·Fpr))ⁿ, until the other row lifts off at P = r·Fpr.

    It follows from Hertz's law for two rows pressed against each other; n and r are those of the `RollingElement`.

    >>> with_preload([0, 1400, 5000], 1000, 1.5, 2.8).round().tolist()
    [1000.0, 1837.0, 5000.0]
    """
    relieving_N = np.multiply(lift_off, preload_N)
    held = np.multiply(preload_N, np.power(1 + np.divide(load_N, np.maximum(relieving_N, NO_LOAD_N)), contact_exponent))
    return np.where(np.less(load_N, relieving_N), held, load_N)


def rating_over_load(rating_N: ArrayLike, load_N: ArrayLike) -> Any:
    """A rating divided by a load; infinite where there is no load. With C0: the static safety factor.

    >>> float(rating_over_load(73100, 8611).round(2)), float(rating_over_load(73100, 0))
    (8.49, inf)
    """
    return np.where(np.greater(load_N, NO_LOAD_N), np.divide(rating_N, np.maximum(load_N, NO_LOAD_N)), np.inf)


def nominal_life_km(C_N: ArrayLike, load_N: ArrayLike, basis_km: ArrayLike, exponent: ArrayLike) -> Any:
    """L = (C / P)ᵉ · basis, where C already holds fH·fT·fC / fW.

    Source: AirTAC 2023B, "Calculation of nominal life"; SNR 2010, formula 2.4.

    >>> round(float(nominal_life_km(45700 / 1.5, 4077, 50, 3)))
    20865
    """
    return np.multiply(rating_over_load(C_N, load_N) ** np.asarray(exponent, float), basis_km)


def finite(value: ArrayLike) -> float | None:
    """A figure as a result holds it: `None` where it is unlimited."""
    number = float(np.asarray(value))
    return number if math.isfinite(number) else None


@quick
@dataclass(frozen=True)
class Duty:
    """Turns a distance into cycles, running hours and years in service."""

    travel_mm: float
    """In one cycle."""
    motion: Motion

    def km_in_one(self, unit: str) -> float | None:
        """The distance run in one `km`, `cycles`, `h` or `years`; `None` for a time without a cycle rate.

        >>> Duty(3000, Motion(cycles_per_minute=10)).km_in_one("h")
        1.8
        """
        cycle_km, rate = self.travel_mm / 1e6, self.motion.cycles_per_minute
        if unit in ("km", "cycles"):
            return 1.0 if unit == "km" else cycle_km
        hours = 1.0 if unit == "h" else self.motion.hours_per_day * self.motion.days_per_year
        return None if rate is None else self.travel_mm * rate * 60 * hours / 1e6

    def life_in(self, unit: str, life_km: float | None) -> float | None:
        each = self.km_in_one(unit)
        return None if life_km is None or each is None else life_km / each
