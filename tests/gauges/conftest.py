import pytest

from tests.gauges.agencies import serving


@pytest.fixture(autouse=True)
def agencies(monkeypatch):
    """Every test here has it, so that none can reach the real services."""
    monkeypatch.delenv("SCOURMAP_USGS_KEY", raising=False)
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    with serving() as server:
        for name, value in server.environment.items():
            monkeypatch.setenv(name, value)
        yield server
