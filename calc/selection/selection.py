"""Trying many guides against one design."""

from __future__ import annotations

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from itertools import islice
from typing import NamedTuple

from ..design.choices import Options
from ..design.design import Design
from ..design.ordering import with_stated_order
from ..guides.classes import typical_preload
from ..guides.guide import Guide
from ..kinds.check import check_in_cycle
from ..kinds.kind import kind_named
from ..mechanics.phases import duty_cycle
from ..mechanics.wrench import table_wrenches
from ..rating.requirements import makers_limits, required
from ..results.notices import Notice
from ..results.one_line import on_one_line
from ..results.result import Result
from ..reuse import Answers
from ..units.display import shown
from ..units.errors import InputError, Problem
from .candidates import Candidate, Catalogue, Rank, candidates
from .designs import (
    UNASKED_LIFE,
    UNASKED_STATIC_SAFETY,
    asks_for_nothing,
    held_to_defaults,
    standing_alone,
    with_point_at_the_load,
    with_preload,
    without_what_preload_changes,
)
from .fairness import DefaultLoadFactor, harshest_default, kinder_load_factor
from .kept import Kept

_PASSING = 1 - 1e-9
_BATCH = 48


class Line(NamedTuple):
    """A guide that passes, and how many variants of the same carriage it stands for besides."""

    result: Result
    variants: int = 0


