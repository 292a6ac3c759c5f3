"""A result as one line of JSON, in a fraction of the standard library's time: a selection writes hundreds."""

from __future__ import annotations

import json
from itertools import groupby
from typing import Any

from pydantic_core import to_json

from ..reuse import reused

# The large members that are the very same object for many guides.
_OFTEN_SHARED = frozenset(("blocks", "phases", "rail", "base"))
_OUR_SIGNS = "°±²³µ·×Ø"


def on_one_line(written: dict[str, Any]) -> str:
    """Like `json.dumps`, it is ASCII and refuses what is not a number."""
    members = []
    for shared, keys in groupby(written, _OFTEN_SHARED.__contains__):
        if shared:
            members += [_shared_member(written[key], key) for key in keys]
        else:
            members.append(_members({key: written[key] for key in keys}))
    return f"{{{','.join(members)}}}"


@reused(by_identity=1)
def _shared_member(value: Any, key: str) -> str:
    return _members({key: value})


def _members(written: dict[str, Any]) -> str:
    """Without the braces."""
    text = to_json(written).decode()
    if "NaN" in text or "Infinity" in text:
        text = json.dumps(written, separators=(",", ":"), allow_nan=False)
    for signs in (_OUR_SIGNS, text):  # Going through the whole text is slow, and seldom needed.
        for sign in () if text.isascii() else set(signs):
            if not sign.isascii() and sign in text:
                text = text.replace(sign, json.dumps(sign)[1:-1])
    return text[1:-1]
