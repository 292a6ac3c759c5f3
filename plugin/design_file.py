"""Reading a design from its TOML file, or from a file that carries a result."""

from __future__ import annotations

import os
import re
import tomllib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, cast

from ..calc.design.design import Design
from ..calc.design.fields import folded
from ..calc.units.errors import InputError, Problem, nearest
from ..calc.units.parsing import WrittenNumber
from ..catalog import lookup
from ..catalog.user.text_files import read_text

_CARRIERS = (".step", ".stp", ".dxf", ".json")
_VALUE_ENDS = r"(?=[ \t\u00a0]*(?:[,\]}#]|$))"
_KEPT = r""""(?:[^"\\]|\\.)*"|'[^']*'|#.*"""
# A proper string or a comment is passed over, so that curly quotes inside it stay as typed.
_CURLY = re.compile(
    rf""""([^"“]*?)[“”]{_VALUE_ENDS}|{_KEPT}|[“”„«](.*?)[“”»"]{_VALUE_ENDS}|[‘’‚](.*?)[‘’']{_VALUE_ENDS}"""
)
_LONGEST_LINE = 2000
_GIVE_A_STROKE = ("stroke", "motion", "phase", "trace", "program")


def load(path: str | os.PathLike[str]) -> Design:
    """Read a design from its file.

    Args:
        path: A TOML design file in any usual encoding, or a STEP, DXF or JSON file that Guideway wrote.

    Returns:
        The design. Paths in it count from the file's folder, and each mass from a model is weighed.
        A machine file gives a `Machine`.

    Raises:
        InputError: The file cannot be read, or holds errors. `problems` lists them all.
    """
    file = Path(path)
    return design_of(keys_in(file), file.parent, str(file))


def keys_in(file: Path) -> dict[str, Any]:
    if file.suffix.lower() not in _CARRIERS:
        return toml_keys(read_text(file).removeprefix("\ufeff"), str(file))
    from ..exporters.readback import read_result

    stored = read_result(file)
    if not isinstance(keys := stored.get("design") or stored.get("machine"), dict):
        raise InputError(f"{file} holds a single part, not an axis. Name a design file", code="unsupported")
    return keys


def is_machine(keys: Mapping[str, Any]) -> bool:
    return any(
        folded(str(key)) in ("axis", "axes") and isinstance(value, list | tuple | Mapping)
        for key, value in keys.items()
    )


