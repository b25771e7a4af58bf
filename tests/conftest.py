from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

TESTS = Path(__file__).resolve().parent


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
