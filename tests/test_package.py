"""What is installed, and what an editor sees."""

import ast
import configparser
import importlib
import inspect
import pkgutil
import re
from pathlib import Path

import pytest

import guideway as gw
from guideway import calc
from guideway.calc.units.quantities import UNIT_OF_SUFFIX, WithQuantities

ROOT = Path(__file__).parent.parent


def test_setup_lists_every_package():
    setup = configparser.ConfigParser()
    setup.read(ROOT / "setup.cfg", encoding="utf-8")
    found = {
        ".".join(("guideway", *file.parent.relative_to(ROOT).parts))
        for folder in ("calc", "catalog", "exporters", "geometry", "plugin")
        for file in (ROOT / folder).rglob("__init__.py")
    }
    assert set(setup["options"]["packages"].split()) == {"guideway", *found}


def records(base=WithQuantities):
    return {record for each in base.__subclasses__() for record in (each, *records(each))}


def declared(record):
    written = (name for name, value in vars(record).items() if type(value).__name__ != "_AsQuantity")
    return {*written, *inspect.get_annotations(record)}


def names_for_editors(record):
    source = "".join(inspect.getsource(each) for each in record.__mro__ if each in records())
    return {
        name for line in re.findall(r"([\w =]+) = (?:OPTIONAL_)?QUANTITY", source) for name in re.findall(r"\w+", line)
    }


@pytest.mark.slow
def test_an_editor_sees_each_quantity_of_each_record():
    for found in pkgutil.walk_packages(calc.__path__, "guideway.calc."):
        importlib.import_module(found.name)
    assert len(records()) > 30
    for record in records():
        own = {name for each in record.__mro__ for name in declared(each)}
        stems = {
            name.removesuffix(next((unit for unit in UNIT_OF_SUFFIX if name.endswith(unit)), ""))
            for name in own
            if not inspect.isfunction(inspect.getattr_static(record, name, None))
        }
        in_subclasses = {name for each in records(record) for name in declared(each)}
        public = {name for name in stems - own - in_subclasses if not name.startswith("_")}
        assert names_for_editors(record) == public, record


@pytest.mark.parametrize("table", ["Design", "Layout", "Motion", "Phase", "Mass", "Force"])
def test_an_editor_sees_each_key_of_a_design(table):
    section = getattr(gw, table)
    nodes = ast.walk(ast.parse(inspect.getsource(section)))
    (made,) = (node for node in nodes if isinstance(node, ast.FunctionDef) and node.name == "__init__")
    assert [each.arg for each in made.args.kwonlyargs] == [field.alias for field in section.model_fields.values()]
