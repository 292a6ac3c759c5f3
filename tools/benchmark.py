"""Times each job beside its baseline in one run, and prints the ratios.

    python tools/benchmark.py [--repeats N] [--cpu] [WORD ...]

With words, only the rows whose work holds one of them are run.
Every timed call has a new length or design, so no cache of finished results can help.
"""

from __future__ import annotations

import argparse
import gc
import itertools
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import cadquery as cq
import numpy as np
import psutil
from rich.progress import track

import guideway as gw

EXAMPLE = Path(__file__).parent.parent / "examples" / "transfer.toml"
GUIDE = "HIWIN HGH25CA"
SERIAL = itertools.count()
Job = Callable[[], object]


@dataclass(frozen=True)
class Line:
    work: str
    baseline: str
    job: Job
    baseline_job: Job
    at_most: float
    extra: Callable[[], tuple[str, bool]] | None = None


def new_length(about: float) -> float:
    return about - 0.01 * next(SERIAL)


def usual_rail(length: float) -> cq.Workplane:
    """An HGR25 rail as a CadQuery user would write it."""
    half = [(11.5, 0.0), (11.5, 8.0), (8.5, 11.0), (8.5, 14.0), (11.5, 17.0), (11.5, 21.0), (10.5, 22.0)]
    outline = half + [(-y, z) for y, z in reversed(half)]
    holes = int((length - 16) // 60) + 1
    first = (length - (holes - 1) * 60) / 2
    body = cq.Workplane("YZ").polyline(outline).close().extrude(length)
    return body.faces(">Z").workplane().pushPoints([(first + 60 * n, 0) for n in range(holes)]).cboreHole(7, 11, 9)


def usual_block() -> cq.Workplane:
    body = cq.Workplane().workplane(offset=5.5).box(84, 48, 34.5, centered=(True, True, False))
    slot = cq.Workplane().box(84, 24, 22.5, centered=(True, True, False))
    return body.cut(slot).faces(">Z").workplane().rect(35, 35, forConstruction=True).vertices().hole(6, 8)


def usual_axis(file: Path) -> None:
    length, assembly = new_length(4000), cq.Assembly()
    for y in (-225, 225):
        assembly.add(usual_rail(length), loc=cq.Location((0, y, 0)))
        for x in (1675, 2325):
            assembly.add(usual_block(), loc=cq.Location((x, y, 0)))
    assembly.export(str(file))


def our_axis(design: Any, file: Path) -> None:
    gw.export(gw.check(design.replace(guide=GUIDE, rail={"length": new_length(4000)}, require=None)), file)


def many_phases(count: int) -> None:
    first = next(SERIAL)
    phases = [{"distance": 0.1, "acceleration": f"{(first + n) % 97 / 10 - 4.8:.1f} m/s^2"} for n in range(count)]
    layout = {"rails": 4, "rail_spacing": 200, "blocks_per_rail": 4, "block_spacing": 200}
    gw.check(gw.Design(guide=GUIDE, layout=layout, phase=phases, mass=[{"mass": "500 kg", "at": [50, 20, 300]}]))


def command(folder: Path, name: str, *flags: str) -> list[str]:
    file = folder / "axis.toml"
    file.write_text(EXAMPLE.read_text().replace('"1500 mm"', f'"{new_length(1500):.2f} mm"'))
    return [sys.executable, "-m", "guideway", name, str(file), *flags]


def program(folder: Path, moves: int) -> Path:
    """As CAM writes it: short feed moves that wander over the table, an arc in every ten, and a lift in every 200."""
    file, random = folder / f"{moves}.nc", np.random.default_rng(moves)
    if not file.exists():
        path = np.cumsum((0.1 + random.exponential(2, moves)) * np.exp(1j * np.cumsum(random.normal(0, 0.4, moves))))
        xs, ys = (np.abs(part % 1200 - 600).tolist() for part in (path.real, path.imag))
        lines = ["G21 G90 G17", "G0 X0 Y0 Z5"]
        for index, (x, y) in enumerate(zip(xs, ys, strict=True)):
            to = f"X{x:.3f} Y{y:.3f}"
            lift = {0: "G0 Z5", 1: f"G0 {to}", 2: f"G1 Z-{1 + index % 7} F{1500 + index % 11 * 300}"}
            is_arc = index % 10 == 9 and 0.1 < abs(complex(x - xs[index - 1], y - ys[index - 1])) < 30
            lines.append(lift.get(index % 200) or (f"G{2 + index // 10 % 2} {to} R20" if is_arc else f"G1 {to}"))
        file.write_text("\n".join([*lines, "M2", ""]))
    return file


def check_of_program(folder: Path, moves: int) -> list[str]:
    motion = f'[motion]\nprogram = "{program(folder, moves).name}"\nprogram_axis = "X"\n'
    file = folder / "program.toml"
    file.write_text(EXAMPLE.read_text().replace("[motion]\n", motion).replace("cycles_per_minute = 10", ""))
    file.write_text(file.read_text().replace('"1500 mm"', f'"{new_length(1500):.2f} mm"'))
    return [sys.executable, "-m", "guideway", "check", str(file)]


def run(arguments: list[str], folder: Path) -> None:
    subprocess.run(arguments, cwd=folder, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def memory(arguments: list[str], folder: Path, limit_mb: int) -> tuple[str, bool]:
    """The peak of the process and its children together. It is a run of its own, as sampling takes time."""
    process, peak = psutil.Popen(arguments, cwd=folder, stdout=subprocess.DEVNULL), 0
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
        time.sleep(0.005)
    return f"{peak / 1e6:.0f} MB (under {limit_mb})", peak < limit_mb * 1e6


def lines(folder: Path) -> Iterator[Line]:
    design, ours, usual = gw.load(EXAMPLE), folder / "ours.step", folder / "usual.step"
    # One piece of any length, as in the baseline: the maker's own rails are jointed past 4 m.
    row = gw.guide(GUIDE).row() | {"vendor": "Benchmark", "rail_max_length_mm": None}
    endless = gw.check(gw.Design(guide="Benchmark HGH25CA", own_guide=[row], motion={"stroke": 500})).guide

    def rail(about: float) -> Job:
        return lambda: gw.rail(endless, new_length(about))

    def whole(name: str, *flags: str) -> Job:
        return lambda: run(command(folder, name, *flags), folder)

    def moves(count: int) -> Job:
        return lambda: run(check_of_program(folder, count), folder)

    def import_cadquery() -> None:
        run([sys.executable, "-c", "import cadquery"], folder)

    def sizes() -> tuple[str, bool]:
        share = ours.stat().st_size / usual.stat().st_size
        return f"{share:.2f} of the bytes (0.5)", share <= 0.5

    yield Line("a 4 m rail", "extrude and cboreHole", rail(4000), lambda: usual_rail(new_length(4000)), 1 / 25)
    yield Line("a 40 m rail", "the 4 m rail", rail(40000), rail(4000), 12)
    yield Line(
        "a 4 m axis to STEP",
        "the usual script",
        lambda: our_axis(design, ours),
        lambda: usual_axis(usual),
        1 / 3,
        sizes,
    )
    for ending in ("GLB", "STL"):
        mesh = partial(our_axis, design, ours.with_suffix(f".{ending.lower()}"))
        yield Line(f"a 4 m axis to {ending}", "to STEP", mesh, lambda: our_axis(design, ours), 1)
    yield Line(
        "check",
        "import cadquery",
        whole("check"),
        import_cadquery,
        0.15,
        lambda: memory(command(folder, "check"), folder, 120),
    )
    yield Line("select", "check", whole("select"), whole("check"), 1.3)
    yield Line("select --json", "check --json", whole("select", "--json"), whole("check", "--json"), 2)
    yield Line(
        "build",
        "import cadquery",
        whole("build"),
        import_cadquery,
        1.6,
        lambda: memory(command(folder, "build"), folder, 900),
    )
    yield Line("10 000 phases, 16 blocks", "1000 phases", lambda: many_phases(10000), lambda: many_phases(1000), 12)
    million = "check of a program of 1 million moves"
    if shutil.which("rs274"):
        yield Line(
            million,
            "rs274 -g",
            moves(10**6),
            lambda: run(["rs274", "-g", str(program(folder, 10**6))], folder),
            1.5,
            lambda: memory(check_of_program(folder, 10**6), folder, 600),
        )
    else:
        print("rs274 is missing, so its row is left out. It is in Debian's linuxcnc-uspace.", file=sys.stderr)
    yield Line(million, "100 000 moves", moves(10**6), moves(10**5), 11)


def cpu_time() -> float:
    """Of this process and of the children that have ended. Other work on the machine hardly changes it."""
    return time.process_time() + sum(os.times()[2:4])


def seconds(job: Job, clock: Callable[[], float]) -> float:
    start = clock()
    job()
    return clock() - start


def measure(line: Line, repeats: int, clock: Callable[[], float]) -> str:
    """The two take turns, so that both meet the same load on the machine. The first turn only warms up."""
    turns = [(seconds(line.job, clock), seconds(line.baseline_job, clock)) for _ in range(repeats + 1)][1:]
    ours, baseline = (statistics.median(times) for times in zip(*turns, strict=True))
    note, holds = line.extra() if line.extra else ("", True)
    faster = line.at_most < 1 and line.baseline != "import cadquery"
    ratio = f"{baseline / ours:.1f}× faster" if faster else f"{ours / baseline:.2f}×"
    target = f"{1 / line.at_most:g}× faster" if faster else f"at most {line.at_most:g}×"
    met = "yes" if holds and ours / baseline <= line.at_most else "**no**"
    cells = line.work, f"{ours * 1e3:.1f}", line.baseline, f"{baseline * 1e3:.1f}", ratio, target, note, met
    return "| " + " | ".join(cells) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description="Times each job beside its baseline, and prints the ratios.")
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--cpu", action="store_true", help="Count processor time instead, as on a busy machine.")
    parser.add_argument("words", nargs="*", help="Run only the rows whose work holds one of these.")
    asked = parser.parse_args()
    gc.freeze()  # Else a collector's pass over all that CadQuery has loaded falls on whichever job is running.
    with tempfile.TemporaryDirectory() as folder:
        jobs = [line for line in lines(Path(folder)) if any(word in line.work for word in asked.words or [""])]
        rows = [
            measure(line, asked.repeats, cpu_time if asked.cpu else time.perf_counter)
            for line in track(jobs, "Timing", transient=True, auto_refresh=False, disable=not sys.stdout.isatty())
        ]
    print(
        f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, CadQuery {cq.__version__}\n"
    )
    print("| work | ms | baseline | ms | ratio | target | also | met |\n" + "|---" * 8 + "|")
    print("\n".join(rows))


if __name__ == "__main__":
    main()
