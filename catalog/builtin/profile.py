"""A maker's profile rail guides, joined from the tables in its folder."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, partial
from typing import Any, cast

from ...calc.frozen import made
from ...calc.guides.block import Block
from ...calc.guides.guide import Guide, ProfileGuide
from ...calc.guides.notes import Note
from ...calc.guides.order import Order
from ...calc.guides.practice import Practice
from ...calc.guides.rail import Rail
from ...calc.guides.ratings import Ratings
from ...calc.units.errors import InputError, one_of
from ..codes.syntax import Remarking, Syntax
from . import records
from .practice import read_notes, read_practice, require_offered
from .tables import Row, table

INFERRED_END = Note(
    "rail_end_min_mm",
    "inferred",
    f"The minimum end distance is not stated, so {records.END_WALL_MM:g} mm of steel is kept beyond the counterbore.",
)
_HOLE_COLUMNS = ("rail_screw", "rail_hole_mm", "rail_counterbore_mm", "rail_counterbore_depth_mm")
_NO_ORDER = Order()
_SIZE = re.compile(r"\d+")
_rail, _ratings = cache(records.rail), cache(records.ratings)


@dataclass(frozen=True)
class _Models(Mapping[str, Guide]):
    """Builds each guide when it is first asked for: a check needs one of several hundred."""

    rows: dict[str, Row]
    build: Callable[[Row], Guide]
    built: dict[str, Guide] = field(default_factory=dict)

    def __getitem__(self, model: str) -> Guide:
        if model not in self.built:
            self.built[model] = self.build(self.rows[model])
        return self.built[model]

    def __iter__(self) -> Iterator[str]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)


@dataclass(frozen=True)
class ProfileMaker:
    """One maker's folder under `data/`, and its order codes."""

    name: str
    folder: str
    syntax: Syntax
    _shared: dict[tuple[str, str], dict[str, Any]] = field(default_factory=dict, compare=False, repr=False)

    @cached_property
    def guides(self) -> Mapping[str, Guide]:
        """Each model with its standard options."""
        return _Models(table(self.folder, "blocks").by("model"), self._guide)

    def with_order(self, guide: Guide, order: Order) -> Guide:
        """The guide with its options in effect, or a refusal of those that are not offered."""
        if order == Order():
            return guide
        standard = cast(ProfileGuide, self.guides[guide.model])
        for option, classes in (("seal", "seals"), ("preload", "preloads"), ("accuracy", "accuracies")):
            if (code := getattr(order, option)) is not None:
                require_offered(standard, option, code, [each.code for each in getattr(standard.practice, classes)])
        self.syntax.refuse_unoffered(standard, order)
        order = _with_classes_that_go_together(standard, order)
        rail = self._rail_variant(standard, order.rail_variant) if order.rail_variant else standard.rail
        remarks = self.syntax.remarks(order) if isinstance(self.syntax, Remarking) else ()
        chosen = tuple(filter(None, (order.seal, *(code for _, code in order.extras))))
        return replace(
            standard,
            order=order,
            rail=rail,
            block=_sealed_block(standard, order.seal),
            notes=self._notes(standard.model, standard.rail.name, order) + remarks,
            read_practice=self._practice(standard.series, standard.model, rail, standard.ratings, chosen),
        )

    def _guide(self, row: Row) -> ProfileGuide:
        model, carriage = row["model"], self._carriage_rows[row["carriage"]]
        shared = self._of_carriage(row["carriage"], row.get("rail") or carriage["rail"])
        own = {
            "model": model,
            "notes": self._notes(model, shared["rail"].name),
            "read_practice": self._practice(shared["series"], model, shared["rail"], shared["ratings"]),
            "block": records.block(row, carriage),
            "size": float(carriage.get("size") or _SIZE.findall(model)[0]),
        }
        return made(ProfileGuide, shared | own)

    def _of_carriage(self, name: str, rail: str) -> dict[str, Any]:
        """The fields that its variants on one rail share."""
        if (name, rail) not in self._shared:
            carriage = self._carriage_rows[name]
            series = table(self.folder, "series").by("series")[carriage["series"]]
            self._shared[name, rail] = {
                "order": _NO_ORDER,
                "vendor": self.name,
                "series": carriage["series"],
                "source": table(self.folder, "carriages").source,
                "codes": self.syntax,
                "rail": _rail(self.folder, self._rail_rows[rail]),
                "ratings": _ratings(self.folder, carriage, series),
                "miniature_series": series["miniature"] == "yes",
            }
        return self._shared[name, rail]

    def _practice(
        self, series: str, model: str, rail: Rail, ratings: Ratings, chosen: tuple[str, ...] = ()
    ) -> Callable[[], Practice]:
        return partial(read_practice, self.folder, series, model, rail.screw, ratings.C0_N / ratings.C_N, chosen)

    @cached_property
    def _carriage_rows(self) -> dict[str, Row]:
        return table(self.folder, "carriages").by("carriage")

    @cached_property
    def _rail_rows(self) -> dict[str, Row]:
        return table(self.folder, "rails").by("rail")

    def _rail_variant(self, guide: ProfileGuide, variant: str) -> Rail:
        rows = {
            row["variant"]: row for row in table(self.folder, "rail_variants").rows if row["rail"] == guide.rail.name
        }
        require_offered(guide, "rail", variant, list(rows))
        changed = {column: cell for column, cell in rows[variant].items() if cell}
        return records.rail(self.folder, Row(self._rail_rows[guide.rail.name] | changed))

    def _notes(self, model: str, rail: str, order: Order | None = None) -> tuple[Note, ...]:
        notes = read_notes(self.folder, model, tied=order is not None)
        kept = _notes_for(notes, order) if order else notes
        return kept if self._rail_rows[rail]["end_min_mm"] else (*kept, INFERRED_END)


def _notes_for(notes: tuple[Note, ...], order: Order) -> tuple[Note, ...]:
    """With those that are tied to the order's options, and without those on holes that its rail does not have."""
    kept = []
    for note in notes:
        column, _, option = note.column.partition(":")
        replaced = order.rail_variant and column in _HOLE_COLUMNS
        if not replaced and (not option or option in (order.seal, order.preload, order.rail_variant)):
            kept.append(replace(note, column=column))
    return tuple(kept)


def _with_classes_that_go_together(guide: ProfileGuide, order: Order) -> Order:
    """A preload may need a better accuracy class than the default one, which the order then gets."""
    if order.preload is None:
        return order
    offered = next(each.accuracies for each in guide.practice.preloads if each.code == order.preload)
    if not offered or (order.accuracy or guide.practice.accuracies[0].code) in offered:
        return order
    if order.accuracy is None:
        return replace(order, accuracy=offered[0])
    raise InputError(
        f"{guide.name} is not offered in accuracy {order.accuracy} with preload {order.preload}. "
        f"State accuracy {one_of(offered)}, or another preload",
        code="not_offered",
    )


def _sealed_block(guide: ProfileGuide, code: str | None) -> Block:
    if code is None or code == (seals := guide.practice.seals)[0].code:
        return guide.block
    length = next(seal.length_mm for seal in seals if seal.code == code)
    if length is None:
        known = [seals[0].code, *(seal.code for seal in seals[1:] if seal.length_mm)]
        raise InputError(
            f"{guide.vendor} does not print the length of {guide.model} with seal option {code}. "
            f"Choose {one_of(known)}, or put the maker's length in a guide table of your own",
            code="not_in_catalogue",
        )
    return replace(guide.block, length_mm=length)
