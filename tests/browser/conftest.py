import os

import pytest
from playwright.sync_api import sync_playwright

from tests.browser import driver


@pytest.fixture(scope="package")
def browser():
    if not driver.find_browser():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium or Chrome is installed")
    with sync_playwright() as playwright, driver.launch(playwright) as browser:
        yield browser


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    home = tmp_path_factory.mktemp("projects")
    with driver.serving(home) as url:
        yield url, home


@pytest.fixture
def demo(server):
    """The address of a dashboard with no projects, which therefore opens on the demo county."""
    url, home = server
    for path in home.glob("*.gpkg"):
        path.unlink()
    return url


@pytest.fixture
def new_tab(browser):
    tabs = []

    def open_tab(url):
        tabs.append(driver.Tab(browser, url))
        return tabs[-1]

    yield open_tab
    errors = [error for tab in tabs for error in tab.errors]
    for tab in tabs:
        tab.page.close()
    assert not errors
