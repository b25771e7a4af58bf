import multiprocessing

import pytest


@pytest.fixture(scope="session")
def context():
    """Starts child processes, without importing pandas afresh for each where the system allows."""
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    multiprocessing.set_forkserver_preload(["scour_core.inventory.project", "tests.helpers", "pytest"])
    return multiprocessing.get_context("forkserver")
