"""The `guideway` command's entry point."""

from __future__ import annotations

import atexit
import gc
import os
import sys
from pathlib import Path
from typing import NoReturn

from ...calc.units.errors import GuidewayError
from . import jobs
from .screen import STAND_IN


def main() -> None:
    # The arrays are small, and starting a pool of threads for them costs more than they do.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # Looking for them reads every installed package's record.
    gc.set_threshold(1_000_000)  # A short run makes many objects and hardly any garbage.
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors=STAND_IN)
    try:
        _run(sys.argv[1:])
    except GuidewayError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(jobs.BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:  # Its reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(jobs.FAILED)


def _run(arguments: list[str]) -> None:
    match arguments:
        # The commonest calls have no flags to read, and loading the parser would be a seventh of their time.
        case ["check" | "select" as job, file, *flags] if flags in ([], ["--json"]) and not file.startswith("-"):
            _leave((jobs.check if job == "check" else jobs.select)(Path(file), bool(flags)))
    from .app import app

    app(prog_name="guideway")


def _leave(status: int) -> NoReturn:
    """Nothing is open but the two streams, so Python need not free its objects one by one."""
    sys.stdout.flush()
    sys.stderr.flush()
    if sys.getprofile() or sys.gettrace():  # They report as Python ends.
        sys.exit(status)
    os._exit(status)
