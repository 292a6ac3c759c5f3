"""A profile rail guide's formulas with their numbers put in, for the blocks that govern."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...guides.guide import ProfileGuide
from ...rating.factors import RatingFactors
from ...rating.life import NO_LOAD_N
from ...rating.preload import preload_N
from ...results.drive_steps import peak_row
from ...results.result import Figure, Result, Step
from ...results.steps import duty_steps, mean_step, newtons, rail_steps, share_steps, step
from .equivalent_steps import equivalent_steps, is_plain_sum
from .friction import Resistance
from .rating import Borne


def profile_working(
    guide: ProfileGuide, factors: RatingFactors, borne: Borne, drag: Resistance, result: Result
) -> Iterator[Step]:
    phase, block = (int(index) for index in np.unravel_index(result.equivalent_N.argmax(), result.equivalent_N.shape))
    symbols = {factor.symbol: factor.value for factor in factors.listed()}
    shown = [*share_steps(result, phase, block), *equivalent_steps(guide, borne, result, phase, block, static=True)]
    yield from shown
    yield step(
        "Static safety factor",
        "fs = fH·fT·fC·C0 / Pmax",
        "{fH} × {fT} × {fC} × {C0} / {P}",
        Figure(result.static_safety),
        C0=newtons(guide.ratings.C0_N),
        P=newtons(result.max_load_N),
        **symbols,
    )
    worn = int(borne.mean_N[0].argmax())
    if not is_plain_sum(guide):
        phase = int((borne.maximum_N[0, :, worn] * result.cycle.running).argmax())
        dynamic = (
            *share_steps(result, phase, worn),
            *equivalent_steps(guide, borne, result, phase, worn, static=False),
        )
        yield from (each for each in dynamic if each not in shown)
    mean = result.blocks[worn].mean_load_N
    yield from _wearing(guide, result, borne, worn)
    yield mean_step(f"Mean load: block {worn + 1}", result, borne.wearing_N[0, :, worn], guide.ratings.exponent, mean)
    yield step(
        f"Rating life: block {worn + 1}",
        "L = a1 · (fH·fT·fC / fW · C / Pm)ᵉ · basis",
        "{a1} × ({fH} × {fT} × {fC} / {fW} × {C} / {Pm})^{e} × {basis}",
        Figure(result.life_km, "km"),
        C=newtons(guide.ratings.C_N),
        Pm=newtons(mean),
        e=guide.ratings.exponent,
        basis=Figure(guide.ratings.basis_km, "km"),
        **symbols,
    )
    yield from duty_steps(result)
    yield from _drive(result, drag)
    yield from rail_steps(result)


def _wearing(guide: ProfileGuide, result: Result, borne: Borne, block: int) -> Iterator[Step]:
    """Shown only where the load that wears is not simply the equivalent load, for the phase that differs most."""
    low, high, varied, wearing = (
        loads[0, :, block] for loads in (borne.minimum_N, borne.maximum_N, borne.varied_N, borne.wearing_N)
    )
    names, running = result.cycle.names, result.cycle.running
    phase = int(((high - low) * running).argmax())
    if running[phase] and high[phase] - low[phase] > NO_LOAD_N:
        yield step(
            f"Varying load: block {block + 1}, {names[phase]}",
            "P = Pmin + k·(Pmax − Pmin)",
            "{low} + {k} × ({high} − {low})",
            newtons(varied[phase]),
            "Pmin and Pmax are the loads without and with the varying forces. Each phase is treated so.",
            k=float((varied[phase] - low[phase]) / (high[phase] - low[phase])),
            low=newtons(low[phase]),
            high=newtons(high[phase]),
        )
    phase = int(((wearing - varied) * running).argmax())
    if running[phase] and wearing[phase] > varied[phase]:
        element = guide.ratings.element
        yield step(
            f"Load with preload: block {block + 1}, {names[phase]}",
            f"P′ = Fpr·(1 + P / ({element.lift_off:g}·Fpr))^{element.contact_exponent:.3g}",
            "{F} × (1 + {P} / ({r} × {F}))^{n}",
            newtons(wearing[phase]),
            f"Above {element.lift_off:g}·Fpr the {element.name}s' preload is relieved and P′ = P. "
            "Each phase is treated so.",
            F=newtons(preload_N(result.design, guide)),
            P=newtons(varied[phase]),
            r=element.lift_off,
            n=element.contact_exponent,
        )


def _drive(result: Result, drag: Resistance) -> Iterator[Step]:
    phase, name, direction, sign = peak_row(result.cycle, result.phase_drive_N)
    friction = result.phase_friction_N if direction else None
    if friction is not None:
        yield step(
            f"Friction: {name}",
            "Ff = μ·ΣP + n·f",
            "{mu} × {P} + {n} × {f}",
            newtons(friction[phase]),
            "f is one block's seal and preload drag." + " What is not stated counts as zero." * bool(drag.unknown),
            mu=drag.coefficient or 0,
            P=newtons(result.equivalent_N[phase].sum()),
            n=len(result.blocks),
            f=newtons(drag.drag_N or 0),
        )
    resisting = 0.0 if friction is None else float(friction[phase])
    yield step(
        f"Drive force: {name}",
        f"F = S·|−Fx {sign} Ff|",
        f"{{S}} × |−{{Fx}} {sign} {{Ff}}|",
        Figure(result.drive_force_N, "N"),
        "Fx is the sum of weight, inertia and forces along the rails.",
        S=result.design.factors.drive or 1,
        Fx=newtons(direction * resisting - result.phase_drive_N[phase]),
        Ff=newtons(resisting),
    )
