"""Making a guide of one row of the user's table, and saying what had to be derived."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ...calc.guides.block import Block, Style
from ...calc.guides.guide import ProfileGuide
from ...calc.guides.notes import Note
from ...calc.guides.rail import Rail
from ...calc.guides.ratings import PLAIN_SUM, ROLLER, LoadRule, Ratings
from ...calc.hardware.screws import screw_through
from ..builtin.makers import MAKERS
from ..builtin.profile import INFERRED_END
from ..builtin.records import END_WALL_MM
from .codes import OwnCodes
from .notes import notes_cell, read_notes

# Among the makers' standard series, square blocks are at most 2.43 rail widths wide and flange blocks at least 2.64.
_FLANGE_WIDTHS = 2.55
# Their two-row rails are at least 2.8 times as wide as high, and few narrow one-row rails reach 3 times.
_TWO_ROW_SHAPE, _TWO_ROW_SHAPE_FROM_40_MM = 3.0, 2.5
_SMALLEST_HOLE_MM = 1.6
_CODES = OwnCodes()


@dataclass(frozen=True, kw_only=True)
class OwnGuide(ProfileGuide):
    """Its row holds its notes too: once written out, a derived value looks like a stated one."""

    def row(self) -> dict[str, Any]:
        stiffness = {key: getattr(self.ratings, key) for key in ("radial_stiffness_N_um", "lateral_stiffness_N_um")}
        return (
            super().row()
            | {key: value for key, value in stiffness.items() if value}
            | {"notes": notes_cell(self.notes) or None}
        )


def make_guide(row: Mapping[str, Any], source: str) -> OwnGuide:
    """`row` has every required column, read into its own unit."""
    block, rail, exponent = _block(row), _rail(row), row.get("life_exponent", 3.0)
    return OwnGuide(
        vendor=row["vendor"],
        model=row["model"],
        series=row.get("series") or re.sub(r"(?<=.)[\W\d_].*", "", row["model"], flags=re.DOTALL),
        source=row.get("source", source),
        notes=tuple(dict.fromkeys([*_stated_notes(row), *_derived(row, block, rail)])),
        own=True,
        codes=_CODES,
        block=block,
        rail=rail,
        ratings=Ratings(
            C_N=row["C_N"],
            C0_N=row["C0_N"],
            M_roll_Nm=row["M_roll_Nm"],
            M_pitch_Nm=row["M_pitch_Nm"],
            M_yaw_Nm=row["M_yaw_Nm"],
            basis_km=row["rating_basis_km"],
            exponent=ROLLER.life_exponent if abs(exponent - ROLLER.life_exponent) < 1e-6 else exponent,
            rule=_rule(row),
            radial_stiffness_N_um=row.get("radial_stiffness_N_um"),
            lateral_stiffness_N_um=row.get("lateral_stiffness_N_um"),
            M_pitch_pair_Nm=row.get("M_pitch_pair_Nm"),
            M_yaw_pair_Nm=row.get("M_yaw_pair_Nm"),
        ),
        size=row.get("nominal_size"),
    )


def _rule(row: Mapping[str, Any]) -> LoadRule:
    """Where one of the dynamic and the static rating is stated for a direction, the other gets the same ratio."""
    ratios: dict[str, Any] = {}
    for way in ("reverse", "lateral"):
        dynamic, static = (row.get(f"{C}_{way}_N", 0) / row[f"{C}_N"] for C in ("C", "C0"))
        ratios |= {f"C_{way}": dynamic or min(static, 1) or 1.0, f"C0_{way}": static or min(dynamic, 1) or 1.0}
    if set(ratios.values()) == {1}:
        return PLAIN_SUM
    # THK weighs a lateral against a lifting load by the static ratings, for the life too. Take that where it is harder.
    weight = ratios["C0_reverse"] / ratios["C0_lateral"]
    if weight > ratios["C_reverse"] / ratios["C_lateral"] + 1e-6:
        ratios |= {"xy_reverse": (1.0, weight), "xy_lateral": (1 / weight, 1.0)}
    return LoadRule(**ratios, printed="never")


def _stated_notes(row: Mapping[str, Any]) -> list[Note]:
    if "notes" not in row:
        return []
    ours = (maker.guides.get(row["model"]) for maker in MAKERS if maker.name == row["vendor"])
    return read_notes(row["notes"], [note for guide in ours if guide for note in guide.notes])


def _block(row: Mapping[str, Any]) -> Block:
    style = row.get("style") or _style(row)
    across, along = _hole_counts(row, style)
    return Block(
        style=style,
        holes_across=int(row.get("holes_across", across)),
        holes_along=int(row.get("holes_along", along)),
        middle_span_mm=row.get("middle_span_mm"),
        middle_thread_depth_mm=row.get("middle_thread_depth_mm"),
        screw_seat_mm=row.get("screw_seat_mm"),
        mounting=row.get("mounting", "top"),
        height_mm=row["height_mm"],
        width_mm=row["width_mm"],
        length_mm=row["length_mm"],
        hole_span_across_mm=row["hole_span_across_mm"],
        hole_span_along_mm=row["hole_span_along_mm"],
        thread=row["thread"],
        thread_depth_mm=row.get("thread_depth_mm"),
        through_hole_mm=row.get("through_hole_mm"),
        flange_thickness_mm=row.get("flange_thickness_mm"),
        body_length_mm=row.get("body_length_mm"),
        clearance_mm=row.get("clearance_mm"),
        nipple_length_mm=row.get("nipple_length_mm"),
        nipple_drop_mm=row.get("nipple_drop_mm"),
        kg=row.get("block_kg"),
    )


def _hole_counts(row: Mapping[str, Any], style: str) -> tuple[int, int]:
    """Across and along, from the number of holes. A flange block's fifth and sixth usually lie over the rail."""
    holes = re.split(r"\D", row.get("holes", ""))[0]
    if holes == "9" or "holes_across" in row or "holes_along" in row:
        return (3, 3) if holes == "9" else (2, 2)
    if holes == "3":
        return (2, 3) if row["hole_span_along_mm"] else (3, 2)
    return (2, 2) if holes != "6" else (3, 2) if style == "flange" or "middle_span_mm" in row else (2, 3)


