"""The result of checking a machine: each axis's own result, by its name."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ..design.machine import Frame, Machine
from .notices import Notice
from .result import Result

MACHINE_FORMAT = 1


@dataclass(frozen=True, eq=False)
class MachineResult:
    """Each axis's `design` holds what the others put on it, so it checks again on its own."""

    machine: Machine = field(repr=False)
    """With each design in it and each guide named, so that it needs no other file."""
    axes: Mapping[str, Result]
    carried_kg: Mapping[str, float] = field(repr=False)
    """What each axis carries of the others, with their rails and blocks."""
    warnings: tuple[Notice, ...] = field(default=(), repr=False)
    """The machine's own. Each axis has more."""

    @property
    def name(self) -> str:
        return self.machine.name

    @property
    def frames(self) -> dict[str, Frame]:
        return self.machine.frames

    @property
    def passed(self) -> bool:
        return all(result.passed for result in self.axes.values())

    @property
    def verdict(self) -> str:
        return "PASSED" if self.passed else "FAILED"

    @property
    def dangers(self) -> tuple[Notice, ...]:
        """The machine's own, and those of all the axes, each with its axis's name in front."""
        return tuple(notice for notice in self.warnings if notice.level == "danger") + tuple(
            replace(notice, message=f"{name}: {notice.message}")
            for name, result in self.axes.items()
            for notice in result.dangers
        )

    @property
    def axes_apart(self) -> dict[str, Result]:
        """Each with the machine's own dangers, for the papers that are read without the machine's report."""
        dangers = tuple(notice for notice in self.warnings if notice.level == "danger")
        return {name: replace(each, warnings=(*dangers, *each.warnings)) for name, each in self.axes.items()}

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON's types, with the keys of docs/reference/machines.md."""
        return {
            "format": MACHINE_FORMAT,
            "passed": self.passed,
            "verdict": self.verdict,
            "name": self.name,
            "axes": {name: result.to_dict() for name, result in self.axes.items()},
            "carried_kg": dict(self.carried_kg),
            "machine": self.machine.to_dict(),
            "warnings": [dict(vars(notice)) for notice in self.warnings],
        }

    def to_json(self, indent: int | None = 2) -> str:
        return json.dumps(self.to_dict(), indent=indent, allow_nan=False)