class Selection:
    """One design held against many guides. They are screened at once; full results are made as they are asked for.

    A guide that the design names is set aside. Its classes stay, as do the counts and the cut in its order code.
    """

    def __init__(self, design: Design, catalogue: Catalogue, kept: Kept | None = None, stiffest: bool = False) -> None:
        self.stiffest = stiffest
        if stiffest and not design.points:
            design = with_point_at_the_load(design)
        if design.guide:
            named = stated_guide(design, catalogue)
            design, kept = with_stated_order(design, named), Kept.of_guide(named, design.options)
        self._catalogue, self._cycle = catalogue, duty_cycle(design)
        self._wrenches = table_wrenches(design, self._cycle)
        self._ranked = candidates(design, catalogue.guides, self._cycle.stroke_mm)
        self.tried = [each.guide for each in self._ranked]
        self.kept = Kept.of_options(design.options, self.tried) if kept is None else kept
        self._design = design.model_copy(update={"options": Options.model_construct(), "guide": None})
        self._held = {kind: held_to_defaults(self._design, alike[0]) for kind, alike in _by_kind(self.tried).items()}
        self._with_options = bool(self.kept or design.application)
        self._ordered: dict[Candidate, tuple[Design, Guide] | None] = {}
        self._stating: dict[tuple[str, Options], Design] = {}
        self._refusals: list[Problem] = []
        self._answers = Answers()

    @cached_property
    def default_requirements(self) -> Notice | None:
        """Says what is held where the design asks for nothing."""
        if not asks_for_nothing(self._design):
            return None
        lives = any(held.require.life for held in self._held.values())
        held = f"{UNASKED_STATIC_SAFETY:g}" + f" and a life of {shown(UNASKED_LIFE.value, 'km')}" * lives
        message = f"Nothing is required, so selection holds a static safety factor of {held}."
        return Notice("default_requirements", message, "note")

    def passing(self, second_best: bool = True) -> Iterator[Result]:
        """Smallest first, with rails in one piece before jointed ones; or stiffest first."""
        found = self._passing(self._promising, lambda each: second_best or not each.second_best)
        return (self._remarked(*each, first=not place) for place, each in enumerate(found))

    @property
    def promising_count(self) -> int:
        """At most this many pass."""
        return len(self._promising)

    def share(self, part: int, parts: int) -> Iterator[tuple[Rank, Result]]:
        """One of several parts of `passing`, with the ranks that put them together."""
        count = len(self._promising)
        for each, result in self._passing(self._by_maker[count * part // parts : count * (part + 1) // parts]):
            yield each.rank(result), self._remarked(each, result, first=False)

    @cached_property
    def _by_maker(self) -> list[Candidate]:
        """A maker's guides share the most steps, so they stay in neighbouring parts."""
        return sorted(self._promising, key=lambda each: each.guide.vendor)

    def as_json(self, result: Result) -> str:
        """One of its results on one line, sooner than the result alone would write it."""
        with self._answers:
            return on_one_line(result.to_dict())

    def shortlist(self, count: int) -> list[Line]:
        """As `passing`, with one line for the variants of one carriage."""
        seen: set[object] = set()
        lines: list[Line] = []
        for each, result in islice(self._passing(self._promising, lambda each: each.family not in seen), count):
            seen.add(each.family)
            lines.append(self._line(each, result, first=not lines))
        return lines

    def best_of_other_makers(self, listed: Iterable[Line]) -> list[Line]:
        """The first that passes of each maker that is not listed yet."""
        seen = {line.result.guide.vendor for line in listed}
        best = [
            found
            for vendor in {guide.vendor for guide in self.tried} - seen
            for found in islice(self._passing([each for each in self._promising if each.guide.vendor == vendor]), 1)
        ]
        return [self._line(each, result) for each, result in sorted(best, key=lambda found: found[0].rank(found[1]))]

    def nearest(self, count: int = 3) -> list[Result]:
        """Those that fail by the least. If no guide can even be laid out, the commonest reason is raised."""
        by_margin = sorted(zip(self._margins(self._ranked), self._ranked, strict=True), key=lambda each: -each[0])
        results = (self._checked(each) for _, each in by_margin)
        failing = (result for result in results if result and not result.passed)
        # Where the screening cannot tell the guides apart, the full results must.
        found = failing if by_margin[0][0] != by_margin[-1][0] else sorted(failing, key=lambda each: -margin(each))
        if (nearest := list(islice(found, count))) or not self._refusals:
            return nearest
        ((commonest, _),) = Counter((each.key, each.code) for each in self._refusals).most_common(1)
        problem = next(each for each in self._refusals if (each.key, each.code) == commonest)
        suits = f"{problem.message}. None of the {len(self.tried)} guides tried suits this design"
        raise InputError([replace(problem, message=suits)])

    @cached_property
    def _promising(self) -> list[Candidate]:
        """Those that may pass, in their order. They are screened with their standard options."""
        held = self._held
        if self._with_options:  # A preload only shortens the life, but it adds stiffness.
            held = {kind: without_what_preload_changes(design) for kind, design in held.items()}
        margins = self._screen(held, self.tried)
        found = [each for each, lowest in zip(self._ranked, margins, strict=True) if lowest >= _PASSING]
        return self._stiffest_first(found) if self.stiffest else found

    def _stiffest_first(self, among: Sequence[Candidate]) -> list[Candidate]:
        offered, stiffnesses = self._offered(among), dict[int, float]()
        for kind, alike in _by_kind(offered.values()).items():
            if found := kind_named(kind).screen_stiffness(self._design, self._cycle, self._wrenches, alike):
                stiffnesses |= zip(map(id, alike), found[1].round(6).tolist(), strict=True)
        for each, guide in offered.items():
            each.stiffness_N_um = stiffnesses.get(id(guide), 0.0)
        return sorted(among, key=Candidate.rank)

    def _passing(
        self, among: Sequence[Candidate], wanted: Callable[[Candidate], bool] = bool
    ) -> Iterator[tuple[Candidate, Result]]:
        # A guide whose result moves it back waits its turn.
        waiting: list[tuple[Rank, int, Candidate, Result]] = []
        for each in self._screened(among):
            foreseen = each.rank()
            while waiting and waiting[0][0] < foreseen:
                if wanted((due := heapq.heappop(waiting))[2]):
                    yield due[2:]
            if wanted(each) and self._within_limits(each.guide) and (result := self._checked(each)) and result.passed:
                if (rank := each.rank(result)) > foreseen:
                    heapq.heappush(waiting, (rank, id(each), each, result))
                else:
                    yield each, result
        yield from (due[2:] for due in sorted(waiting) if wanted(due[2]))

    def _within_limits(self, guide: Guide) -> bool:
        with self._answers:
            return all(limit.passed for limit in makers_limits(self._design, guide, self._cycle))

    def _screened(self, among: Sequence[Candidate]) -> Iterator[Candidate]:
        """Options take time to look up, so the guides get theirs a batch at a time. The second best come last."""
        if not self._with_options:
            yield from among
            return
        second_best = []
        for start in range(0, len(among), _BATCH):
            batch = among[start : start + _BATCH]
            batch = [each for each, lowest in zip(batch, self._margins(batch), strict=True) if lowest >= _PASSING]
            self._mark_second_best(batch)
            second_best += [each for each in batch if each.second_best]
            yield from (each for each in batch if not each.second_best)
        yield from second_best

    def _mark_second_best(self, batch: Sequence[Candidate]) -> None:
        """Those that fall short of the design's classes, or that pass only because their preload is not counted."""
        unknown: dict[float, dict[Candidate, Guide]] = defaultdict(dict)
        for each in batch:
            if found := self._as_ordered(each):
                design, guide = found
                each.second_best = any(self.kept.notices(guide, design.options))
                if design.factors.preload is None and (typical := typical_preload(guide)):
                    unknown[typical][each] = guide
        for fraction, guides in unknown.items():
            counted = {kind: with_preload(design, fraction) for kind, design in self._held.items()}
            for each, lowest in zip(guides, self._screen(counted, list(guides.values())), strict=True):
                each.second_best |= lowest < _PASSING

    def _offered(self, among: Sequence[Candidate]) -> dict[Candidate, Guide]:
        return {each: found[1] for each in among if (found := self._as_ordered(each))}

    def _margins(self, among: Sequence[Candidate]) -> list[float]:
        offered = self._offered(among)
        margins = dict(zip(offered, self._screen(self._held, list(offered.values())), strict=True))
        return [margins.get(each, 0.0) for each in among]

    def _screen(self, designs: Mapping[str, Design], guides: Sequence[Guide]) -> list[float]:
        """Each guide's minimum margin. A kind without a screening goes straight to its full check."""
        margins: dict[int, float] = {}
        for kind, alike in _by_kind(guides).items():
            asked = designs[kind].model_copy(update={"require": required(designs[kind], alike[0])})
            if (found := kind_named(kind).screen(asked, self._cycle, self._wrenches, alike)) is not None:
                margins |= zip(map(id, alike), found.tolist(), strict=True)
        return [margins.get(id(guide), 1.0) for guide in guides]

    def _as_ordered(self, each: Candidate) -> tuple[Design, Guide] | None:
        """The guide with the nearest classes that it is offered with, and the design that states them."""
        design = self._held[each.guide.kind]
        if not self._with_options:
            return design, each.guide
        if each not in self._ordered:
            self._ordered[each] = None
            for options in self.kept.options_for(each.guide):
                if (stating := self._stating.get(key := (each.guide.kind, options))) is None:
                    stating = self._stating[key] = design.model_copy(update={"options": options})
                with suppress(InputError):
                    self._ordered[each] = stating, self._catalogue.with_options(stating, each.guide)
                    break
            else:
                message = f"these are not offered, nor anything near them. Ask for others ({each.guide.name})"
                self._refusals.append(Problem("options", "not_offered", message))
        return self._ordered[each]

    def _checked(self, each: Candidate) -> Result | None:
        if not (ordered := self._as_ordered(each)):
            return None
        design, guide = ordered
        try:
            with self._answers:
                result = check_in_cycle(design, guide, self._cycle, self._wrenches, standing_alone)
        except InputError as error:
            self._refusals.append(replace(error.problems[0], message=f"{error.problems[0].message} ({guide.name})"))
            return None
        return with_notices(result, self.default_requirements, *self.kept.notices(guide, design.options))

    def _line(self, each: Candidate, result: Result, first: bool = False) -> Line:
        return Line(self._remarked(each, result, first), sum(each.family == it.family for it in self._promising) - 1)

    @cached_property
    def _harshest(self) -> DefaultLoadFactor:
        return harshest_default(self._design, self.tried, self._cycle)

    def _remarked(self, each: Candidate, result: Result, first: bool) -> Result:
        rival = partial(self._first_on_equal_terms, each) if first and not self.stiffest else None
        return with_notices(result, kinder_load_factor(result, self._harshest, rival))

    def _first_on_equal_terms(self, winner: Candidate, load: float) -> Result | None:
        ahead = self._ranked[: self._ranked.index(winner)]
        if not ahead:
            return None
        factors, select = self._design.factors.model_copy(update={"load": load}), self._design.select
        unfiltered = select.model_copy(update={"vendor": (), "series": ()})
        design = self._design.model_copy(update={"factors": factors, "select": unfiltered})
        rivals = replace(self._catalogue, guides=[each.guide for each in ahead])
        return next(Selection(design, rivals, self.kept).passing(), None)


def _by_kind(guides: Iterable[Guide]) -> dict[str, list[Guide]]:
    found = defaultdict(list)
    for guide in guides:
        found[guide.kind].append(guide)
    return found


def stated_guide(design: Design, catalogue: Catalogue) -> Guide:
    """The named guide with the classes that the design states, without those that its application fills in."""
    return catalogue.named(design.model_copy(update={"application": None}))


def with_notices(result: Result, *notices: Notice | None) -> Result:
    added = tuple(filter(None, notices))
    return replace(result, warnings=added + result.warnings) if added else result


def margin(result: Result) -> float:
    """The smallest of the requirements' margins."""
    return min((each.margin for each in result.requirements if each.margin is not None), default=math.inf)
