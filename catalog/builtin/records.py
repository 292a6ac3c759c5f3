"""The records of a profile rail guide, from the rows of its maker's tables."""

from __future__ import annotations

from bisect import bisect_right
from functools import cache
from typing import Any, Literal, cast

from ...calc.frozen import made
from ...calc.guides.block import Block
from ...calc.guides.rail import Rail
from ...calc.guides.ratings import BALL, PLAIN_SUM, ROLLER, LoadRule, Ratings
from .tables import Row, table

END_WALL_MM = 1.0
_BLOCK_FIGURES = (
    "height_mm", "width_mm", "hole_span_across_mm", "hole_span_along_mm", "thread_depth_mm", "through_hole_mm",
    "flange_thickness_mm", "clearance_mm", "nipple_length_mm", "nipple_drop_mm", "middle_span_mm",
    "middle_thread_depth_mm", "screw_seat_mm",
)  # fmt: skip
_RAIL_FIGURES = (
    "width_mm", "height_mm", "pitch_mm", "end_standard_mm", "thread_depth_mm", "row_spacing_mm", "max_length_mm",
    "max_jointed_mm", "kg_per_m", "max_standard_mm",
)  # fmt: skip
_RATINGS = ("C_N", "C0_N", "M_roll_Nm", "M_pitch_Nm", "M_yaw_Nm", "M_pitch_pair_Nm", "M_yaw_pair_Nm")
_RULE_RATIOS = ("C_reverse", "C_lateral", "C0_reverse", "C0_lateral")


def _stated(row: Row, columns: tuple[str, ...]) -> dict[str, Any]:
    return {column: float(cell) for column in columns if (cell := row.get(column))}


def _all_or_none(row: Row, *columns: str) -> Any:
    return tuple([float(row[column]) for column in columns]) if all(map(row.get, columns)) else None


def block(row: Row, carriage: Row) -> Block:
    fields = _stated(row, _BLOCK_FIGURES) | {
        "style": row["style"],
        "mounting": row["mounting"] or "top",
        "length_mm": carriage.number("length_mm"),
        "body_length_mm": carriage.optional("body_length_mm"),
        "thread": row["thread"],
        "kg": row.optional("block_kg"),
        "holes_across": int(row.get("holes_across") or 2),
        "holes_along": int(row.get("holes_along") or 2),
    }
    return made(Block, fields)


def rail(folder: str, row: Row) -> Rail:
    end_min = row.optional("end_min_mm") or row.number("counterbore_mm") / 2 + END_WALL_MM
    listed = sorted(_standard_lengths(folder).get(row["rail"], ()))
    tapped = bool(row["thread_depth_mm"])
    hole, bore, depth = (
        0.0 if tapped else row.number(f"{part}_mm") for part in ("hole", "counterbore", "counterbore_depth")
    )
    return Rail(
        name=row["rail"],
        screw=row["screw"],
        hole_mm=hole,
        counterbore_mm=bore,
        counterbore_depth_mm=depth,
        end_min_mm=end_min,
        end_max_mm=row.optional("end_max_mm") or row.number("pitch_mm") - end_min,
        stock_mm=_all_or_none(row, "stock_length_mm", "end_standard_mm"),
        max_pieces=int(row["max_pieces"]) if row["max_pieces"] else None,
        standard_lengths_mm=tuple(listed and listed[: bisect_right(listed, row.number("max_length_mm"))]),
        **_stated(row, _RAIL_FIGURES),
    )


@cache
def _standard_lengths(folder: str) -> dict[str, set[float]]:
    lengths: dict[str, set[float]] = {}
    for run in table(folder, "standard_lengths").rows:
        first, step = run.number("from_mm"), run.optional("step_mm") or 0.0
        steps = round((run.number("to_mm") - first) / step) if step else 0
        of_run = [first + index * step for index in range(steps + 1)]
        for name in run["rails"].split():
            lengths.setdefault(name, set()).update(of_run)
    return lengths


def ratings(folder: str, carriage: Row, series: Row) -> Ratings:
    return Ratings(
        basis_km=series.number("rating_basis_km"),
        exponent=(ROLLER if series["rolling_element"] == ROLLER.name else BALL).life_exponent,
        rule=_load_rule(folder, carriage["load_rule"]),
        moment_factors_per_m=_all_or_none(carriage, "k_roll_per_m", "k_pitch_per_m", "k_yaw_per_m"),
        reverse_factors_per_m=_all_or_none(carriage, "k_roll_lift_per_m", "k_pitch_lift_per_m"),
        pair_factors_per_m=_all_or_none(carriage, "k_pitch_pair_per_m", "k_pitch_pair_lift_per_m", "k_yaw_pair_per_m"),
        close_blocks_share_moments=series["close_blocks_share_moments"] == "yes",
        **_stated(carriage, _RATINGS),
    )


@cache
def _load_rule(folder: str, name: str) -> LoadRule:
    if not name:
        return PLAIN_SUM
    row = table(folder, "load_rules").by("load_rule")[name]
    # Some makers print a factor on the load instead of a ratio of the ratings.
    inverted = {ratio: 1 / factor for ratio in _RULE_RATIOS if (factor := row.optional(f"inverse_{ratio}"))}
    return LoadRule(
        xy_reverse=_all_or_none(row, "X_reverse", "Y_reverse"),
        xy_lateral=_all_or_none(row, "X_lateral", "Y_lateral"),
        xy_when_pressed=row["xy_when_pressed"] == "yes",
        printed=cast(Literal["always", "lifted", "never"], row["printed"] or "always"),
        **(_stated(row, (*_RULE_RATIOS, "smaller_in_life", "smaller_in_static")) | inverted),
    )