def loads(text: str, folder: str | os.PathLike[str] = ".", name: str = "") -> Design:
    """Read a design from TOML text.

    Args:
        text: What a design file holds.
        folder: Where its relative paths start.
        name: Stands in front of any error message.

    Returns:
        The design, as from `load`.

    Raises:
        InputError: The text holds errors. `problems` lists them all.
    """
    return design_of(
        toml_keys(text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n"), name), Path(folder), name
    )


def design_of(keys: dict[str, Any], folder: Path, name: str) -> Design:
    if is_machine(keys):
        from ..calc.design.machine import Machine

        try:  # Typed as the usual case, so that `load(path).replace(...)` needs no narrowing.
            return cast(Design, Machine.from_dict({"folder": str(folder.absolute())} | keys))
        except InputError as error:
            raise error.in_file(name) from None
    try:
        design = Design.from_dict(keys)
    except InputError as error:
        plain = {folded(key): value for key, value in keys.items()}
        problems = [*_guide_problems(plain), *error.problems, *_missing_stroke(plain, error.problems)]
        raise InputError(problems, source=name) from None
    tables = tuple(from_folder(folder, table) for table in design.catalogs)
    records = {key: from_folder(folder, path) for key in ("program", "trace") if (path := getattr(design.motion, key))}
    located = {"motion": design.motion.model_copy(update=records)} if records else {}
    try:
        return weighed(design.model_copy(update={"catalogs": tables, **located}), folder)
    except InputError as error:
        raise error.in_file(name) from None


def from_folder(folder: Path, path: str) -> str:
    return str((folder / path.replace("\\", "/")).absolute())


def weighed(design: Design, folder: Path = Path()) -> Design:
    """With figures in place of the models that its masses name."""
    if not any(mass.model for masses in (design.masses, *(phase.masses for phase in design.phases)) for mass in masses):
        return design
    from .masses import with_models_weighed

    return with_models_weighed(design, folder)


def _guide_problems(keys: dict[str, Any]) -> tuple[Problem, ...]:
    """The guide is looked up only in a check, but a wrong name belongs among the file's other errors."""
    if isinstance(keys.get("guide"), str) and not keys.keys() & {"catalogs", "own_guide"}:
        try:
            lookup.guide(keys["guide"])
        except InputError as error:
            return error.under("guide").problems
    return ()


def _missing_stroke(keys: dict[str, Any], known: Sequence[Problem]) -> list[Problem]:
    """A design sees this only once its keys are sound, so it is asked again without those that are not."""
    wrong, motion = {problem.key for problem in known}, keys.get("motion", {})
    if not isinstance(motion, dict) or any(nearest(key.rpartition(".")[2], _GIVE_A_STROKE) for key in wrong):
        return []
    sound = {key: value for key, value in motion.items() if f"motion.{folded(key)}" not in wrong}
    try:
        Design.from_dict({key: keys.get(key) for key in ("guide", "phase", "rail")} | {"motion": sound})
    except InputError as error:
        return [problem for problem in error.problems if problem.key == "motion.stroke"]
    return []


def toml_keys(text: str, name: str) -> dict[str, Any]:
    try:
        try:
            return tomllib.loads(text, parse_float=WrittenNumber)
        except tomllib.TOMLDecodeError:
            text = "\n".join(_as_meant(line) for line in text.split("\n"))
            return tomllib.loads(text, parse_float=WrittenNumber)
    except tomllib.TOMLDecodeError as error:
        raise InputError([_syntax_problem(str(error), text)], source=name) from None
    except (RecursionError, ValueError):
        message = "A list is nested too deep, or a number is too long. Simplify it"
        raise InputError(message, code="past_limit", source=name) from None


def _as_meant(line: str) -> str:
    """Undo what a word processor does to a line: curly quotes, wide spaces and typographic minus signs."""
    if line.isascii() or len(line) > _LONGEST_LINE:
        return line

    def straight(match: re.Match[str]) -> str:
        inner = next((group for group in match.groups() if group is not None), None)
        return match[0] if inner is None else '"' + inner.replace("\\", "\\\\").replace('"', '\\"') + '"'

    parts = re.split(r"""("(?:[^"\\]|\\.)*"|'[^']*'|#.*)""", _CURLY.sub(straight, line))
    plain = str.maketrans("\u00a0\u2009\u202f\u3000\u2212\u2013", "    --", "\u200b")
    return "".join(part if index % 2 else part.translate(plain) for index, part in enumerate(parts))


def _syntax_problem(error: str, text: str) -> Problem:
    # Before Python 3.14, tomllib gives the place and the cause in its message alone.
    place = re.search(r" \(at line (\d+), column \d+\)", error)
    if place is None:
        return Problem("", "unreadable_file", f"This is not valid TOML: {error}. Close the quote or the bracket")
    *earlier, line = text.split("\n")[: int(place[1])]
    line = line.strip()
    if _is_toml(line) and not _is_toml("\n".join(earlier)):
        fix = "Close the bracket or the quote on a line before it"
    elif _is_toml(line):
        fix = "This key or table is given twice. Keep one; write [[mass]] in double brackets to repeat it"
    elif "\\" in line:
        fix = "Write a path with / or in single quotes"
    elif re.fullmatch(r"[\w\- ]+=[^\"']+", line[:80]):
        fix = 'Put text and values with units in quotes, such as stroke = "1.5 m"'
    else:
        fix = 'A line is key = "value", or a [table]'
    return Problem(f"line {place[1]}", "unreadable_file", f"{line[:80]!r} is not valid TOML. {fix}")


def _is_toml(text: str) -> bool:
    try:
        tomllib.loads(text)
    except (ValueError, RecursionError):
        return False
    return True
