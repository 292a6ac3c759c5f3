"""Gathering a maker's factor, option and installation tables for one model."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache, cached_property
from typing import Any, NamedTuple, cast

from ...calc.frozen import made
from ...calc.guides.guide import Guide
from ...calc.guides.notes import Note, Status
from ...calc.guides.practice import (
    Accessory,
    Accuracy,
    Extra,
    Fact,
    FactorBand,
    Lubricant,
    Practice,
    Preload,
    Seal,
    Shoulders,
    Torque,
)
from ...calc.units.errors import InputError, one_of
from .tables import Patterns, Row, Table, first_of, table

MATERIALS = {"steel": "steel_Nm", "cast iron": "cast_iron_Nm", "aluminium": "aluminium_Nm"}
_SERIES_FIGURES = (
    "max_acceleration_m_s2", "min_temperature_degC", "max_temperature_degC", "full_rating_up_to_degC",
    "least_static_safety", "friction_coefficient", "grease_up_to_m_s", "relubricate_km", "relubricate_months",
)  # fmt: skip
_SERIES_WORDS = ("demanding_screw_grade", "tilted_advice")
_OPTION_NAMES = {
    "seal": "seal option",
    "preload": "preload class",
    "accuracy": "accuracy class",
    "rail": "rail variant",
}
_BY_MODEL = (
    "accessories", "accuracies", "drag", "extras", "facts", "load_factors", "lubricants", "mounting_tolerances",
    "preloads", "radial_play", "running_parallelism", "seal_lengths", "seals", "shoulders", "speeds", "torques",
)  # fmt: skip
Rows = tuple[Row, ...]


class _Model(NamedTuple):
    """What the tables tell models apart by. The variants of a carriage are mostly alike in it."""

    folder: str
    words: tuple[str, ...]
    """The patterns that its name matches."""
    rail_screw: str
    C0_over_C: float
    chosen: tuple[str, ...]
    """The codes of the order's seals and extras."""

    def rows(self, file: str) -> Rows:
        return _tables(self.folder)[file].rows_for(self.words)

    def chosen_first(self, file: str) -> Rows:
        """The rows that are tied to a chosen `option` come before the others."""
        rows = self.rows(file)
        return tuple(sorted(rows, key=lambda row: row["option"] not in self.chosen)) if self.chosen else rows

    def first(self, file: str, **cells: str) -> Row:
        return first_of(self.rows(file), **cells)


@cache
def _tables(folder: str) -> dict[str, Table]:
    return {file: table(folder, file) for file in _BY_MODEL}


@cache
def _patterns(folder: str) -> Patterns:
    return Patterns({word: None for each in _tables(folder).values() for word in each.words})


@cache
def _seals(rows: Rows, lengths: Row) -> tuple[Seal, ...]:
    return tuple(
        Seal(
            row["code"],
            row["description"],
            lengths.optional(f"{row['code']}_mm"),
            "lubricator" in row["features"],
            frozenset(row["features"].split()),
            lengths.optional(f"{row['code']}_drag_N"),
        )
        for row in rows
    )


@cache
def _preloads(rows: Rows, tolerances: Rows, plays: Rows, drags: Rows, *, C0_over_C: float) -> tuple[Preload, ...]:
    return tuple(
        _preload(
            row, *(first_of(each, preload=row["code"]) for each in (tolerances, plays, drags)), C0_over_C=C0_over_C
        )
        for row in rows
        if row is first_of(rows, code=row["code"])
    )


@cache
def _preload(row: Row, tolerances: Row, play: Row, drag: Row, *, C0_over_C: float) -> Preload:
    of_C0 = row.optional("fraction_of_C0")
    return Preload(
        row["code"],
        row["description"],
        row.optional("fraction_of_C") if of_C0 is None else of_C0 * C0_over_C,
        drag.optional("drag_N"),
        tolerances.optional("parallelism_um"),
        tolerances.optional("level_across_um_per_m"),
        tolerances.optional("level_along_um_per_m"),
        tolerances.optional("parallelism_at_mm"),
        int(row["level"]),
        row.optional("min_fraction_of_C"),
        (play.number("min_um"), play.number("max_um")) if play else None,
        tolerances.optional("flatness_um_per_200mm"),
        tolerances.optional("paired_flatness_um_per_200mm"),
        tuple(row["accuracies"].split()),
        row["advised"] != "no",
    )


@cache
def _accuracies(rows: Rows, bands: Rows) -> tuple[Accuracy, ...]:
    return tuple(
        Accuracy(
            row["code"],
            row["description"],
            row["height_tolerance"],
            row.optional("height_variation_mm"),
            row["width_tolerance"],
            row.optional("width_variation_mm"),
            _running_parallelism(bands, f"{row['code']}_um"),
            row.optional("parallelism_um"),
        )
        for row in rows
    )


@cache
def _running_parallelism(bands: Rows, column: str) -> tuple[tuple[float, float], ...]:
    return tuple((band.optional("up_to_mm") or math.inf, band.number(column)) for band in bands if band[column])


@cache
def _torques(rows: Rows) -> tuple[Torque, ...]:
    return tuple(
        Torque(row["screw"], material, row.number(column), row["grade"])
        for row in rows
        for material, column in MATERIALS.items()
        if row[column]
    )


