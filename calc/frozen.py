"""Making and copying frozen records in a fraction of the usual time: a selection makes thousands.

These are for a record without a `__post_init__`.
"""

from __future__ import annotations

import dataclasses
from functools import update_wrapper
from typing import TYPE_CHECKING, Any, TypeVar, cast

Record = TypeVar("Record")
_set = object.__setattr__


def quick(record: type[Record]) -> type[Record]:
    """Above `@dataclass(frozen=True)`, for plain positional fields: its `__init__` then sets them all at once.

    >>> @quick
    ... @dataclasses.dataclass(frozen=True)
    ... class Hole:
    ...     x: float
    ...     y: float = 0.0
    >>> Hole(3), Hole(3) == Hole(y=0, x=3)
    (Hole(x=3, y=0.0), True)
    """
    target = cast(Any, record)
    fields = dataclasses.fields(target)
    plain = all(each.init and not each.kw_only and each.default_factory is dataclasses.MISSING for each in fields)
    if not plain or hasattr(record, "__post_init__"):
        raise TypeError(f"{record.__name__} needs the usual __init__")
    names = [each.name for each in fields]
    values = ", ".join(f"{name!r}: {name}" for name in names)
    init = eval(f"lambda self, {', '.join(names)}: _set(self, '__dict__', {{{values}}})")  # As `dataclass` writes it.
    init.__defaults__ = target.__init__.__defaults__
    target.__init__ = update_wrapper(init, target.__init__)
    return record


def made(record: type[Record], fields: dict[str, Any]) -> Record:
    """The record takes `fields` over. One that is left out must have a plain default."""
    instance = object.__new__(record)
    _set(instance, "__dict__", fields)
    return instance


if TYPE_CHECKING:  # So mypy checks the names and the types of the fields.
    from dataclasses import replace as changed
else:

    def changed(record, /, **fields):
        """As `dataclasses.replace`. The copy keeps the cached properties, so they must still hold."""
        copy = object.__new__(type(record))
        _set(copy, "__dict__", record.__dict__ | fields)
        return copy


__all__ = ["changed", "made", "quick"]
