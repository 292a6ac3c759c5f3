"""Doing a step once for all the guides of a selection that it is the same for.

Hundreds of guides bear a few sets of loads and share their rails. A step that is marked `reused` depends on its
arguments alone, and nobody changes what it gives. Outside `Answers`, as in a check, it is simply called.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from contextvars import ContextVar, Token
from functools import wraps
from types import GeneratorType
from typing import Any, TypeVar, cast

Step = TypeVar("Step", bound=Callable[..., Any])
_Known = dict[Hashable, tuple[Any, bool, object]]
_in_use: ContextVar[_Known | None] = ContextVar("answers", default=None)


class Answers:
    """What the reused steps gave for one design. They are consulted inside `with`, and go when this object does.

    >>> step = reused()(lambda size: [size])
    >>> with Answers():
    ...     step(15) is step(15), step(15) is step(20)
    (True, False)
    >>> step(15) is step(15)
    False
    """

    def __init__(self) -> None:
        self._known: _Known = {}
        self._entered: list[Token[_Known | None]] = []

    def __enter__(self) -> None:
        self._entered.append(_in_use.set(self._known))

    def __exit__(self, *_: object) -> None:
        _in_use.reset(self._entered.pop())


def reused(by_identity: int = 0) -> Callable[[Step], Step]:
    """The first `by_identity` arguments must be the very same objects, as suits a design or an array; the rest, equal.

    Never give a guide by its value: two guides are equal whatever their makers' tables say. A call that names an
    argument is not reused.
    """

    def decorate(step: Step) -> Step:
        @wraps(step)
        def answer(*arguments: Any, **named: Any) -> Any:
            if (known := _in_use.get()) is None or named:
                return step(*arguments, **named)
            key: Hashable
            if by_identity == 0:  # The common cases are spelt out, which halves their time.
                key = step, arguments
            elif by_identity == 1:
                key = step, id(arguments[0]), arguments[1:]
            elif by_identity == 2:
                key = step, id(arguments[0]), id(arguments[1]), arguments[2:]
            else:
                key = step, *map(id, arguments[:by_identity]), arguments[by_identity:]
            if (found := known.get(key)) is None:
                given = step(*arguments)
                lazy = type(given) is GeneratorType
                # The arguments are kept, so that no other object can get their identity.
                found = known[key] = tuple(given) if lazy else given, lazy, arguments
            return iter(found[0]) if found[1] else found[0]

        return cast(Step, answer)

    return decorate
