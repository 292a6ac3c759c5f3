"""Whether a bolted joint slips sideways or opens, under each block in each phase."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..design.hardware import SOFT_MATERIALS
from ..frozen import changed, quick
from ..guides.practice import Torque
from ..reuse import reused
from ..units.quantities import QUANTITY, WithQuantities
from .fastening import Holes
from .materials import MATERIALS
from .plates import Plate
from .service import Array, Service
from .tightening import tightened

_STRONGEST = "12.9"


class Contact(NamedTuple):
    """The part of a joint that carries one block's load."""

    screws: float
    width_mm: float
    length_mm: float
    height_mm: float
    """From the joint to the raceways, where the side load acts."""
    radius_mm: float
    """At which friction resists a yaw moment."""
    screws_in_every_hole: float


class _Need(NamedTuple):
    """The largest clamping force that a joint needs under one block. The rest is as in `Worst`."""

    clamp_N: float
    phase: int
    block: int
    tension_N: float
    lateral_N: float
    moments_Nm: tuple[float, ...]


@quick
@dataclass(frozen=True)
class Worst(WithQuantities):
    """The phase and the block, each counted from 0, that come nearest to a limit."""

    margin: float
    """By how much all loads could be multiplied. Under 1, the joint fails."""
    phase: int
    block: int
    tension_N: float
    lateral_N: float
    moments_Nm: tuple[float, ...]
    cures: tuple[tuple[str, float], ...] = ()
    """Changes that would help a joint that fails, each with the margin that it gives."""

    if TYPE_CHECKING:
        tension = lateral = moments = QUANTITY


@quick
@dataclass(frozen=True)
class Joint(WithQuantities):
    """One plate's joint with its rails or its blocks. `slip` and `opening` are `None` where no load tries either."""

    plate: Plate
    holes: Holes
    contact: Contact
    preload_N: float
    friction: float
    slip: Worst | None
    opening: Worst | None
    needs_shoulder: bool
    """Whether it would slip without the shoulders or stops that it has."""

    if TYPE_CHECKING:
        preload = QUANTITY

    @property
    def margin(self) -> float | None:
        return min((each.margin for each in (self.slip, self.opening) if each), default=None)

    @property
    def title(self) -> str:
        return f"{self.plate.holds} to {self.plate.stem}"


@reused(by_identity=2)
def rate_joint(
    plate: Plate,
    torques: Sequence[Torque],
    contact: Contact,
    service: Service,
    stopped: tuple[int, ...],
    shoulder_offered: bool = False,
) -> Joint | None:
    """`stopped` holds the flanks of the guide, -1 and 1, on which this plate's face has a shoulder or a stop.

    slip:    S = µ·n·F / (Q + |Mz|/r + µ·T), where Q is the side load that no shoulder takes
    opening: S = n·F / (T + (|Q|·h + |Mx|) / (w/2) + |My| / (l/2))
    """
    if plate.holes is None or plate.holes.preload_N is None:
        return None
    rails, preload = tuple(sorted(index for index, _ in plate.rails)), plate.holes.preload_N
    friction, clamp_N = MATERIALS[plate.material].friction, contact.screws * preload
    # The guide is pushed the way of the side load against the base, and the other way against the table.
    towards = 1 if plate.name == "base" else -1
    radius, length = (contact.radius_mm, contact.length_mm) if service.takes_moments else (math.inf, math.inf)

    def slipping(flanks: Sequence[int]) -> _Need | None:
        return _against_slip(service, rails, friction, radius, -towards in flanks, towards in flanks)

    def slip_margin(*choices: Sequence[int]) -> float:
        """With the best of some choices of flanks to stop."""
        return max(clamp_N / need.clamp_N if (need := slipping(flanks)) else math.inf for flanks in choices)

    def worst(need: _Need | None, slips: bool) -> Worst | None:
        if need is None:
            return None
        if (margin := clamp_N / need.clamp_N) >= 1:
            return Worst(margin, *need[1:])
        stops = _stops(plate, stopped, shoulder_offered) if slips else ()
        cures = *((cure, slip_margin(*choices)) for cure, choices in stops), *_stronger(plate, contact, torques, margin)
        return Worst(margin, *need[1:], tuple(cure for cure in cures if cure[1] > margin * 1.02))

    slip = worst(slipping(stopped), True)
    opening = worst(_against_opening(service, rails, contact.height_mm, contact.width_mm, length), False)
    return Joint(plate, plate.holes, contact, preload, friction, slip, opening, bool(stopped) and slip_margin(()) < 1)


