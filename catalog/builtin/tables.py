"""Reading the CSV files under `data/`."""

from __future__ import annotations

import csv
import fnmatch
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from itertools import zip_longest
from operator import itemgetter, methodcaller
from pathlib import Path

DATA = Path(__file__).parent.parent / "data"
Test = Callable[[str], bool]
_WILDCARD, _BEFORE_ANY_RUN = re.compile(r"[*?[]"), re.compile(r"[*[]")


class Row(dict[str, str]):
    """One line of a table. A missing column reads as an empty cell."""

    # Rows are never changed, so what is built from them can be kept.
    __hash__ = object.__hash__  # type: ignore[assignment]

    def __missing__(self, column: str) -> str:
        return ""

    def number(self, column: str) -> float:
        return float(self[column])

    def optional(self, column: str) -> float | None:
        return float(cell) if (cell := self.get(column)) else None

    def applies_to(self, model: str) -> bool:
        return any(fnmatch.fnmatchcase(model, word) for word in self["applies_to"].split())


_EMPTY = Row()


class Patterns:
    """The words of `applies_to` columns, which match as in a shell.

    Words with letters in the same places, such as `HG?20*` and `QH?35*`, are found by one look-up of those letters.
    """

    def __init__(self, words: Iterable[str]) -> None:
        by_places: dict[tuple[int, ...], dict[object, list[tuple[Test | None, str]]]] = {}
        for word in words:
            start = _BEFORE_ANY_RUN.split(word)[0]
            places = tuple(at for at, letter in enumerate(start) if letter != "?")
            sure = word == f"{start}*" and not start.endswith("?")
            alike = by_places.setdefault(places, {}).setdefault(_letters_at(places)(start), [])
            alike.append((None if sure else _test(word[len(start) :], len(start)), word))
        self._groups = [(max(places, default=-1), _letters_at(places), words) for places, words in by_places.items()]

    def matching(self, model: str) -> tuple[str, ...]:
        length = len(model)
        return tuple(
            [
                word
                for last, letters, words in self._groups
                if last < length and (tests := words.get(letters(model)))
                for fits, word in tests
                if fits is None or fits(model)
            ]
        )


@dataclass(frozen=True)
class Table:
    """One file's rows, and the source that it names."""

    source: str
    rows: tuple[Row, ...]
    _keyed: dict[str, dict[str, Row]] = field(default_factory=dict, compare=False, repr=False)
    _matched: dict[frozenset[str], tuple[Row, ...]] = field(default_factory=dict, compare=False, repr=False)

    @cached_property
    def words(self) -> dict[str, list[int]]:
        """Each pattern, with the numbers of its rows."""
        found: dict[str, list[int]] = {}
        for index, row in enumerate(self.rows):
            for word in row["applies_to"].split():
                found.setdefault(word, []).append(index)
        return found

    @cached_property
    def patterns(self) -> Patterns:
        return Patterns(self.words)

    def matching(self, model: str) -> tuple[Row, ...]:
        return self.rows_for(self.patterns.matching(model))

    def rows_for(self, words: Iterable[str]) -> tuple[Row, ...]:
        if (own := frozenset(self.words.keys() & words)) not in self._matched:
            numbers = sorted({index for word in own for index in self.words[word]})
            self._matched[own] = tuple([self.rows[index] for index in numbers])
        return self._matched[own]

    def first(self, model: str, **cells: str) -> Row:
        """The first row for the model that has these cells, or an empty row."""
        return first_of(self.matching(model), **cells)

    def by(self, column: str) -> dict[str, Row]:
        if column not in self._keyed:
            self._keyed[column] = {row[column]: row for row in self.rows}
        return self._keyed[column]


def first_of(rows: tuple[Row, ...], **cells: str) -> Row:
    for row in rows:
        for column, cell in cells.items():
            if row[column] != cell:
                break
        else:
            return row
    return _EMPTY


@cache
def _letters_at(places: tuple[int, ...]) -> Callable[[str], object]:
    return itemgetter(*places) if places else itemgetter(slice(0))


@cache
def _test(rest: str, start: int) -> Test:
    """Whether a name fits `rest` from `start` on. Compiling every pattern for `fnmatch` takes longer than a check."""
    if not rest:
        return lambda model: len(model) == start
    if rest[0] == "*" and not _WILDCARD.search(end := rest[1:]):
        return methodcaller("endswith", end, start)
    return partial(fnmatch.fnmatchcase, pat="?" * start + rest)


@cache
def table(folder: str, name: str) -> Table:
    """One file of a maker's folder. A file that the maker has no figures for is an empty table."""
    path = DATA / folder / f"{name}.csv"
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    sources = [line.removeprefix("# source:").strip() for line in lines if line.startswith("# source:")]
    header, *rows = [_cells(line) for line in lines if line and line[0] != "#"] or [[]]
    return Table("; ".join(sources), tuple([Row(zip_longest(header, row, fillvalue="")) for row in rows]))


def _cells(line: str) -> list[str]:
    return next(csv.reader([line])) if '"' in line else line.split(",")  # Splitting takes a third of the time.
