"""The way out of the core: records keep floats, and give pint quantities on request."""

from __future__ import annotations

import inspect
from typing import TYPE_CHECKING, Any, cast

if TYPE_CHECKING:
    import pint

    class _Quantity:
        def __get__(self, record: object, owner: type) -> pint.Quantity[Any]: ...

    class _OptionalQuantity:
        # Typeshed's way to say "may be None" without making every use test for it.
        def __get__(self, record: object, owner: type) -> pint.Quantity[Any] | Any: ...


QUANTITY = cast("_Quantity", None)
OPTIONAL_QUANTITY = cast("_OptionalQuantity", None)

# Longer endings stand first, so that `rail_kg_per_m` is not read as a length.
UNIT_OF_SUFFIX = {
    "_kg_per_m": "kg/m",
    "_kg_m2": "kg*m**2",
    "_N_um": "N/um",
    "_Hz": "Hz",
    "_m_s2": "m/s**2",
    "_m_s": "m/s",
    "_mm": "mm",
    "_km": "km",
    "_um": "um",
    "_Nm": "N*m",
    "_N": "N",
    "_kg": "kg",
    "_deg": "degree",
    "_degC": "degC",
    "_cm3": "cm**3",
    "_s": "s",
}


def quantity(value: Any, unit: str) -> pint.Quantity[Any]:
    """A quantity of pint's application registry."""
    import pint  # Loading pint's definitions costs more than a whole check.

    made: pint.Quantity[Any] = pint.get_application_registry().Quantity(value, unit)  # type: ignore[no-untyped-call]
    return made


class _AsQuantity:
    def __init__(self, name: str, unit: str) -> None:
        self.name, self.unit = name, unit

    def __get__(self, record: object, owner: type) -> pint.Quantity[Any] | None:
        if record is None:  # Else a dataclass or pydantic would take it for a field's default.
            raise AttributeError(self.name)
        value = getattr(record, self.name)
        return None if value is None else quantity(value, self.unit)


class WithQuantities:
    """For each float `name_unit` of a record, `name` is the same figure as a pint quantity.

    For editors and mypy, a record names these under `TYPE_CHECKING`, as `length = width = QUANTITY`.
    """

    def __init_subclass__(cls, **keys: Any) -> None:
        # A `__getattr__` would be simpler, but it slows down reading every other attribute.
        super().__init_subclass__(**keys)
        own = {*vars(cls), *inspect.get_annotations(cls)}
        for suffix, unit in UNIT_OF_SUFFIX.items():
            for name in [name for name in own if name.endswith(suffix) and name[0] != "_"]:
                if (plain := name.removesuffix(suffix)) not in own and not hasattr(cls, plain):
                    setattr(cls, plain, _AsQuantity(name, unit))
                    own.add(plain)
