"""A result's rail, bellows, plates and joints as JSON's types."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..hardware.arrangement import Arrangement
from ..hardware.bellows import Bellows
from ..hardware.bolted import Joint
from ..hardware.faces import letters
from ..hardware.fastening import Holes
from ..hardware.joints import Piece
from ..hardware.plates import Plate
from ..hardware.rail_cut import RailCut
from ..reuse import reused

_OF_ALL_HOLES = (
    "kind", "screw", "diameter_mm", "drill_depth_mm", "thread_depth_mm", "counterbore_mm", "counterbore_depth_mm",
    "screw_length_mm", "remark", "nuts", "grade", "torque_Nm",
)  # fmt: skip
_OF_SOME_HOLES = ("large_washers", "insert_mm", "engaged_mm", "slot_mm", "middle_screw_length_mm")


def arrangement_as_dict(arranged: Arrangement, phase_names: Sequence[str]) -> dict[str, Any]:
    return {
        "rail": rail_as_dict(arranged),
        "bellows": bellows_as_dict(arranged.bellows) if arranged.bellows else None,
        "base": plate_as_dict(arranged.base),
        "table": plate_as_dict(arranged.table),
        **(
            {"plates": [plate_as_dict(plate) | _place(plate, arranged) for plate in arranged.plates]}
            if len(arranged.plates) > 2
            else {}
        ),
        "joints": [_joint_as_dict(joint, phase_names) for joint in arranged.joints],
    }


def _place(plate: Plate, arranged: Arrangement) -> dict[str, list[float]]:
    y, z = plate.face.in_model(0.0, plate.face_z_mm)
    return {"face_at_mm": [y, round(z - arranged.placement.load_z_mm, 9) + 0.0]}


def rail_as_dict(arranged: Arrangement) -> dict[str, Any]:
    return _rail_as_dict(arranged.rail, arranged.placement.pieces, arranged.placement.rail_y_mm)


@reused(by_identity=2)
def _rail_as_dict(cut: RailCut, rails: tuple[tuple[Piece, ...], ...], rail_y_mm: tuple[float, ...]) -> dict[str, Any]:
    pieces = [
        {
            "mark": piece.mark,
            "y_mm": y,
            "start_mm": piece.start_mm,
            "length_mm": piece.cut.length_mm,
            "holes": piece.cut.holes,
            "first_hole_mm": piece.cut.first_hole_mm,
            "last_hole_mm": piece.cut.last_hole_mm,
        }
        for y, rail in zip(rail_y_mm, rails, strict=True)
        for piece in rail
    ]
    return vars(cut) | {"count": len(rails), "pieces": pieces}


def bellows_as_dict(bellows: Bellows) -> dict[str, Any]:
    return {
        "closed_mm": bellows.closed_mm,
        "open_mm": bellows.open_mm,
        "greatest_mm": bellows.greatest_mm,
        "ends": bellows.ends,
        "ratio": bellows.ratio,
        "order_code": bellows.order_code or None,
        "fixed": [{"length_mm": length, "order_code": code or None} for _, length, code in bellows.fixed],
    }


@reused(by_identity=1)
def plate_as_dict(plate: Plate) -> dict[str, Any]:
    """The keys that only some plates have are left out of the others."""
    holes, extrusion = plate.holes and _holes_as_dict(plate.holes), plate.extrusion
    some = {
        "wall_mm": plate.wall_mm,
        "extrusion": extrusion and vars(extrusion) | {"assumed": list(extrusion.assumed)},
        "t_nuts": extrusion and holes,
        "more_shoulders": [dict(vars(each)) for each in plate.shoulders[1:]],
    }
    return {
        "name": plate.stem,
        "holds": plate.holds,
        "rails": letters(plate.rails),
        "faces": plate.face.title,
        "form": plate.form,
        "length_mm": plate.length_mm,
        "width_mm": plate.width_mm,
        "thickness_mm": plate.thickness_mm,
        "material": plate.material,
        "origin_mm": list(plate.origin_mm),
        "holes": None if extrusion else holes,
        "shoulder": plate.shoulder and dict(vars(plate.shoulder)),
        "missing": list(plate.missing),
    } | {key: value for key, value in some.items() if value}


def _holes_as_dict(holes: Holes) -> dict[str, Any]:
    some = {key: getattr(holes, key) for key in _OF_SOME_HOLES} | {"slots": len(holes.slotted_mm)}
    found = {"count": len(holes.centres_mm)} | {key: getattr(holes, key) for key in _OF_ALL_HOLES}
    return found | {key: value for key, value in some.items() if value}


@reused(by_identity=2)
def _joint_as_dict(joint: Joint, phase_names: Sequence[str]) -> dict[str, Any]:
    holes = joint.holes
    found: dict[str, Any] = {
        "part": joint.plate.holds,
        "plate": joint.plate.stem,
        "screw": holes.screw,
        "grade": holes.grade,
        "torque_Nm": holes.torque_Nm,
        "preload_N": round(joint.preload_N, 6),
        "screws_per_block": round(joint.contact.screws, 6),
        "friction": joint.friction,
    }
    for name, worst in (("slip", joint.slip), ("opening", joint.opening)):
        found[f"{name}_margin"] = worst and round(worst.margin, 6)
        found[f"{name}_phase"] = worst and phase_names[worst.phase]
        found[f"{name}_block"] = worst and worst.block + 1
    return found
