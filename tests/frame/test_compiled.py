import subprocess
import sys
import threading
from pathlib import Path
from types import SimpleNamespace

import pytest

from scour_core import frame
from scour_core.frame import compiled, jit


def in_new_process(code):
    root = Path(frame.__file__).parents[2]
    return subprocess.run([sys.executable, "-c", code], cwd=root, capture_output=True, text=True, check=True).stdout


@pytest.mark.slow
def test_numba_waits_for_the_first_frame_and_a_warm_cache_is_silent():
    frame.prepare(lambda message, done: None)
    code = (
        "import sys, scour_core.checks.pushover; from scour_core import frame;"
        "print('numba' in sys.modules); frame.prepare(print); print('numba' in sys.modules)"
    )
    assert in_new_process(code).split() == ["False", "True"]


@pytest.fixture
def cold(monkeypatch):
    stats = SimpleNamespace(cache_path=None, cache_misses={})
    monkeypatch.setattr(compiled, "_solve_bents", SimpleNamespace(stats=stats, py_func=in_new_process))
    monkeypatch.setattr(compiled, "_loads", [])


def test_compiling_is_reported_from_the_calling_thread(cold, monkeypatch):
    reports, enough = [], threading.Event()

    def progress(message, done):
        reports.append((threading.get_ident(), done))
        if len(reports) == 3:
            enough.set()

    monkeypatch.setattr(compiled, "_run", lambda *arguments: enough.wait(30))
    frame.prepare(progress)
    threads, fractions = zip(*reports, strict=True)
    assert set(threads) == {threading.get_ident()}
    assert len(fractions) >= 4
    assert list(fractions) == sorted(fractions)
    assert fractions[0] < 0.5 < fractions[-1] == 1


def test_a_failure_to_compile_reaches_the_caller(cold, monkeypatch):
    monkeypatch.setattr(compiled, "_run", lambda *arguments: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        frame.prepare(lambda message, done: None)


def test_code_with_nowhere_to_be_cached_still_runs():
    double = jit.entry_point(eval("lambda x: 2 * x"))  # With no source file, numba finds no folder for it.
    assert jit.must_compile(double)
    assert double(2) == 4
