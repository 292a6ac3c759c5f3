"""A design: the one description of an axis that everything else follows from."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import Field, PlainValidator, model_validator

from ..guides.guide import Guide
from ..units import dimensions as dim
from ..units.errors import InputError, Problem, nearest, quoted
from ..units.parsing import Typed
from ..units.quantities import OPTIONAL_QUANTITY, QUANTITY
from . import limits
from .application import ApplicationName
from .bare_numbers import doubtful_numbers
from .choices import Factors, Options, Require, Select, Wear
from .fields import FilePath, Measured, PathName, Table, Tables, Text, bounded, choice, derived, listed
from .hardware import BellowsChoice, PlateChoice, RailChoice
from .layout import Layout
from .loads import Force, Forces, Mass, Masses
from .motion import Motion, Phase
from .output import DrawingChoice, Output
from .rollers import Rollers
from .section import Section
from .sliding import Sliding
from .stiffness import NamedPoint, Stiffness

if TYPE_CHECKING:
    from .derived import Stack
else:
    Stack = derived("Stack")

FORMAT = 1
_MAX_IDLE_REPORTED = 5
NO_STROKE = Problem("motion.stroke", "missing", 'this key is missing. Add stroke = "500 mm", or the rail\'s length')


def known_format(value: object) -> int:
    if bounded(value, dim.NUMBER, 1, limits.MAGNITUDE) != FORMAT:
        raise InputError(
            f"{quoted(value)} is not a format that this Guideway reads. Write {FORMAT}, or upgrade Guideway",
            code="unsupported",
        )
    return FORMAT


Angle = Annotated[float, *Measured(dim.ANGLE, -360, 360).one()]
Mounting = Annotated[
    str, choice("horizontal", "ceiling", "wall", "vertical", floor="horizontal", inverted="ceiling", side="wall")
]


class Design(Section):
    """Takes the keys of a design file, with each table as a dict or as its own class.

    >>> design = Design(guide="LSH30HL", motion={"stroke": "1.5 m"}, mass=[{"mass": "70 kg"}])
    >>> design.motion.stroke_mm, design.replace(motion={"stroke": 800}).motion.stroke_mm
    (1500.0, 800.0)
    """

    if TYPE_CHECKING:

        def __init__(
            self,
            *,
            format: int | None = ...,
            name: str | None = ...,
            application: str | None = ...,
            guide: str | Guide | None = ...,
            catalogs: PathName | Sequence[PathName] = ...,
            own_guide: Tables = ...,
            mounting: str | None = ...,
            pitch: Typed | None = ...,
            roll: Typed | None = ...,
            gravity: Typed | None = ...,
            temperature: Typed | None = ...,
            layout: Layout | Table = ...,
            motion: Motion | Table = ...,
            phase: Sequence[Phase | Table] = ...,
            mass: Sequence[Mass | Table] = ...,
            force: Sequence[Force | Table] = ...,
            point: Tables = ...,
            stiffness: Table = ...,
            factors: Table = ...,
            require: Table = ...,
            options: Table = ...,
            select: Table = ...,
            rail: Table = ...,
            bellows: Table = ...,
            wear: Table = ...,
            sliding: Table = ...,
            rollers: Table = ...,
            base: Table = ...,
            table: Table = ...,
            output: Table = ...,
            drawing: Table = ...,
            stack: Table = ...,
        ) -> None: ...

    format: Annotated[int, PlainValidator(known_format)] = FORMAT
    name: Text = ""
    application: ApplicationName | None = None
    guide: Text | None = None
    catalogs: Annotated[tuple[FilePath, ...], listed(20, "tables")] = ()
    own_guides: Annotated[tuple[dict[str, Any], ...], listed(100, "guides")] = Field(default=(), alias="own_guide")
    """Rows as in the user's own table. A result keeps its guide's row here, so that it needs no other file."""
    mounting: Mounting = "horizontal"
    pitch_deg: Angle = 0.0
    roll_deg: Angle = 0.0
    gravity_m_s2: Annotated[float, *Measured(dim.ACCELERATION, 0, 1000).one()] = dim.STANDARD_GRAVITY
    temperature_degC: Annotated[float, *Measured(dim.TEMPERATURE, -273, 1000).one()] | None = None

    layout: Layout = Field(default_factory=Layout.model_construct)
    motion: Motion = Field(default_factory=Motion.model_construct)
    phases: Annotated[tuple[Phase, ...], listed(limits.PHASES, "phases")] = Field(default=(), alias="phase")
    masses: Masses = Field(default=(), alias="mass")
    forces: Forces = Field(default=(), alias="force")
    points: Annotated[tuple[NamedPoint, ...], listed(limits.POINTS, "points")] = Field(default=(), alias="point")
    stiffness: Stiffness | None = None
    factors: Factors = Field(default_factory=Factors.model_construct)
    require: Require = Field(default_factory=Require.model_construct)
    options: Options = Field(default_factory=Options.model_construct)
    select: Select = Field(default_factory=Select.model_construct)
    rail: RailChoice = Field(default_factory=RailChoice.model_construct)
    bellows: BellowsChoice | None = None
    wear: Wear = Field(default_factory=Wear.model_construct)
    sliding: Sliding = Field(default_factory=Sliding.model_construct)
    rollers: Rollers = Field(default_factory=Rollers.model_construct)
    base: PlateChoice = Field(default_factory=PlateChoice.model_construct)
    table: PlateChoice = Field(default_factory=PlateChoice.model_construct)
    output: Output = Field(default_factory=Output.model_construct)
    drawing: DrawingChoice = Field(default_factory=DrawingChoice.model_construct)
    stack: Stack | None = None
    """Written for an axis of a machine: the axes that it carries and rides on."""

    if TYPE_CHECKING:
        pitch = roll = gravity = QUANTITY
        temperature = OPTIONAL_QUANTITY

    @model_validator(mode="before")
    @classmethod
    def _name_the_guide(cls, keys: Any) -> Any:
        guide = keys.get("guide") if isinstance(keys, Mapping) else None
        if not isinstance(guide, Guide):
            return keys
        return {**keys, "guide": guide.typed or guide.name} | ({"own_guide": [own_row(guide)]} if guide.own else {})

    def to_dict(self) -> dict[str, Any]:
        """The keys of a design file that reads back the same. Numbers whose unit is in doubt stay in doubt."""
        return self._written(as_typed=bool(doubtful_numbers(self, self.require.max_deflection_mm)))

    @property
    def loads(self) -> tuple[Mass | Force, ...]:
        """The masses and forces outside the phases."""
        return *self.masses, *self.forces

    @property
    def lacks_stroke(self) -> bool:
        """Then the stroke is what the rail's length allows."""
        return self.motion.stroke_mm is None and not (self.phases or self.motion.record)

    def with_stroke(self, stroke_mm: float) -> Self:
        return self.model_copy(update={"motion": self.motion.model_copy(update={"stroke_mm": stroke_mm})})

    @property
    def asks_for_stiffness(self) -> bool:
        return bool(self.points) or self.stiffness is not None

    @property
    def has_moving_mass(self) -> bool:
        masses = (*self.masses, *(mass for phase in self.phases if not phase.at_rest for mass in phase.masses))
        return self.layout.moving == "rail" or any(mass.mass_kg and mass.when != "rest" for mass in masses)

    def rate_problems(self, rate_known: bool) -> Iterator[Problem]:
        if (life := self.require.life) and life.unit in ("h", "years") and not rate_known:
            yield Problem("require.life", "missing", f"a life of {life} needs motion.cycles_per_minute. Add it")

    @model_validator(mode="after")
    def _hangs_together(self) -> Self:
        timed = bool(self.motion.cycles_per_minute or self.motion.record) or any(phase.time_s for phase in self.phases)
        problems = [
            *self._motion_problems(),
            *self._load_name_problems(),
            *islice(self._idle_load_problems(), _MAX_IDLE_REPORTED),
            *self.rate_problems(timed),
        ]
        blocks = len(self.layout.rail_y_mm) * len(self.layout.block_x_mm)
        if len(self.phases) * blocks > limits.PHASES_TIMES_BLOCKS:
            message = f"phases times blocks is past the limit of {limits.PHASES_TIMES_BLOCKS}. Merge some"
            problems.append(Problem("phase", "past_limit", message))
        for key in self.require.stated() if not self.points else ():
            if key in ("max_deflection", "min_stiffness"):
                message = 'this holds at a point. Add one, such as [[point]] with name = "tool" and at = [0, 0, 200]'
                problems.append(Problem(f"require.{key}", "missing", message))
        lengths = self.layout.table_length_mm, self.table.length_mm
        if None not in lengths and lengths[0] != lengths[1]:
            message = "layout.table_length gives another length for the same table. Keep one"
            problems.append(Problem("table.length", "conflict", message))
        if problems:
            raise InputError(problems)
        return self

    def _motion_problems(self) -> Iterator[Problem]:
        motion = self.motion
        ramped = motion.acceleration_m_s2 or motion.deceleration_m_s2
        yield from motion.record_problems()
        if motion.record:
            if self.phases:
                yield Problem("phase", "conflict", f"the {motion.record} replaces [[phase]]. Keep one or the other")
            return
        if self.phases and ramped:
            yield Problem(
                "motion", "conflict", "[[phase]] replaces acceleration and deceleration. Keep one or the other"
            )
        if self.phases and all(phase.at_rest for phase in self.phases):
            yield Problem("phase", "missing", "every phase is at rest. Add those that move, each with its distance")
        # An order code may state the rail's length. Whether it does shows once the guide is looked up.
        may_state_length = len(re.findall(r"\d+", self.guide or "")) > 1
        if self.lacks_stroke and not (self.rail.length_mm or may_state_length):
            yield NO_STROKE
        if not self.phases and ramped and motion.speed_m_s is None:
            yield Problem("motion.speed", "missing", 'an acceleration needs a speed to reach. Add speed = "0.5 m/s"')

    def _idle_load_problems(self) -> Iterator[Problem]:
        """A load for one stroke, or for rest, may be called for by other phases alone."""
        both_ways = len({phase.direction for phase in self.phases if not phase.at_rest}) > 1
        message = "this load never acts, for its `when` does not match its phase. Take `when` out"
        called: dict[str | None, set[str]] = {}
        stroke = next((phase.direction for phase in reversed(self.phases) if not phase.at_rest), "out")
        for number, phase in enumerate(self.phases, 1):
            stroke = stroke if phase.at_rest else phase.direction
            whens = {"both", *([stroke] if both_ways else ["out", "back"]), "rest" if phase.at_rest else "feed"}
            for name in phase.loads:
                called.setdefault(name, set()).update(whens)
            if ({mass.when for mass in phase.masses} | {force.when for force in phase.forces}) - whens:
                yield Problem(f"phase[{number}]", "conflict", message)
        listed_loads: dict[str, tuple[Mass | Force, ...]] = {"mass": self.masses, "force": self.forces}
        for key, loads in listed_loads.items():
            for number, load in enumerate(loads, 1):
                if load.when not in called.get(load.name, {load.when}):
                    yield Problem(f"{key}[{number}]", "conflict", message)

    def _load_name_problems(self) -> Iterator[Problem]:
        names = {load.name for load in self.loads if load.name}
        for number, phase in enumerate(self.phases, 1):
            for name in set(phase.loads) - names:
                hint = "".join(f"Did you mean {quoted(close)}?" for close in nearest(name, names, 1))
                message = f"no mass or force is named {quoted(name)}. {hint or 'Give one this name'}"
                yield Problem(f"phase[{number}].loads", "unknown_name", message)
                return


def own_row(guide: Guide) -> dict[str, Any]:
    """A user's guide as a design holds it."""
    return {column: value for column, value in guide.row().items() if value is not None}
