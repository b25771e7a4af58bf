import gc
import os
from pathlib import Path

import pytest
from hypothesis import settings

from tests.gauges.agencies import serving

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

TESTS = Path(__file__).resolve().parent


def pytest_collection_finish():
    """The garbage collector would otherwise spend much of the run looking through the imported libraries."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(scope="session", autouse=True)
def no_real_agency():
    """Points every test, and every process that one starts, at a server of our own that knows no gauge."""
    with serving() as server, pytest.MonkeyPatch.context() as patch:
        patch.delenv("SCOURMAP_USGS_KEY", raising=False)
        patch.setenv("no_proxy", ",".join(filter(None, (os.environ.get("no_proxy"), "127.0.0.1"))))
        for name, value in server.environment.items():
            patch.setenv(name, value)
        yield


@pytest.fixture
def agencies(monkeypatch):
    """A stand-in for USGS and NOAA, for this test alone."""
    with serving() as server:
        for name, value in server.environment.items():
            monkeypatch.setenv(name, value)
        yield server


@pytest.fixture(scope="session")
def published():
    """The folder of published figures that the project holds."""
    return TESTS / "data"


@pytest.fixture(scope="session")
def shared():
    """The folder of real agency files, which can't be kept in the project."""
    folder = TESTS.parent.parent / "shared"
    if not (folder / "samples").is_dir():
        pytest.skip("the real sample files (../shared) are not beside the project")
    return folder
