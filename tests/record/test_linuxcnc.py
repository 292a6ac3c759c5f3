"""Our reader against LinuxCNC's interpreter, on programs that use every mode at random."""

import math
import os
import random
import re
import shutil
import subprocess

import numpy as np
import pytest

from guideway.plugin.record.program import read_program

pytestmark = pytest.mark.slow

PLANES = {"XY": (0, 1, 2), "XZ": (2, 0, 1), "YZ": (1, 2, 0)}


def by_linuxcnc(text, folder):
    """Its path, with each arc as 2000 chords a turn, and its dwells."""
    if not shutil.which("rs274"):
        (pytest.fail if os.environ.get("GUIDEWAY_REQUIRE_HOSTS") else pytest.skip)("linuxcnc-uspace is not installed")
    (folder / "job.nc").write_text(text)
    done = subprocess.run(["rs274", "-g", "job.nc"], cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    points, feeding, offsets, scale, dwell, plane = [np.zeros(3)], [], {}, 1.0, 0.0, PLANES["XY"]
    for call, inside in re.findall(r"N[.\d ]+ (\w+)\((.*)\)", done.stdout):
        numbers = [float(each) for each in re.findall(r"-?\d+(?:\.\d+)?", inside)]
        offset = sum(offsets.values(), np.zeros(3))
        if call == "USE_LENGTH_UNITS":
            scale = 25.4 if "INCH" in inside else 1.0
        elif call == "SELECT_PLANE":
            plane = list(PLANES[inside[-2:]])
        elif call in ("SET_G5X_OFFSET", "SET_G92_OFFSET"):
            offsets[call] = np.array(numbers[-6:-3]) * scale
        elif call == "DWELL":
            dwell += numbers[0]
        elif call.startswith("STRAIGHT_"):
            points.append(np.array(numbers[:3]) * scale + offset)
        elif call == "ARC_FEED":
            start, turns = (points[-1] - offset)[list(plane)], numbers[4]
            centre = complex(*numbers[2:4]) * scale
            first, last = complex(*start[:2]) - centre, complex(*numbers[:2]) * scale - centre
            sweep = np.sign(turns) * np.angle(last / first) % math.tau
            sweep = np.sign(turns) * ((sweep if sweep > 1e-4 else math.tau) + math.tau * (abs(turns) - 1))
            share = np.linspace(0, 1, int(abs(sweep) * 320) + 3)[1:]
            flat = centre + first * np.exp(1j * sweep * share)
            flat[-1] = centre + last
            arc = np.empty((len(share), 3))
            arc[:, list(plane)] = np.c_[flat.real, flat.imag, start[2] + share * (numbers[5] * scale - start[2])]
            points += list(arc + offset)
        feeding += ["FEED" in call] * (len(points) - 1 - len(feeding))
    return np.array(points).T, np.array(feeding), dwell


def random_program(seed):
    rng, lines = random.Random(seed), ["G21 G0 X0 Y0 Z0", "G10 L2 P1 X0 Y0 Z0", "G10 L2 P2 X30 Y-20 Z5", "S500 M3"]

    def some(letters="XYZ"):
        return " ".join(f"{each}{rng.uniform(-9, 9):.3f}" for each in rng.sample(letters, rng.randint(1, len(letters))))

    def arc():
        plane, (a, b, c), (i, j) = rng.choice([(17, "XYZ", "IJ"), (18, "ZXY", "KI"), (19, "YZX", "JK")])
        radius, start, end = rng.uniform(1, 8), rng.uniform(0, 6), rng.uniform(0.3, 2.8) * rng.choice([1, -1])
        centre = -radius * np.exp(1j * start)
        chord = centre + radius * np.exp(1j * (start + end))
        by_centre = f"{i}{centre.real:.5f} {j}{centre.imag:.5f}"
        ends = f"{a}{chord.real:.5f} {b}{chord.imag:.5f} {some(c)}"
        how = rng.choice([f"{ends} {by_centre}", f"{ends} R{radius:.5f}", f"{ends} R-{radius:.5f}", f"{by_centre} P2"])
        return f"G91 G{plane} G{rng.choice([2, 3])} {how} F300\nG90"

    def drill():
        code = rng.choice(["G81", "G82 P0.5", "G83 Q1.7", "G73 Q1.1", "G85", "G86 P1", "G89 P2"])
        mode, height = rng.choice([("G90", rng.uniform(-3, 3)), ("G91 L2", -1.5)])
        more = rng.choice(["", f"\n{some('XY')}", f"\n{some('XY')} R{height + 2:.2f}"])
        if mode == "G90":
            more += "".join(f"\n{some('XY')}" for _ in range(rng.choice([0, 6])))
        return f"G17 G{rng.choice([98, 99])} {mode} {code} {some('XY')} Z-6 R{height:.2f} F100{more}\nG80 G90"

    makers = [
        *[arc, drill, lambda: f"G0 {some()}", lambda: f"G1 {some()} F500\n{some()}"] * 2,
        lambda: f"G91 G1 {some()} F200\nG90",
        lambda: rng.choice([f"G92 {some()}", "G92.1", f"G52 {some()}", f"G10 L20 P2 {some()}"]),
        lambda: rng.choice(["G54", "G55", f"G55 G0 {some()}", f"G53 G0 {some()}", "G4 P1.5", "G20", "G21"]),
    ]
    return "\n".join([*lines, *(rng.choice(makers)() for _ in range(60)), "M2", ""])


@pytest.mark.parametrize("seed", [*range(25), "example"])
def test_the_path_is_that_of_linuxcnc(seed, tmp_path, examples):
    text = (examples / "gantry-router" / "job.nc").read_text() if seed == "example" else random_program(seed)
    theirs, feeding, dwell = by_linuxcnc(text, tmp_path)
    theirs, feeding = theirs[:, 1:], feeding[1:]
    path = read_program(text.encode(), None, lambda _: None).path
    ours = path.position_mm
    for measure in (lambda each: each[:, -1], lambda each: each.min(axis=1), lambda each: each.max(axis=1)):
        assert measure(ours) == pytest.approx(measure(theirs), abs=0.02)
    for kind in (True, False):
        travel = np.abs(np.diff(ours))[:, path.feeding == kind].sum(axis=1)
        assert travel == pytest.approx(np.abs(np.diff(theirs))[:, feeding == kind].sum(axis=1), rel=2e-4, abs=0.02)
    assert path.pause_s == pytest.approx(dwell)
