import sys

import pytest


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("SCOURMAP_HOME", str(tmp_path / "projects"))


@pytest.fixture(autouse=True)
def main_module_restored(monkeypatch):
    """Streamlit leaves its script as `__main__`, which a later test's child process would run again."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
