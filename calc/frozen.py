"""Making and copying frozen records in a fraction of the usual time: a selection makes thousands.

These are for a record without a `__post_init__`. A copy keeps its cached properties, so they must still hold.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeVar

Record = TypeVar("Record")
_set = object.__setattr__


def made(record: type[Record], /, **fields: Any) -> Record:
    """A field that is left out must have a plain default."""
    instance = object.__new__(record)
    _set(instance, "__dict__", fields)
    return instance


if TYPE_CHECKING:  # So mypy checks the names and the types of the fields.
    from dataclasses import replace as changed
else:

    def changed(record, /, **fields):
        """As `dataclasses.replace`."""
        copy = object.__new__(type(record))
        _set(copy, "__dict__", record.__dict__ | fields)
        return copy


__all__ = ["changed", "made"]