@cache
def fact(row: Row) -> Fact:
    """A value with a unit is a number; one without is text."""
    value = row.number("value") if row["unit"] else row["value"]
    return Fact(row["key"], row["label"], value, row["unit"], row["note"])


@cache
def _shoulders(row: Row) -> Shoulders:
    return Shoulders(
        *(row.optional(f"{part}_{size}_mm") for part in ("rail", "block") for size in ("height", "radius"))
    )


@cache
def _load_factors(rows: Rows) -> tuple[FactorBand, ...]:
    return tuple(FactorBand(row.optional("up_to_m_s"), row.number("low"), row.number("high")) for row in rows)


@cache
def _contact_factors(folder: str) -> tuple[float, ...]:
    return tuple(row.number("factor") for row in table(folder, "contact_factors").rows)


@cache
def _extras(rows: Rows) -> tuple[Extra, ...]:
    return tuple(
        Extra(
            row["option"],
            row["code"],
            row["name"],
            tuple(row["places"].split(";")),
            row["description"],
            bool(row["standard"]),
        )
        for row in rows
    )


@cache
def _lubricants(rows: Rows) -> tuple[Lubricant, ...]:
    return tuple(
        Lubricant(row["lubricant"], row.optional("first_fill_cm3"), row.optional("refill_cm3")) for row in rows
    )


@cache
def _accessories(rows: Rows, rail_screw: str) -> tuple[Accessory, ...]:
    return tuple(
        Accessory(row["kind"], row["code"], row["description"], int(row["per_bag"] or 1), row["low_heads"] == "yes")
        for row in rows
        if row["screw"] in ("", rail_screw)
    )


_READERS: dict[str, Callable[[_Model], Any]] = {
    "seal_drag_N": lambda model: model.first("drag", preload="").optional("drag_N"),
    "least_screw_length_mm": lambda model: model.first("shoulders").optional("least_screw_length_mm"),
    "load_factors": lambda model: _load_factors(model.rows("load_factors")),
    "contact_factors": lambda model: _contact_factors(model.folder),
    "extras": lambda model: _extras(model.rows("extras")),
    "facts": lambda model: tuple(map(fact, model.rows("facts"))),
    "seals": lambda model: _seals(model.rows("seals"), model.first("seal_lengths")),
    "preloads": lambda model: _preloads(
        *map(model.rows, ("preloads", "mounting_tolerances", "radial_play", "drag")), C0_over_C=model.C0_over_C
    ),
    "accuracies": lambda model: _accuracies(model.rows("accuracies"), model.rows("running_parallelism")),
    "shoulders": lambda model: _shoulders(first_of(model.chosen_first("shoulders"))),
    "torques": lambda model: _torques(model.rows("torques")),
    "lubricants": lambda model: _lubricants(model.rows("lubricants")),
    "accessories": lambda model: _accessories(model.chosen_first("accessories"), model.rail_screw),
}


class _TabledPractice(Practice):
    """Makes each field when it is first asked for: selection wants one or two, of a thousand guides."""

    _model: _Model


def _read_on_first_use(field: str, read: Callable[[_Model], Any]) -> None:
    lazy = cached_property(lambda practice: read(practice._model))
    lazy.__set_name__(_TabledPractice, field)
    setattr(_TabledPractice, field, lazy)


for _field, _read in _READERS.items():
    _read_on_first_use(_field, _read)


@cache
def _of_series(folder: str, series: str) -> dict[str, Any]:
    row = table(folder, "series").by("series").get(series, Row())
    figures = {field: row.optional(field) for field in ("max_speed_m_s", *_SERIES_FIGURES)}
    return figures | {field: row[field] for field in _SERIES_WORDS}


def read_practice(
    folder: str, series: str, name: str, rail_screw: str, C0_over_C: float = 1.0, chosen: tuple[str, ...] = ()
) -> Practice:
    return _practice(series, _Model(folder, _patterns(folder).matching(name), rail_screw, C0_over_C, chosen))


@cache
def _practice(series: str, model: _Model) -> Practice:
    figures = _of_series(model.folder, series)
    if table(model.folder, "speeds").rows:
        figures = figures | {"max_speed_m_s": model.first("speeds").optional("max_speed_m_s")}
    return made(_TabledPractice, figures | {"_model": model})


def read_notes(folder: str, model: str, tied: bool = True) -> tuple[Note, ...]:
    """The notes on the model, with those that are `tied` to an option: they have `:code` after their column."""
    return _notes(folder, table(folder, "notes").patterns.matching(model), tied)


@cache
def _notes(folder: str, words: tuple[str, ...], tied: bool) -> tuple[Note, ...]:
    return tuple([_note(row) for row in table(folder, "notes").rows_for(words) if tied or ":" not in row["column"]])


@cache
def _note(row: Row) -> Note:
    return Note(row["column"], cast(Status, row["status"]), row["reason"], row["printed"])


def require_offered(guide: Guide, option: str, code: str | None, offered: list[str]) -> None:
    """Refuse a code that the tables do not list for the guide. `option` is a key of a design's `options`."""
    if code is not None and code not in offered:
        fix = f"Choose {one_of(offered)}" if offered else "Leave it out"
        what = _OPTION_NAMES.get(option, option.replace("_", " "))
        raise InputError(f"{guide.name} is not offered with {what} {code}. {fix}", code="not_offered")
