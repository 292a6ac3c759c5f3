"""The JSON of every guide that passes. Where forking is safe, the processor's cores share the work."""

from __future__ import annotations

import atexit
import mmap
import os
import pickle
import sys
import threading
from contextlib import ExitStack, suppress
from itertools import islice
from typing import IO

from ...calc.selection.candidates import Rank
from ...calc.selection.selection import Selection

_GUIDES_FOR_A_CORE = 60
_PARTS = 192
Written = dict[int, list[tuple[Rank, str]]]


def all_as_json(tried: Selection) -> list[str]:
    """In the order of `Selection.passing`."""
    if (cores := min(_cores(), tried.promising_count // _GUIDES_FOR_A_CORE)) < 2:
        return [*map(tried.as_json, tried.passing())]
    taken = mmap.mmap(-1, _PARTS)
    with ExitStack() as pipes:  # Closing them ends the other processes, should this one fail.
        helpers = [pipes.enter_context(_forked(tried, taken, _PARTS * core // cores)) for core in range(1, cores)]
        first = [*map(tried.as_json, islice(tried.passing(), 1))]  # It has remarks that the others lack.
        written = _write(tried, taken, 0)
        for pipe in helpers:
            with suppress(EOFError, pickle.UnpicklingError):
                written |= pickle.load(pipe)
    # A part that failed is done again here, where its error is reported.
    written |= {part: _part(tried, part) for part in range(_PARTS) if part not in written}
    ranked = sorted(each for part in written.values() for each in part)
    return [*first, *(each for _, each in ranked[1:])]


def _cores() -> int:
    if sys.platform != "linux" or threading.active_count() > 1:
        return 1
    return len(os.sched_getaffinity(0))


def _write(tried: Selection, taken: mmap.mmap, start: int) -> Written:
    """Its own run of parts, and then what is left of the others' from their ends. A part done twice does no harm."""
    written = {}
    for way, first in ((1, start), (-1, start - 1)):
        for part in ((first + way * step) % _PARTS for step in range(_PARTS)):
            if taken[part]:
                break
            taken[part] = 1
            written[part] = _part(tried, part)
    return written


def _part(tried: Selection, part: int) -> list[tuple[Rank, str]]:
    return [(rank, tried.as_json(result)) for rank, result in tried.share(part, _PARTS)]


def _forked(tried: Selection, taken: mmap.mmap, start: int) -> IO[bytes]:
    reading, writing = os.pipe()
    if process := os.fork():
        os.close(writing)
        atexit.register(os.waitpid, process, 0)  # Its memory is freed while the results are printed.
        return os.fdopen(reading, "rb")
    try:
        os.close(reading)
        with os.fdopen(writing, "wb") as pipe:
            pickle.dump(_write(tried, taken, start), pipe)
    finally:
        os._exit(0)
