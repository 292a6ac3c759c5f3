"""Warnings about what a designer may not have meant."""

from __future__ import annotations

from collections.abc import Iterator

from ..design.bare_numbers import doubtful_numbers
from ..design.design import Design
from ..mechanics.cycle import Cycle
from ..reuse import reused
from ..units.errors import one_of
from .motion_notices import motion_notices
from .notices import Notice

_MAX_KEYS_NAMED = 8


@reused(by_identity=1)
def design_notices(design: Design, cycle: Cycle, rolling: bool) -> Iterator[Notice]:
    traced = design.motion.spectrum and design.motion.spectrum.columns[-1].startswith("force")
    if not (design.loads or traced or any(phase.masses or phase.forces for phase in design.phases)):
        yield Notice("no_load", "The design has no mass and no force, so the figures say nothing yet.", "check")
    for unit, (symbol, keys) in doubtful_numbers(design, design.require.max_deflection_mm).items():
        more = [f"{len(keys) - _MAX_KEYS_NAMED} more"] * (len(keys) > _MAX_KEYS_NAMED)
        yield Notice(
            "bare_number",
            f"The numbers without a unit in {one_of([*keys[:_MAX_KEYS_NAMED], *more], 'and')} are read as mm, but "
            f'look like {unit}. If they are, the figures are far off. Write each with its unit: "{symbol}" or "mm".',
            "danger",
        )
    if design.lacks_stroke:
        message = f"No stroke is given. The rail allows {cycle.stroke_mm:g} mm, which is used."
        yield Notice("stroke_from_rail", message, "note")
    yield from motion_notices(design, cycle, rolling)
    layout = design.layout
    for key, spacing, count, one in (
        ("block_spacing", layout.block_spacing_mm, layout.blocks_per_rail, "block on each rail"),
        ("rail_spacing", layout.rail_spacing_mm, layout.rails, "rail"),
    ):
        if count == 1 and isinstance(spacing, float):
            message = f"The layout or the order code states one {one}, so layout.{key} is unused."
            yield Notice("spacing_unused", message, "check")
        if isinstance(spacing, tuple) and abs(middle := (spacing[0] + spacing[-1]) / 2) > 1e-6:
            message = (
                f"Loads are placed from the centre of the block pattern, which is at {middle:g} mm in layout.{key}."
            )
            yield Notice("positions_centred", message, "check")