def _style(row: Mapping[str, Any]) -> Style:
    stated = "flange_thickness_mm" in row or row.get("mounting") in ("bottom", "both")
    return "flange" if stated or row["width_mm"] > _FLANGE_WIDTHS * row["rail_width_mm"] else "square"


def _rail(row: Mapping[str, Any]) -> Rail:
    pitch, counterbore, standard = row["rail_pitch_mm"], row["rail_counterbore_mm"], row.get("rail_end_standard_mm")
    end_min = row.get("rail_end_min_mm") or min(counterbore / 2 + END_WALL_MM, standard or pitch, pitch / 2)
    return Rail(
        name=row.get("rail", row["model"]),
        width_mm=row["rail_width_mm"],
        height_mm=row["rail_height_mm"],
        pitch_mm=pitch,
        screw=row.get("rail_screw") or _rail_screw(row["rail_hole_mm"], counterbore),
        hole_mm=row["rail_hole_mm"],
        counterbore_mm=counterbore,
        counterbore_depth_mm=row["rail_counterbore_depth_mm"],
        end_min_mm=end_min,
        end_max_mm=row.get("rail_end_max_mm") or round(pitch - end_min, 9),
        end_standard_mm=standard,
        thread_depth_mm=row.get("rail_thread_depth_mm"),
        row_spacing_mm=row.get("rail_row_spacing_mm", 0.0),
        max_length_mm=row.get("rail_max_length_mm"),
        kg_per_m=row.get("rail_kg_per_m"),
    )


def _rail_screw(hole_mm: float, counterbore_mm: float) -> str:
    """The largest screw that passes the hole, or the next size down if only that one's head fits."""
    passing = screw_through(max(hole_mm, _SMALLEST_HOLE_MM))
    # Miniature rails take screws with small heads, so a size is not given up for a head that nearly fits.
    too_wide = passing.head_diameter_mm > counterbore_mm + 0.4
    return (screw_through(max(passing.diameter_mm, _SMALLEST_HOLE_MM)) if too_wide else passing).name


def _derived(row: Mapping[str, Any], block: Block, rail: Rail) -> list[Note]:
    reasons = {}
    if block.style == "flange" and "mounting" not in row:
        reasons["thread"] = (
            f"The block is taken as a flange block, tapped {block.thread} for screws from above. "
            "If its holes are plain, for screws from below, add the column mounting."
        )
    holes, placed = re.split(r"\D", row.get("holes", ""))[0], len(block.holes_mm)
    if holes and (int(holes) != placed or (placed == 6 and not row.keys() & {"holes_across", "holes_along"})):
        reasons["holes_across"] = (
            f"The block is taken to have {placed} holes, with {block.holes_across} across and {block.holes_along} "
            "along the rail. Check it before drilling, and add the columns holes_across and holes_along."
        )
    if "rail_screw" not in row:
        reasons["rail_screw"] = (
            f"The rail's screw is not stated, so {rail.screw} is taken from its {rail.hole_mm:g} mm hole. "
            "Check it before tapping the base, and add the column rail_screw."
        )
    flat = _TWO_ROW_SHAPE if rail.width_mm < 40 else _TWO_ROW_SHAPE_FROM_40_MM
    if "rail_row_spacing_mm" not in row and rail.width_mm > flat * rail.height_mm:
        reasons["rail_row_spacing_mm"] = (
            "The rail is taken to have one row of holes, although rails as wide often have two. "
            "Check it before drilling, and add the column rail_row_spacing_mm (0 for one row)."
        )
    notes = [Note(column, "inferred", reason) for column, reason in reasons.items()]
    return notes if "rail_end_min_mm" in row else [*notes, INFERRED_END]
