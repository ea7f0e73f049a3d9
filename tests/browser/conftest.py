"""Chromium, on the site served from this process."""

import os
import shutil

import pytest
from playwright.sync_api import Error, sync_playwright

from tests.web import PASSWORD

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


def find_chromium():
    """The machine's own Chromium or Chrome; otherwise the one that ``playwright install chromium`` fetches."""
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            launched = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        except Error as error:
            pytest.skip(f"needs Chromium, which can't be started here: {error.message.splitlines()[0]}")
        yield launched


@pytest.fixture
def page(browser, live_server):
    """A laptop-sized page. A script error, or anything that the content security policy blocks, fails the test."""
    context = browser.new_context(base_url=live_server.url, viewport={"width": 1366, "height": 850})
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    yield page
    context.close()
    assert faults == []


@pytest.fixture
def sign_in(page):
    def sign_in(user):
        page.context.clear_cookies()
        page.goto("/sign-in/")
        page.get_by_label("Username").fill(user.username)
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in", exact=True).click()
        page.get_by_role("button", name="Sign out").wait_for()

    return sign_in
