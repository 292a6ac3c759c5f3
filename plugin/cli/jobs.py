"""What `check` and `select` do, apart from reading their flags. Each gives its exit status."""

from __future__ import annotations

import json
from collections.abc import Mapping
from contextlib import nullcontext
from itertools import islice
from pathlib import Path
from typing import Any

from .screen import Screen, progress

FAILED, BAD_INPUT = 1, 2
SHOWN = 10
_outliving: list[object] = []
"""The process ends sooner than what a selection has made could be freed."""


def check(file: Path, as_json: bool, guide: str | None = None, units: str | None = None) -> int:
    from .. import api

    result = api.check(design_in(file, guide=guide, output={"units": units}))
    show(result.to_dict(), as_json)
    return 0 if result.passed else FAILED


def select(
    file: Path,
    as_json: bool,
    filters: Mapping[str, Any] | None = None,
    envelope: Mapping[str, Any] | None = None,
    rank: str = "size",
    top: int | None = None,
    every: bool = False,
    units: str | None = None,
) -> int:
    from ...calc.selection.selection import Line
    from .. import api
    from .listings import show_ranking

    design = design_in(file, output={"units": units})
    if hasattr(design, "axes"):
        from .machine import select_machine

        return 0 if select_machine(design, as_json, filters or {}, envelope or {}, rank, top, every).passed else FAILED
    texts, lines, others = [], [], []
    with nullcontext() if as_json else progress("Selecting"):
        tried = api.selection(design, filters or {}, envelope or {}, rank)
        _outliving[:] = [tried]
        if as_json:
            from .many_results import all_as_json

            texts = [*map(tried.as_json, islice(tried.passing(), top))] if top else all_as_json(tried)
        else:
            lines = [*map(Line, islice(tried.passing(), top))] if every else tried.shortlist(top or SHOWN)
            others = [] if every or top else tried.best_of_other_makers(lines)
        nearest = [] if texts or lines else [*map(Line, tried.nearest())]
    out, count = Screen(design.output.units, stderr=as_json), len(tried.tried)
    if as_json:
        print(end="[")
        print(*texts, sep=",\n", end="]\n")
    elif lines:
        more = " More may pass: --top or --all shows them." * (len(lines) == (top or (0 if every else SHOWN)))
        order = "stiffest" if tried.stiffest else "smallest"
        show_ranking(out, f"Of {count} guides tried, these pass, {order} first.{more}", lines, others)
    if texts or lines:
        return 0
    show_ranking(out, f"None of the {count} guides tried passes. These come nearest:", nearest)
    return FAILED


def design_in(file: Path, **flags: Any) -> Any:
    """The file's design or machine, with the flags that were given laid over it."""
    from ..design_file import load

    def given(keys: dict[str, Any]) -> dict[str, Any]:
        pruned = {key: given(value) if isinstance(value, dict) else value for key, value in keys.items()}
        return {key: value for key, value in pruned.items() if value not in (None, {})}

    design: Any = load(file)
    if (changes := given(flags)) and hasattr(design, "axes"):
        from ..machine import with_changes

        return with_changes(design, changes)
    return design.replace(**changes) if changes else design


def system_named(units: str | None) -> str | None:
    from ...calc.design.output import Output

    return units and Output.from_dict({"units": units}).units


def show(stored: dict[str, Any], as_json: bool, units: str | None = None) -> None:
    if as_json:
        print(json.dumps(stored, indent=2, allow_nan=False))
    elif "axes" in stored:
        from .machine import show_machine

        show_machine(stored, units)
    else:
        from .terminal import show_result

        show_result(stored, units)
