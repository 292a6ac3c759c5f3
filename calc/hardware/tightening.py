"""A screw's grade, its tightening torque, and the preload that this leaves. The formulas are those of VDI 2230."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cache

from ..frozen import changed
from ..guides.practice import Torque
from ..reuse import reused
from .fastening import MIN_ENGAGEMENT, Holes
from .materials import MATERIALS
from .plates import Plate
from .screws import Screw, screw

YIELD_MPA = {"A2-70": 450.0, "8.8": 640.0, "10.9": 940.0, "12.9": 1100.0}
"""After ISO 898-1 and ISO 3506-1."""
THREAD_FRICTION = 0.14
"""In the thread and under the head: SNR's figure for black screws that are not oiled."""
TIGHTENING_FACTOR = 1.8
"""The maximum preload over the minimum, for a torque wrench and an estimated friction."""
_USUAL_GRADES = ("10.9", "12.9")
_USUAL_SHARE = 0.8
"""Of the torque that a screw bears, where the maker gives none."""
_LIP_SHEAR_MPA = 60.0


def permissible_preload_N(size: Screw, grade: str) -> float:
    """The preload at which tension and torsion together use 90 % of the yield strength.

    >>> round(permissible_preload_N(screw("M12"), "8.8") / 41_900, 2)  # Bossard's table prints 41.9 kN.
    1.0
    """
    flank = _flank_mm(size)
    core = (flank + size.diameter_mm - 1.2269 * size.pitch_mm) / 2
    twist = 1.5 * flank / core * (size.pitch_mm / (math.pi * flank) + 1.155 * THREAD_FRICTION)
    return math.pi / 4 * core**2 * 0.9 * YIELD_MPA[grade] / math.sqrt(1 + 3 * twist**2)


def torque_arm_mm(size: Screw) -> float:
    """T / F = 0.16·P + 0.58·d2·µ + µ·Dkm / 2."""
    under_head = (size.head_diameter_mm + size.clearance_mm) / 2
    return 0.16 * size.pitch_mm + THREAD_FRICTION * (0.58 * _flank_mm(size) + under_head / 2)


def tightened(plate: Plate, torques: Sequence[Torque], grade: str | None = None) -> Plate:
    """The plate with its screws' grade, torque and preload. Without a `grade`, the maker's ordinary one."""
    holes = plate.holes
    if holes is None:
        return plate
    size, holding = screw(holes.screw), plate.material if holes.kind == "tapped" else "steel"
    asked, (grade, torque, basis) = grade, _usual_torque(torques, holes.screw, grade, holding)
    newtons_per_Nm = 1e3 / torque_arm_mm(size)
    for limit_N, reason in _limits(plate, holes, size, torque * newtons_per_Nm):
        if limit_N < torque * newtons_per_Nm * (1 - 1e-9):
            torque, basis = _two_figures(limit_N / newtons_per_Nm), f"lowered by Guideway for {reason}"
            if not asked and grade in _USUAL_GRADES and torque <= _USUAL_SHARE * _bearable_Nm(size, "8.8"):
                grade = "8.8"
    # Metal yields a little under the head instead, so there the maker's torque stays.
    preload = min(torque * newtons_per_Nm, _bearing_N(plate, holes, size)) / TIGHTENING_FACTOR
    return changed(plate, holes=changed(holes, grade=grade, torque_Nm=torque, torque_basis=basis, preload_N=preload))


@reused(by_identity=1)
def _usual_torque(torques: Sequence[Torque], name: str, grade: str | None, holding: str) -> tuple[str, float, str]:
    """The grade, the torque and its basis, before the plate limits them."""
    size, listed = screw(name), [each for each in torques if each.screw == name]
    grade = grade or ordinary_grade(size, listed)
    return grade, *torque_in(size, listed, grade, holding)


def ordinary_grade(size: Screw, listed: Sequence[Torque]) -> str:
    """The maker's; where it names none, the lower of the usual two that bears its torque."""
    if listed and listed[0].grade:
        return listed[0].grade
    torque = max((each.torque_Nm for each in listed), default=0.0)
    return next((each for each in _USUAL_GRADES if torque <= _bearable_Nm(size, each)), _USUAL_GRADES[-1])


def torque_in(size: Screw, listed: Sequence[Torque], grade: str, holding: str) -> tuple[float, str]:
    """The maker's for this grade or for a weaker one, as far as the screw bears it."""
    usable = [each for each in listed if YIELD_MPA.get(each.grade, 0.0) <= YIELD_MPA[grade]]
    usable.sort(key=lambda each: -YIELD_MPA.get(each.grade, 0.0))
    share, bearable = MATERIALS[holding].torque_share, _bearable_Nm(size, grade)
    if printed := next((each for each in usable if each.material == holding), None):
        if printed.grade or printed.torque_Nm <= bearable or grade == _USUAL_GRADES[-1]:
            return printed.torque_Nm, f"in {holding}" + "; the maker names no grade" * (not printed.grade)
    elif steel := next((each for each in usable if each.material == "steel" and each.grade), None):
        return _two_figures(share * steel.torque_Nm), f"in {holding}; lowered by Guideway from the maker's for steel"
    maximum = max((each.torque_Nm for each in listed), default=math.inf)
    return _two_figures(share * min(_USUAL_SHARE * bearable, maximum)), f"in {holding}; Guideway's figure"


def _limits(plate: Plate, holes: Holes, size: Screw, preload_N: float) -> Iterator[tuple[float, str]]:
    """The maximum preloads that the plate allows."""
    material, engaged = MATERIALS[plate.material], holes.engaged_mm
    if material.engagement is None:
        yield _bearing_N(plate, holes, size), plate.material
    if engaged and holes.kind == "tapped" and material.engagement:
        yield preload_N * engaged / (material.engagement * size.diameter_mm), "the short thread"
    if engaged and holes.kind in ("clearance", "counterbored"):
        yield preload_N * engaged / (MIN_ENGAGEMENT * size.diameter_mm), f"the {plate.holds}'s short thread"
    if holes.insert_mm:
        yield material.insert_shear_MPa * math.pi * holes.diameter_mm * holes.insert_mm, "the inserts"
    if plate.extrusion and engaged:
        yield preload_N * engaged / size.diameter_mm, "the thin T-nuts"
        # Both lips shear along a nut that is two screw diameters long.
        yield _LIP_SHEAR_MPA * 2 * plate.extrusion.slot_lip_mm * 2 * size.diameter_mm, "the slot's lips"


def _bearing_N(plate: Plate, holes: Holes, size: Screw) -> float:
    if holes.kind not in ("clearance", "counterbored"):
        return math.inf
    washer = 2 * size.diameter_mm * (holes.nuts and holes.kind == "clearance")
    outside = 3 * size.diameter_mm if holes.large_washers else max(washer, size.head_diameter_mm)
    return MATERIALS[plate.material].bearing_MPa * math.pi / 4 * (outside**2 - holes.diameter_mm**2)


@cache
def _bearable_Nm(size: Screw, grade: str) -> float:
    return permissible_preload_N(size, grade) * torque_arm_mm(size) / 1e3


def _flank_mm(size: Screw) -> float:
    return size.diameter_mm - 0.6495 * size.pitch_mm


def _two_figures(torque_Nm: float) -> float:
    return float(f"{torque_Nm:.2g}")
