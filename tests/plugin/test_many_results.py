"""The processes that share the JSON of a selection."""

import subprocess
import sys

import pytest

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")]
SCRIPT = """
import os, sys
from guideway.plugin.cli import commands, many_results

cores, failing = sys.argv[1:3]
parent, part = os.getpid(), many_results._part

def faulty(*arguments):
    if failing == ("parent" if os.getpid() == parent else "helpers"):
        raise MemoryError
    return part(*arguments)

many_results._cores, many_results._part = lambda: int(cores), faulty
sys.argv[1:] = ["select", sys.argv[3], "--json"]
commands.main()
"""


def select(file, cores, failing="none"):
    return subprocess.run([sys.executable, "-c", SCRIPT, str(cores), failing, file], capture_output=True, timeout=120)


@pytest.mark.parametrize("name", ["transfer.toml", "router-gantry.toml"])
def test_any_number_of_processes_gives_the_same_json_even_if_they_fail(examples, name):
    alone, *shared = (select(examples / name, *each).stdout for each in ((1,), (2,), (5,), (3, "helpers")))
    assert alone.count(b"\n") > 300
    assert [each == alone for each in shared] == [True] * 3


def test_a_failure_of_the_first_process_ends_them_all(examples):
    done = select(examples / "transfer.toml", 3, "parent")
    assert (done.returncode, done.stdout, b"MemoryError" in done.stderr) == (1, b"", True)