@reused()
def _against_slip(
    service: Service, rails: tuple[int, ...], friction: float, radius_mm: float, minus_stopped: bool, plus_stopped: bool
) -> _Need | None:
    lateral = service.lateral_N.clip(0 if minus_stopped else -np.inf, 0 if plus_stopped else np.inf)
    side = np.abs(lateral) + np.abs(service.moments_Nm[..., 2]) * 1e3 / radius_mm
    return _largest(np.where(side > 1e-6, side / friction + service.tension_N, 0.0), lateral, service, rails)


@reused()
def _against_opening(
    service: Service, rails: tuple[int, ...], height_mm: float, width_mm: float, length_mm: float
) -> _Need | None:
    roll, pitch = (np.abs(service.moments_Nm[..., axis]) * 1e3 if service.takes_moments else 0.0 for axis in (0, 1))
    tipping = (np.abs(service.lateral_N) * height_mm + roll) / (width_mm / 2) + pitch / (length_mm / 2)
    return _largest(service.tension_N + tipping, service.lateral_N, service, rails)


def _largest(clamp_N: Array, side_N: Array, service: Service, rails: tuple[int, ...]) -> _Need | None:
    _, all_rails, blocks = clamp_N.shape
    row, place = divmod(int((clamp_N if len(rails) == all_rails else clamp_N[:, rails]).argmax()), len(rails) * blocks)
    at = row, rails[place // blocks], place % blocks
    if clamp_N[at] < 1e-6:
        return None
    loads = float(service.tension_N[at]), abs(float(side_N[at])), tuple(map(abs, service.moments_Nm[at].tolist()))
    return _Need(float(clamp_N[at]), row % service.phases, at[1] * blocks + at[2], *loads)


def shed(service: Service, bolted: Iterable[tuple[Plate, Contact, Sequence[int]]]) -> Service:
    """A rail without a shoulder of its own holds what friction allows. The rest passes to its face's datum rail."""
    for plate, contact, stopped in bolted:
        if len(stopped) != 1 or plate.holes is None:
            continue
        way, datum = stopped[0] if plate.name == "base" else -stopped[0], service.datum(plate.face)
        half, friction = contact.width_mm / 2 + 1e-6, MATERIALS[plate.material].friction
        clamp_N = contact.screws * (plate.holes.preload_N or 0.0)
        own = {index for each in plate.shoulders for index, y in plate.rails if abs(each.y_mm - y) <= half}
        for rail in (index for index, _ in plate.rails if index != datum and index not in own):
            need = _against_slip(service, (rail,), friction, math.inf, way > 0, way < 0)
            if need and need.clamp_N > clamp_N:
                lateral, held = service.lateral_N.copy(), friction * np.maximum(clamp_N - service.tension_N[:, rail], 0)
                moved = way * np.maximum(way * lateral[:, rail] - held, 0.0)
                lateral[:, rail] -= moved
                lateral[:, datum] += moved
                service = changed(service, lateral_N=lateral)
    return service


def _stops(plate: Plate, stopped: Sequence[int], offered: bool) -> Iterator[tuple[str, list[tuple[int, ...]]]]:
    """Ways to take the side load, each with the choices of flanks that it can stop."""
    if offered and not stopped:
        solid = "the" if plate.choice.can_have_shoulder and plate.material not in SOFT_MATERIALS else "a solid metal"
        yield f"a shoulder on {solid} {plate.name}", [(-1,), (1,)]
    yield f"shoulders or stops on both sides ({plate.name}.side_stops = true)", [(-1, 1)]


def _stronger(plate: Plate, contact: Contact, torques: Sequence[Torque], margin: float) -> Iterator[tuple[str, float]]:
    """Both margins grow with the number of screws and with their preload."""
    now, best = plate.holes, tightened(plate, torques, _STRONGEST).holes
    if now and best and now.preload_N and best.preload_N:
        cure = f'screws of grade {_STRONGEST} ({plate.name}.screw_grade = "{_STRONGEST}")'
        yield cure, margin * best.preload_N / now.preload_N
    if plate.choice.every:
        yield f"a screw in every hole ({plate.name}.every = 1)", margin * contact.screws_in_every_hole / contact.screws
