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
def demo(browser, tmp_path_factory):
    with driver.serving(tmp_path_factory.mktemp("projects")) as url:
        yield url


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
