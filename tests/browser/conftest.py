import os

import pytest
from playwright.sync_api import sync_playwright

from solver.kernels import load_kernels
from tests.browser.chromium import NoBrowserError, launch
from tests.browser.steps import see_routes
from tests.support.servers.offline import is_elsewhere
from tests.support.servers.server import PATIENCE_SECONDS, Server
from tests.support.servers.visitor import Visitor


@pytest.fixture(scope="module")
def webgl():
    """A module overrides this to see the street map. Without WebGL, every map is flat."""
    return False


@pytest.fixture(scope="module")
def environment():
    """A module overrides this to give its server settings."""
    return {}


# Playwright's event loop makes Django refuse queries, so it must end before other tests begin.
@pytest.fixture(scope="module")
def browser(webgl):
    with sync_playwright() as playwright:
        try:
            started = launch(playwright, webgl=webgl)
        except NoBrowserError as error:
            if os.environ.get("ROUTEFRONT_REQUIRE_BROWSER") == "1":
                pytest.fail(str(error), pytrace=False)
            pytest.skip(f"The browser tests did not run. {error}")
        yield started
        started.close()


@pytest.fixture(scope="module")
def server(browser, environment, tmp_path_factory):
    load_kernels()
    with Server(tmp_path_factory.mktemp("home"), **environment) as running:
        yield running
    assert "Traceback" not in running.output


@pytest.fixture
def visitor(server):
    """Sets a test up without the browser, and sees that no run is left to hold up the next test."""
    visitor = Visitor(server)
    yield visitor
    visitor.stop_everything()


@pytest.fixture
def errors():
    """What the pages logged as errors or asked of other hosts. Any that a test leaves here fail it."""
    logged = []
    yield logged
    assert logged == []


@pytest.fixture
def new_page(browser, server, visitor, errors):
    """Opens a page in a browser context of its own."""

    def open_page(path="/", width=1440, **options):
        viewport = {"width": width, "height": 900}
        page = browser.new_context(base_url=server.url, viewport=viewport, **options).new_page()
        page.context.set_default_timeout(1000 * PATIENCE_SECONDS)
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.context.on("request", lambda request: is_elsewhere(request.url) and errors.append(request.url))
        page.goto(path)
        return page

    yield open_page
    for context in browser.contexts:
        context.close()


@pytest.fixture
def finished_page(visitor, new_page):
    """Opens the page of a run that has solved this file."""

    def open_page(data, iterations=3000, **fields):
        path = visitor.solve(data, seconds="", iterations=iterations, **fields)
        visitor.until(path, lambda run: not run["active"])
        page = new_page(path)
        see_routes(page)
        return page

    return open_page


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def offline(new_page, tmp_path):
    """Saves what a link gives, and opens it from the disk with the network off."""

    def open_report(page, link):
        with page.expect_download() as saved:
            page.get_by_role("link", name=link).first.click()
        saved.value.save_as(path := tmp_path / "report.html")
        report = new_page("about:blank", offline=True)
        report.on("request", lambda request: asked.append(request.url))
        report.goto(path.as_uri())
        return report

    asked = []
    yield open_report
    assert {url for url in asked if not url.startswith("data:")} == {(tmp_path / "report.html").as_uri()}
