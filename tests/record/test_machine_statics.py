"""Random stacks against a brute-force search over positions and accelerations, worked in the machine's directions."""

import itertools
import random

import numpy as np
import pytest

import guideway as gw

DOWN = np.array([0, 0, -9.80665])
# HIWIN's HGH20CA: a block weighs 0.30 kg, and its rail 2.21 kg/m.
BLOCKS_KG, RAILS_KG_PER_MM = 4 * 0.30, 2 * 2.21e-3
RADIAL_N_UM, LATERAL_N_UM, SPEED_MM_S = 300, 200, 800
WAYS = {sign + name: float(sign + "1") * unit for name, unit in zip("xyz", np.eye(3), strict=True) for sign in "+-"}


class Axis:
    """Two rails with two blocks each, one mass, a force on each stroke, and a point."""

    def __init__(self, dice, name, on):
        def vector(size):
            return np.array([dice.randint(-size, size) for _ in range(3)])

        self.name, self.on, self.along = name, on, dice.choice(list(WAYS))
        self.up = dice.choice([way for way in WAYS if way[1] != self.along[1]])
        x, z = WAYS[self.along], WAYS[self.up]
        self.x, self.turn = x, np.column_stack([x, np.cross(z, x), z])
        self.at, self.centre, self.tip, self.drive = vector(300), vector(150), vector(200), vector(60) * (0, 1, 1)
        self.origin = self.at + (on.origin if on else 0)
        self.chain = [self, *(on.chain if on else [])]
        self.kg, self.forces = dice.randint(5, 60), {1: vector(300), -1: vector(300)}
        self.stroke, self.push, self.stop = dice.randint(300, 900), dice.randint(3, 15), dice.randint(16, 30)
        self.rails, self.blocks, self.rail_moves = dice.randint(120, 400), dice.randint(120, 300), dice.random() < 0.35
        self.rail_mm = 1500

    def keys(self):
        def each(vector, unit="mm"):
            return [f"{part} {unit}" for part in vector]

        design = {
            "guide": "HGH20CA",
            "layout": {"rail_spacing": self.rails, "block_spacing": self.blocks, "drive": each(self.drive[1:])}
            | {"moving": "rail" if self.rail_moves else "blocks"},
            "motion": {"stroke": self.stroke, "speed": f"{SPEED_MM_S} mm/s", "acceleration": f"{self.push} m/s^2"}
            | {"emergency_stop": f"{self.stop} m/s^2"},
            "rail": {"length": self.rail_mm},
            "mass": [{"mass": f"{self.kg} kg", "at": each(self.centre)}],
            "force": [
                {"force": each(self.forces[way], "N"), "at": each(self.tip), "when": when}
                for way, when in ((1, "out"), (-1, "back"))
            ],
            "point": [{"at": each(self.tip)}],
            "stiffness": {"radial": f"{RADIAL_N_UM} N/um", "lateral": f"{LATERAL_N_UM} N/um"},
            "factors": {"load": 1},
        }
        place = {"along": self.along, "up": self.up, "at": each(self.at), "on": self.on and self.on.name}
        return {"name": self.name, "design": design, **place}

    def extremes(self, stops):
        """Rows of the way, the position and the acceleration. Way 0 is at a standstill."""
        ramps = [(way, push) for way in (1, -1) for push in (self.push, -self.push, -way * self.stop * stops)]
        return np.array([(way, end * self.stroke / 2, push) for way, push in [*ramps, (0, 0)] for end in (-1, 1)])

    def own_extremes(self, stops):
        """As `extremes`, in its own cycle: it speeds up from one end, and slows down to the other."""
        end, ramp_mm = self.stroke / 2, SPEED_MM_S**2 / (2e3 * self.push)
        out = [(-end, self.push), (ramp_mm - end, self.push), (end - ramp_mm, -self.push), (end, -self.push)]
        out += [(ramp_mm - end, 0), (end - ramp_mm, 0), *[(end, -self.stop), (-end, -self.stop)] * stops]
        return np.array([(way, way * place, way * push) for way in (1, -1) for place, push in out])

    def moments(self, count, dice, by_distance):
        """The axis's own, by its travel. Another's ramps come by their time, anywhere along its stroke."""
        way, along = dice.choice((1, -1), count), dice.random(count)
        ramp_mm = SPEED_MM_S**2 / (2e3 * self.push)
        share = ramp_mm / self.stroke if by_distance else 2 * ramp_mm / (self.stroke + 2 * ramp_mm)
        push = way * self.push * ((along < share) * 1.0 - (along > 1 - share))
        return np.column_stack([way, way * ((along if by_distance else dice.random(count)) - 0.5) * self.stroke, push])


