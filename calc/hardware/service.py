"""What the mounting has to stand: the blocks' loads, each in the frame of its mounting face."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..design.design import Design
from ..mechanics.cycle import Cycle
from ..mechanics.solver import BlockLoads
from ..mechanics.wrench import gravity_vector
from ..reuse import reused
from .faces import Face

Array = NDArray[np.float64]

# The maker who asks for stronger screws at high dynamics gives no figure for them.
HIGH_SPEED_M_S, HIGH_ACCELERATION_M_S2 = 2.0, 10.0
_LEVEL = 0.01


@dataclass(frozen=True, eq=False)
class Service:
    """The arrays are by row, rail and block. Where a force varies, the cycle's phases follow each other twice."""

    tension_N: Array
    """Pulls block and rail apart."""
    lateral_N: Array
    """Of the moving side on the guide, towards its face's +y."""
    moments_Nm: Array
    """Each block's own roll, pitch and yaw, along a last axis."""
    takes_moments: bool
    phases: int
    high_dynamics: bool
    down: tuple[float, float, float]
    """The direction of gravity."""
    rail_moves: bool
    side_loads: dict[Face, int]
    """The way in which the largest side load pushes the moving side on each face: 1 or -1, and 0 without one."""

    def datum(self, face: Face) -> int:
        """The rail of this face that both plates locate."""
        load = self.side_loads[face]
        return face.rails[-1 if (load if self.rail_moves else -load) > 0 else 0][0]

    @reused()
    def overhead(self, face: Face) -> bool:
        """Whether the moving side hangs from this face."""
        y, z = Face(angle_deg=face.angle_deg).in_model(0.0, -1.0 if self.rail_moves else 1.0)
        return y * self.down[1] + z * self.down[2] > _LEVEL

    @reused(by_identity=2)
    def level(self, faces: tuple[Face, ...]) -> bool:
        """Whether every block stands upright on a level rail."""
        ups = (Face(angle_deg=face.angle_deg).in_model(0.0, 1.0) for face in faces)
        return not any(self.down) or all(y * self.down[1] + z * self.down[2] < _LEVEL - 1 for y, z in ups)


@reused(by_identity=1)
def service_of(design: Design, cycle: Cycle, states: tuple[BlockLoads, ...], faces: tuple[Face, ...]) -> Service:
    rails = sum(len(face.rails) for face in faces)
    tension, lateral, moments = [], [], []
    for loads in states:
        rows = len(loads.radial_N)
        tension.append(-loads.radial_N.reshape(rows, rails, -1))
        lateral.append(loads.lateral_N.reshape(rows, rails, -1))
        moments.append(loads.moments_Nm.reshape(rows, rails, -1, 3))
    rail_moves = design.layout.moving == "rail"
    x, y, z = (gravity_vector(design) / (design.gravity_m_s2 or 1.0)).tolist()
    acceleration = np.abs(cycle.accelerations_m_s2[cycle.running]).max(initial=0.0)
    # The solver's frames point from the fixed side to the moving side, and a face's from the rail to its blocks.
    across = -_joined(lateral) if rail_moves else _joined(lateral)
    return Service(
        _joined(tension),
        across,
        _joined(moments),
        any(each.any() for each in moments),
        len(tension[0]),
        bool((cycle.top_speed_m_s or 0.0) > HIGH_SPEED_M_S or acceleration > HIGH_ACCELERATION_M_S2),
        (x, y, z),
        rail_moves,
        {face: _side_load(across, face) for face in faces},
    )


def _side_load(lateral_N: Array, face: Face) -> int:
    net = lateral_N.sum(axis=2)[:, [index for index, _ in face.rails]].sum(axis=1)
    positive, negative = max(float(net.max()), 0.0), max(-float(net.min()), 0.0)
    return 0 if math.isclose(positive, negative, rel_tol=1e-6, abs_tol=1e-6) else 1 if positive > negative else -1


def _joined(arrays: list[Array]) -> Array:
    return arrays[0] if len(arrays) == 1 else np.concatenate(arrays)
