"""The JSON of every guide that passes. Where forking is safe, the processor's cores share the work."""

from __future__ import annotations

import os
import pickle
import sys
import threading
from typing import IO

from ...calc.selection.candidates import Rank
from ...calc.selection.selection import Selection

_GUIDES_FOR_A_CORE = 60


def all_as_json(tried: Selection) -> list[str]:
    """In the order of `Selection.passing`."""
    results = tried.passing()
    if not (first := next(results, None)):  # It also fills the caches that the other processes inherit.
        return []
    if (parts := min(_cores(), tried.promising_count // _GUIDES_FOR_A_CORE)) < 2:
        return [tried.as_json(each) for each in (first, *results)]
    text = tried.as_json(first)
    helpers = {part: _forked(tried, part, parts) for part in range(1, parts)}
    ranked = _share(tried, 0, parts)
    for part, (process, pipe) in helpers.items():
        with pipe:
            sent = pipe.read()
        # A part that failed is done again here, where its error is reported.
        ranked += _share(tried, part, parts) if os.waitpid(process, 0)[1] else pickle.loads(sent)
    return [text, *(each for _, each in sorted(ranked)[1:])]


def _cores() -> int:
    if sys.platform != "linux" or threading.active_count() > 1:
        return 1
    return len(os.sched_getaffinity(0))


def _share(tried: Selection, part: int, parts: int) -> list[tuple[Rank, str]]:
    return [(rank, tried.as_json(result)) for rank, result in tried.share(part, parts)]


def _forked(tried: Selection, part: int, parts: int) -> tuple[int, IO[bytes]]:
    reading, writing = os.pipe()
    if process := os.fork():
        os.close(writing)
        return process, os.fdopen(reading, "rb")
    status = 1
    try:
        os.close(reading)
        with os.fdopen(writing, "wb") as pipe:
            pickle.dump(_share(tried, part, parts), pipe)
        status = 0
    finally:
        os._exit(status)