def moved(axes, states, column):
    return sum((np.outer(states[each][:, column], each.x) for each in axes), np.zeros(3))


def block_loads(axis, axes, states):
    """The radial and the lateral load of each block in each state, and where the blocks' centre is."""
    centre = axis.origin + moved(axis.chain[axis.rail_moves :], states, 1)
    force = moment = 0
    for other in (each for each in axes if axis in each.chain):
        guides = [BLOCKS_KG, RAILS_KG_PER_MM * other.rail_mm][:: 1 if other.rail_moves else -1]
        masses = [(other.kg, other.centre, other.chain)]
        if other is not axis:
            masses += [(guides[0], (0, 0, 0), other.chain[1:]), (guides[1], (0, 0, 0), other.chain)]
        elif axis.rail_moves:
            masses += [(guides[1], (0, 0, 0), other.chain)]
        pushing = sum(np.outer(states[other][:, 0] == way, other.turn @ each) for way, each in other.forces.items())
        loads = [(kg * (DOWN - moved(movers, states, 2)), at, movers) for kg, at, movers in masses]
        for each, at, movers in [*loads, (pushing, other.tip, other.chain)]:
            force = force + each
            moment = moment + np.cross(other.origin + other.turn @ at + moved(movers, states, 1) - centre, each)
    force, moment = force @ axis.turn, moment @ axis.turn
    moment = moment - np.cross(axis.drive, force * (1, 0, 0))
    x, y = np.array(list(itertools.product((-axis.blocks / 2, axis.blocks / 2), (-axis.rails / 2, axis.rails / 2)))).T
    radial = -force[:, 2:] / 4 + moment[:, 1:2] * x / (x @ x) - moment[:, :1] * y / (y @ y)
    return radial, force[:, 1:2] / 4 + moment[:, 2:] * x / (x @ x), (x, y, centre)


def equivalent(axis, axes, states):
    radial, lateral, _ = block_loads(axis, axes, states)
    return np.abs(radial) + np.abs(lateral)


def tip_move(top, axis, axes, states):
    """What the blocks of one axis add at the tip of `top`, in µm."""
    radial, lateral, (x, y, centre) = block_loads(axis, axes, states)
    up, side = -radial / RADIAL_N_UM, lateral / LATERAL_N_UM
    tilt = np.column_stack([up @ y / (y @ y), -up @ x / (x @ x), side @ x / (x @ x)])
    arm = (top.origin + top.turn @ top.tip + moved(top.chain, states, 1) - centre) @ axis.turn
    shift = np.column_stack([-np.cross(tilt, axis.drive)[:, 0], side.mean(axis=1), up.mean(axis=1)])
    return (shift + np.cross(tilt, arm)) @ axis.turn.T


def every_way(axes, stops, *in_their_cycles):
    options = [each.own_extremes(stops) if each in in_their_cycles else each.extremes(stops) for each in axes]
    picks = np.indices([len(each) for each in options]).reshape(len(axes), -1)
    return {axis: each[pick] for axis, each, pick in zip(axes, options, picks, strict=True)}


def longest(moves):
    return np.linalg.norm(moves, axis=1).max()


@pytest.mark.parametrize("seed", [0, 1, 4, 11])
def test_a_random_stack_agrees_with_brute_force(seed):
    dice, draws = random.Random(seed), np.random.default_rng(seed)
    axes = [Axis(dice, "A", None)]
    axes.append(Axis(dice, "B", axes[0]))
    axes.append(Axis(dice, "C", axes[seed % 2]))
    results = gw.check({"axis": [each.keys() for each in axes]}).axes
    for axis in axes:
        result = results[axis.name]
        assert result.max_load_N == pytest.approx(equivalent(axis, axes, every_way(axes, True, axis)).max())
        moments = {each: each.moments(40_000, draws, each is axis) for each in axes}
        mean = np.cbrt((equivalent(axis, axes, moments) ** 3).mean(axis=0)).max()
        assert max(block.mean_load_N for block in result.blocks) == pytest.approx(mean, rel=0.02)
        # No less than any moment that can occur, and no more than each axis's own worst, end to end.
        states = every_way(axes, False, *axes)
        together = longest(sum(tip_move(axis, each, axes, states) for each in axis.chain))
        apart = sum(longest(tip_move(axis, each, axes, every_way(axes, False, each))) for each in axis.chain)
        assert 0.999 * together <= result.points[0].total_deflection_um <= 1.001 * apart
