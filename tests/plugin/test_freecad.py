"""The add-on in the real FreeCAD. Each script under freecad_scripts/ is one launch, and each of its checks a test."""

import re
import runpy
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("freecad")]
launch = SimpleNamespace(**runpy.run_path(str(Path(__file__).with_name("freecad_scripts") / "launch.py")))


def home_with_addon(tmp_path_factory):
    home = tmp_path_factory.mktemp("with é and spaces")
    installed = launch.guideway(home, "freecad", "install")
    assert installed.returncode == 0, installed.stderr
    return home


@pytest.fixture(scope="module")
def bare(tmp_path_factory):
    home = tmp_path_factory.mktemp("bare")
    return home, launch.freecad(home, "without_addon.py")


@pytest.fixture(scope="module")
def console(tmp_path_factory):
    home = home_with_addon(tmp_path_factory)
    return home, launch.freecad(home, "objects.py")


@pytest.fixture(scope="module")
def documents(tmp_path_factory, bare):
    return launch.freecad(home_with_addon(tmp_path_factory), "documents.py", SAVED_WITHOUT=bare[0] / "without.FCStd")


@pytest.fixture(scope="module")
def child(tmp_path_factory):
    home = home_with_addon(tmp_path_factory)
    return home, launch.freecad(home, "child_process.py")


@pytest.fixture(scope="module")
def window(tmp_path_factory):
    home = home_with_addon(tmp_path_factory)
    return home, launch.freecad(home, "window.py", window=True)


@pytest.mark.parametrize("check", launch.checks_in("objects.py"))
def test_console(console, check):
    launch.assert_passed(console[1], check)


@pytest.mark.parametrize("check", launch.checks_in("documents.py"))
def test_documents(documents, check):
    launch.assert_passed(documents, check)


@pytest.mark.parametrize("check", launch.checks_in("child_process.py"))
def test_child_process(child, check):
    launch.assert_passed(child[1], check)


@pytest.fixture(scope="module")
def references(tmp_path_factory):
    return launch.freecad(home_with_addon(tmp_path_factory), "references.py")


@pytest.fixture(scope="module")
def carried(tmp_path_factory):
    return launch.freecad(home_with_addon(tmp_path_factory), "carried.py")


@pytest.mark.parametrize("check", launch.checks_in("references.py"))
def test_references(references, check):
    launch.assert_passed(references, check)


@pytest.mark.parametrize("check", launch.checks_in("carried.py"))
def test_payload(carried, check):
    launch.assert_passed(carried, check)


@pytest.mark.parametrize("check", launch.checks_in("window.py"))
def test_window(window, check):
    launch.assert_passed(window[1], check)


def test_no_error_goes_unseen_in_a_callback(console, documents, child, window, references, carried):
    """FreeCAD prints what an observer, a view or a dialog raises, and goes on."""
    for _, said in (console[1], documents, child[1], window[1], references, carried):
        errors = {line for line in said.splitlines() if re.search(r"<class '[\w.]+'>: |^\w+Error: ", line)}
        assert errors or said not in (console[1][1], window[1][1]), (
            "The refusals that the checks provoke are missing from the output"
        )
        assert not [line for line in errors if "guideway.calc.units.errors" not in line]


def test_console_without_the_addon(bare):
    launch.assert_passed(bare[1], "check_shapes_and_results_are_there")


def test_window_without_the_addon(window, tmp_path):
    run = launch.freecad(tmp_path, "window_without_addon.py", window=True, SAVED_WITH=window[0] / "coloured.FCStd")
    launch.assert_passed(run, "check_the_shapes_are_drawn_in_their_colours")


def test_the_child_has_ended_with_freecad(child):
    asked = [launch.program("ps"), "-o", "stat=", "-p", (child[0] / "child.pid").read_text()]
    state = subprocess.run(asked, capture_output=True, text=True, timeout=launch.TIMEOUT_S).stdout.strip()
    assert state[:1] in ("", "Z")


def test_uninstall_after_use_leaves_nothing(console):
    home = console[0]
    assert list(home.rglob("Guideway/**/*.pyc"))
    assert launch.guideway(home, "freecad", "install", "--undo").returncode == 0
    assert not list(home.rglob("Guideway"))
