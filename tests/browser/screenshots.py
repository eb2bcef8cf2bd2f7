"""Retakes the manual's screenshots: `python -m tests.browser.screenshots [FOLDER]`.

It follows the steps of docs/tutorial.md in Chromium, on a new site with no tile server and no road server.
Runs get a budget in iterations where the reader's get ten seconds, so a busy machine finds the same plans.
test_tutorial.py takes the same steps, and fails if the pages no longer match the tutorial.
"""

import argparse
import tempfile
from pathlib import Path

from playwright.sync_api import Locator, Page, expect, sync_playwright

from solver.examples import EXAMPLES
from solver.kernels import load_kernels
from tests.browser.chromium import launch
from tests.browser.steps import budget_iterations, button, upload
from tests.support.paths import ROOT
from tests.support.servers.server import PATIENCE_SECONDS, Server, eventually

IMAGES = ROOT / "docs" / "images"
WINDOW = {"width": 1280, "height": 800}
ITERATIONS = 150_000
STILL_MS = 700

# A chart draws only once it is on screen, and the street map draws after that.
CHARTS_ARE_DRAWN = """() => [...document.querySelectorAll(".chart")].every((chart) => {
    const { top, bottom, height } = chart.getBoundingClientRect();
    if (!height || bottom < 0 || top > innerHeight) return true;
    return chart.data && (!chart._fullLayout.map || chart._fullLayout.map._subplot.map.loaded());
})"""


class Camera:
    """Saves screenshots in `folder`. `text` collects what the photographed pages say."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.text = ""

    def take(self, name: str, page: Page, part: Locator | None = None) -> None:
        """Saves the window, or a `part` of the page, once it has stopped changing."""
        page.mouse.move(0, 0)
        if part:
            part.scroll_into_view_if_needed()
        page.wait_for_function(CHARTS_ARE_DRAWN)

        def still_picture() -> bytes | None:
            before = (part or page).screenshot(animations="disabled")
            page.wait_for_timeout(STILL_MS)
            return before if before == (part or page).screenshot(animations="disabled") else None

        (self.folder / f"{name}.png").write_bytes(eventually(still_picture))
        self.text += page.locator("body").text_content() or ""


def follow_tutorial(page: Page, camera: Camera) -> None:
    """Starts on the home page. The assertions are what the tutorial tells its reader to expect."""
    page.set_viewport_size(WINDOW)
    camera.take("tutorial-home", page)

    page.locator("[type=file]").set_input_files([ROOT / "examples/orders.csv", ROOT / "examples/vans.csv"])
    expect(page.locator("#progress")).to_contain_text("Ready")
    expect(page.locator("#progress")).to_contain_text("40 stops, 1 depot")
    camera.take("tutorial-tables", page)

    button(page, "Run options").click()
    expect(page.locator("#run-form")).to_be_visible()
    camera.take("tutorial-instance", page)

    budget_iterations(page, ITERATIONS)
    button(page, "Solve").click()
    _wait_for_run(page, "Run 1")
    expect(page.locator("#phase")).to_have_text("Verified: every stop is served")
    expect(page.locator("#vehicles")).to_have_text("5")
    assert round(float(page.locator("#distance").inner_text())) == 54
    camera.take("tutorial-run", page)

    button(page, "Route 3").click()
    expect(page.locator("#stops")).to_contain_text("Osney warehouse")
    camera.take("tutorial-route", page, page.locator(".details"))

    button(page, "Explore the trade-off").click()
    _wait_for_run(page, "Run 2")
    _choose_best_compromise(page)
    camera.take("tutorial-trade-off", page)

    page.locator("summary", has_text="Download").click()
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Driver sheets").click()
    sheets = opened.value
    sheets.set_viewport_size(WINDOW | {"width": 1000})
    expect(sheets.locator("body")).to_contain_text("Loading bay closes at 10:00")
    camera.take("tutorial-driver-sheets", sheets)


def photograph_front(page: Page, camera: Camera) -> None:
    """The README's picture: the example "Fair shares". Starts on the home page."""
    example = EXAMPLES["couriers"]
    page.set_viewport_size({"width": 1440, "height": 900})
    upload(page, example.data(), example.filename)
    page.get_by_label("Vehicles", exact=True).fill(str(example.settings["vehicles"]))
    page.get_by_label("Balance", exact=True).select_option(example.settings["balance"])
    budget_iterations(page, ITERATIONS)
    button(page, "Solve").click()
    _wait_for_run(page, "Run 1")
    _choose_best_compromise(page)
    camera.take("front", page)


def _wait_for_run(page: Page, name: str) -> None:
    expect(page.locator("#run-name")).to_have_text(name)
    expect(page.locator("#state")).to_have_text("Finished")


def _choose_best_compromise(page: Page) -> None:
    cheapest = page.locator("#distance").inner_text()
    button(page, "Best compromise").click()
    expect(page.locator("#distance")).not_to_have_text(cheapest)
    expect(page.locator("#trade")).to_contain_text("more distance, longest route")


def main() -> None:
    parser = argparse.ArgumentParser(description="Retake the manual's screenshots.")
    parser.add_argument("folder", nargs="?", type=Path, default=IMAGES, help="Default: docs/images.")
    camera = Camera(parser.parse_args().folder)
    camera.folder.mkdir(parents=True, exist_ok=True)
    load_kernels()
    with tempfile.TemporaryDirectory() as home, Server(Path(home)) as server, sync_playwright() as playwright:
        browser = launch(playwright, webgl=True)
        for walk in (follow_tutorial, photograph_front):
            page = browser.new_context().new_page()
            page.context.set_default_timeout(1000 * PATIENCE_SECONDS)
            page.goto(server.url)
            walk(page, camera)
            page.context.close()
    print(f"The screenshots are in {camera.folder}.")


if __name__ == "__main__":
    main()
