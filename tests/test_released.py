"""A program written against an earlier release keeps working."""

import inspect
import os
import re
import subprocess
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

from scour_core._released import MOVED

ROOT = Path(__file__).resolve().parent.parent


def test_every_released_name_imports_from_its_old_path_and_takes_its_old_arguments(published):
    for line in (published / "names_1.0.0.txt").read_text(encoding="utf-8").splitlines()[1:]:
        module, *words = line.split()
        found = reduce(getattr, words[0].split(".") if words else [], import_module(module))
        if len(words) > 1:
            now = {name: given for name, given in inspect.signature(found).parameters.items() if name != "self"}
            positional = [name for name in words[1:] if name[0] != "*"]
            assert list(now)[: len(positional)] == positional or module == "scour_core.cli", line
            before = {name.lstrip("*") for name in words[1:]}
            assert before <= set(now), line
            added = [given for name, given in now.items() if name not in before]
            assert all(new.default is not new.empty or new.kind.name.startswith("VAR") for new in added), line


def test_an_old_path_gives_the_same_objects():
    old, new = import_module("scour_core.checks.lrfd"), import_module("scour_core.checks.steel.lrfd")
    shared = [name for name in vars(new) if not name.startswith("_")]
    assert shared
    assert all(getattr(old, name) is getattr(new, name) for name in shared)


def test_nothing_in_the_project_uses_an_old_path():
    forms = [rf"scour_core\.{re.escape(name)}\b" for name in MOVED]
    for name in MOVED:
        package, _, module = f"scour_core.{name}".rpartition(".")
        forms.append(rf"from {re.escape(package)} import [\w, ]*\b{module}\b")
    old = re.compile("|".join(forms))
    files = [
        path
        for folder in ("scour_core", "dashboard", "benchmarks", "docs", "tests")
        for path in (ROOT / folder).rglob("*")
        if path.suffix in (".py", ".md") and path.name != Path(__file__).name
    ]
    assert [path for path in files if old.search(path.read_text(encoding="utf-8"))] == []


def test_it_runs_in_a_folder_with_someones_own_modules(tmp_path):
    for name in ("dashboard", "typer"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the wrong module')")
    (tmp_path / "bridges.csv").write_text("bridge_id,item_113\n1,3\n")

    def run(*words):
        command, env = [sys.executable, "-m", "scour_core", *words], {**os.environ, "PYTHONPATH": str(ROOT)}
        return subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True, check=False)

    assert "1 bridge on the at-risk list" in run("screen", "--bridges", "bridges.csv", "--out", "out").stdout
    assert "absent.csv" in run("--bridges", "absent.csv", "--no-browser").stderr
