"""Bringing an object that an earlier release saved up to this one.

A new property needs no step: it is added with its default. For a new load, or any other change to what a document
holds, raise FORMAT, add the step from the format before, and add a saved document of the new format to the tests.
"""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

from ....calc.units.errors import GuidewayError
from .properties import add_missing, set_axes, suffixes_of, write_output

FORMAT = 3


def _summarise_verdict(obj: Any) -> None:
    """Format 2 has a payload, which an earlier release would leave out of the check without a word."""
    checked = json.loads(obj.Checked)
    if "Verdict" in checked["results"]:
        checked["results"]["VerdictSummary"] = checked["results"]["Verdict"]
        write_output(obj, "Checked", json.dumps(checked))
        write_output(obj, "VerdictSummary", obj.Verdict)


def _add_payloads(obj: Any) -> None:
    """Format 3 has the same for each axis of a machine."""
    if obj.GuidewayKind == "Machine":
        set_axes(obj, [suffix[1:] for suffix in suffixes_of(obj, "Guide")])


STEPS: dict[int, Callable[[Any], None]] = {1: _summarise_verdict, 2: _add_payloads}
"""By the format that each starts from. A step finds the old properties and the new ones."""


def migrate(obj: Any, kind: str) -> None:
    if is_newer(obj):
        return
    add_missing(obj, kind)
    while obj.GuidewayFormat < FORMAT:
        STEPS[obj.GuidewayFormat](obj)
        write_output(obj, "GuidewayFormat", obj.GuidewayFormat + 1)


def is_newer(obj: Any) -> bool:
    return bool(obj.GuidewayFormat > FORMAT)


def refuse_newer(obj: Any) -> None:
    if is_newer(obj):
        raise GuidewayError(
            f"{obj.Name} was saved by a later Guideway (format {obj.GuidewayFormat}; this one reads up to {FORMAT}). "
            "Upgrade Guideway, and run `guideway freecad install`"
        )
