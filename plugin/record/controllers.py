"""Which kind of controller a program was written for."""

from __future__ import annotations

import re

_START = rb"^[ \t]*(?:N\d+ *)?"
# The surest sign first. A mill uses a printer's M codes too: on a Haas, M83 is the air jet.
_SIGNS = (
    ("klipper", _START + rb"(?:SET_VELOCITY_LIMIT|(?:PRINT_START|START_PRINT)\b)|flavor *[=:] *klipper"),
    ("marlin", _START + rb"G0?1(?![\d.])[^;(\n]*E *[-.\d]"),
    ("fanuc", rb"^(?:[O:]\d+|<[^<>\n]+>)[ \t]*(?:\(.*)?$"),
    ("linuxcnc", _START + rb"(?:[A-Z][-+.\d]+ *)*?G(?:4[039]|64|73|8[1-69]|91\.1|94)(?![\d.])"),
    ("marlin", _START + rb"(?:M(?:8[234]|808|10[49]|117|1[49]0|20[1345]|280|[34]00)\b|G0?4 *S)"),
)


def controller_of(data: bytes) -> str:
    """The kind of controller that the program's first and last lines point to."""
    ends = data if len(data) < 200_000 else data[:150_000] + b"\n" + data[-50_000:]
    return next((name for name, sign in _SIGNS if re.search(sign, ends, re.M | re.I)), "linuxcnc")
