"""How long a program's dwells are. Controllers differ on the unit, and a long pause lengthens the life in hours."""

from __future__ import annotations

import numpy as np

from ...calc.record.run import Array, Index
from ...calc.results.notices import Notice
from .modes import Modes
from .words import Words

_LIKELY_MS, _MAYBE_MS = 60, 20


def timed_by_f(words: Words, modes: Modes) -> Index:
    """The dwells whose F is their time, and no feed, as on a Sinumerik."""
    lines = modes.of(4).lines[: 0 if modes.printer else None]
    return lines[(words.having("F") & ~words.having("PXU"))[lines]] if len(lines) else lines


def dwell_s(
    words: Words, modes: Modes, in_cycles: list[float], controller: str, is_stated: bool
) -> tuple[float, list[Notice]]:
    """The seconds of all the dwells. Where their unit is in doubt, large whole numbers take the shorter one."""
    lines = modes.of(4).lines

    def given(letter: str) -> Array:
        return words.at(letter, lines)

    if modes.printer:
        return _sum(np.where(np.isnan(given("S")), given("P") / 1e3, given("S"))), []
    by_x = np.fmax(given("X"), given("U"))
    by_p = np.append(given("P")[np.isnan(by_x)], in_cycles)
    sure = _sum(words.at("F", timed_by_f(words, modes)))
    if controller == "fanuc":  # Its X is in seconds with a point, and in milliseconds without.
        sure, figures = sure + _sum(np.where(by_p % 1 == 0, by_p / 1e3, by_p)), by_x
    elif is_stated:
        return sure + _sum(by_p) + _sum(by_x), []
    else:
        figures = np.append(by_p, by_x)
    whole = figures % 1 == 0
    longest = figures[whole].max(initial=0)
    if longest >= _LIKELY_MS:
        figures = np.where(whole, figures / 1e3, figures)
        remedy = "write it as P in milliseconds" if controller == "fanuc" else 'set motion.controller = "linuxcnc"'
        message = f"A dwell of {longest:g} is taken to be in milliseconds. If it is in seconds, {remedy}."
    else:
        remedy = "write it as P" if controller == "fanuc" else 'set motion.controller = "fanuc" or "marlin"'
        message = (
            f"A dwell is read as {longest:g} seconds, which lengthens the life in hours. "
            f"If it is in milliseconds, {remedy}."
        )
    return sure + _sum(figures), [Notice("long_dwell", message, "check")] * bool(longest >= _MAYBE_MS)


def _sum(seconds: Array) -> float:
    return float(np.fmax(seconds, 0).sum())
