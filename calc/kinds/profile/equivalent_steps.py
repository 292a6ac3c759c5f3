"""The worked steps from one block's radial and lateral load to its equivalent load, by the maker's rule."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...guides.guide import ProfileGuide
from ...rating.close_blocks import run_moment_Nm, with_end_loads
from ...rating.equivalent import by_corner, equivalent_loads, weights
from ...rating.life import NO_LOAD_N
from ...results.result import Figure, Result, Step
from ...results.steps import newtons, step
from .rating import Array, Borne, rated_runs

_Term = tuple[str, float, float]
"""A moment's axis, its factor in 1/m, and the block's share of it in N·m."""


def equivalent_steps(
    guide: ProfileGuide, borne: Borne, result: Result, phase: int, block: int, static: bool
) -> Iterator[Step]:
    """With every force at its full value."""
    loads, ratings, where = result.loads, guide.ratings, f"block {block + 1}"
    signed = {"Pr": newtons(loads.radial_N[phase, block]), "Pt": newtons(loads.lateral_N[phase, block])}
    for symbol, each in _end_loads(guide, result, phase, block):
        signed[symbol] = each.result
        yield each
    moments = loads.moments_Nm[phase, block]
    terms = list(zip("xyz", ratings.load_per_moment, moments.tolist(), strict=True))
    source = "k is the maker's moment factor." if ratings.moment_factors_per_m else "k = C0 / M0."
    load = float(equivalent_loads([ratings.rule], borne.corners)[not static][0, phase, block])
    note = ""
    if not np.isclose(load, (borne.peak_N if static else borne.maximum_N)[0, phase, block]):
        note = "The varying force relieves this block, so its maximum load comes while that force is zero."
    if is_plain_sum(guide):
        note = f"{source * bool(moments.any())} {note}".strip()
        yield _with_moments(f"Equivalent load: {where}", "P", "|{Pr}| + |{Pt}|", terms, load, note, signed)
        return

    counts = weights(ratings.rule, static)
    pressed, lifted = (each[0, phase, block] for each in by_corner([counts], borne.corners))
    lifts = bool(lifted > pressed + NO_LOAD_N)
    pressing, lifting, lateral = (_at(each, phase, block) for each in borne.corners)
    radial, symbol, name = (lifting, "PL", "Reverse radial") if lifts else (max(pressing, 0.0), "PR", "Radial")
    if lifts:
        terms[:2] = zip("xy", ratings.lift_per_moment, moments[:2].tolist(), strict=True)
    source = source.replace("C0 / M0", "the basic static load rating in this direction / M0")
    if moments[:2].any():
        title = f"{name} load at the {'lifted' if lifts else 'pressed'} corner: {where}"
        yield _with_moments(title, symbol, "−" * lifts + "{Pr}", terms[:2], radial, source, signed)
    if moments[2]:
        yield _with_moments(f"Lateral load with yaw: {where}", "PT", "|{Pt}|", terms[2:], lateral, source, signed)

    x, y = (counts.lifting if lifts else counts.pressing), counts.lateral
    why = f"X and Y are {'C0' if static else 'C'} over the rating in each direction."
    if min(radial, lateral) > NO_LOAD_N:
        x, y = counts[5:7] if lifts else counts[3:5]
        if (ratings.rule.xy_reverse or ratings.rule.xy_lateral) and (lifts or ratings.rule.xy_when_pressed):
            why = f"X and Y are {guide.vendor}'s, divided by the ratio of the rating that they are printed for."
    formula, both = f"X·{symbol} + Y·PT", "{X} × {R}, {Y} × {T}"
    numbers = both.replace(",", " +")
    if counts.smaller != 1:
        formula = f"max(X·{symbol}, Y·PT) + {counts.smaller:g}·min(X·{symbol}, Y·PT)"
        numbers = f"max({both}) + {counts.smaller:g} × min({both})"
    yield step(
        f"{'Static' if static else 'Dynamic'} equivalent load: {where}",
        f"{'P0' if static else 'P'} = {formula}",
        numbers,
        newtons(load),
        f"{symbol} {'lifts' if lifts else 'presses'} the block and PT pushes it sideways. {why} {note}".strip(),
        X=x,
        Y=y,
        R=newtons(radial),
        T=newtons(lateral),
    )


def is_plain_sum(guide: ProfileGuide) -> bool:
    """Whether one sum of magnitudes serves every direction, and both the life and the static safety factor."""
    ratings = guide.ratings
    counts = {*weights(ratings.rule, True), *weights(ratings.rule, False)}
    return counts == {1} and ratings.lift_per_moment == ratings.load_per_moment[:2]


def _at(loads: Array, phase: int, block: int) -> float:
    return loads[..., phase, block].item()


def _with_moments(
    title: str, symbol: str, numbers: str, terms: list[_Term], load_N: float, note: str, values: dict[str, Figure]
) -> Step:
    formula = f"{symbol} = {numbers.format(Pr='Pr', Pt='Pt')}"
    for axis, per_m, moment in terms:
        if moment:
            formula, numbers = f"{formula} + k{axis}·|M{axis}/n|", f"{numbers} + {{k{axis}}} × |{{M{axis}}}|"
            values = values | {f"k{axis}": Figure(per_m, "1/m"), f"M{axis}": Figure(moment, "N·m")}
    return step(title, formula, numbers, newtons(load_N), note, **values)


def _end_loads(guide: ProfileGuide, result: Result, phase: int, block: int) -> Iterator[tuple[str, Step]]:
    """Where the maker's factor for blocks in close contact gives this block more than the force couple does."""
    loads = result.loads
    for run, (pressing, lifting, yaw) in rated_runs(result.design, guide.ratings, guide.length_mm, loads.x_mm):
        if block not in (run.start, run.stop - 1):
            continue
        for symbol, name, forces, factors in (
            ("Pr", "Radial", loads.radial_N[phase, run], (pressing, lifting)),
            ("Pt", "Lateral", loads.lateral_N[phase, run], (yaw, yaw)),
        ):
            end = with_end_loads(forces, loads.x_mm[run], *factors)[block - run.start]
            if abs(end - forces[block - run.start]) > NO_LOAD_N:
                raised = end > forces.mean()
                sign = "+" if raised else "−"
                yield symbol, step(
                    f"{name} load in close contact: block {block + 1}",
                    f"{symbol} = mean load {sign} K·|M|",
                    f"{{mean}} {sign} {{K}} × |{{M}}|",
                    newtons(end),
                    f"M is the moment on the {len(forces)} blocks together, and K follows from {guide.vendor}'s "
                    "figures for blocks in close contact. This is more than the force couple gives.",
                    mean=newtons(forces.mean()),
                    K=Figure(factors[not raised], "1/m"),
                    M=Figure(float(run_moment_Nm(forces, loads.x_mm[run])), "N·m"),
                )  # fmt: skip
