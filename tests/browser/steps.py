"""What a user does on the pages."""

import json
import re
from typing import Any

from playwright.sync_api import Locator, Page, expect

from tests.support.servers.server import PATIENCE_SECONDS

expect.set_options(timeout=1000 * PATIENCE_SECONDS)

# A line on the map need not be a route: the links of shipments are there before any plan is. Only a route's
# trace has `customdata`, its key.
HAS_ROUTES = "map => Boolean(map?.data?.some(trace => trace.customdata))"


def button(page: Page, name: str) -> Locator:
    return page.get_by_role("button", name=name, exact=True)


def see_routes(page: Page) -> None:
    """Wait until the map shows a plan."""
    page.wait_for_function(f"() => ({HAS_ROUTES})(document.getElementById('map'))")


def upload(page: Page, data: bytes, filename: str = "sample.vrp") -> None:
    page.locator("[type=file]").set_input_files({"name": filename, "mimeType": "text/plain", "buffer": data})
    expect(page.locator("#map .point").first).to_be_attached()


def budget_iterations(page: Page, iterations: int) -> None:
    """For a test that judges what a run finds. On a busy machine, seconds can pass without a single step."""
    page.get_by_label("Seconds").fill("")
    page.get_by_text("Seed, iterations and parameters").click()
    page.get_by_label("Iterations", exact=True).fill(str(iterations))


def solve(page: Page, seconds: float | None = None) -> None:
    if seconds:
        page.get_by_label("Seconds").fill(str(seconds))
    button(page, "Solve").click()
    see_routes(page)


def stop(page: Page) -> None:
    button(page, "Stop").click()
    expect(page.locator("#state")).to_have_text("Stopped")


def cut_short(page: Page) -> None:
    """Stop a run that may also finish by itself at any moment, which hides its Stop button."""
    button(page, "Stop").evaluate_all("found => found[0]?.click()")
    expect(page.locator("#state")).to_have_text(re.compile("Stopped|Finished"))


def share(page: Page) -> str:
    button(page, "Share").click()
    button(page, "Create link").click()
    link = page.get_by_label("Share link").input_value()
    button(page, "Close").click()
    return link


def download(page: Page, label: str) -> str:
    page.locator("summary", has_text="Download").click()
    with page.expect_download() as saved:
        page.get_by_role("link", name=label).click()
    return saved.value.path().read_text()


def drawn_routes(page: Page) -> str:
    return str(page.locator("#map").evaluate("map => JSON.stringify(map.data.map(trace => trace.x))"))


def click_point(page: Page, along: float) -> None:
    """Click a plan of the front, so far along from the cheapest (0) to the fairest (1)."""
    x, y = page.locator("#front").evaluate(
        """(front, along) => {
            const points = front.querySelector(".trace").querySelectorAll(".point");
            const box = points[Math.round(along * (points.length - 1))].getBoundingClientRect();
            return [box.x + box.width / 2, box.y + box.height / 2];
        }""",
        along,
    )
    page.mouse.click(x, y)


def upload_plan(page: Page, opener: str, data: bytes) -> None:
    button(page, opener).click()
    page.get_by_label("Plan file").set_input_files(
        {"name": "today.csv", "mimeType": "text/csv", "buffer": data}
    )
    button(page, "Check the plan").click()
    see_routes(page)


def planned(page: Page) -> dict[str, Any]:
    """Presses Plan routes on the tables page, and returns the result JSON once there are routes."""
    button(page, "Plan routes").click()
    see_routes(page)
    cut_short(page)
    result = json.loads(download(page, "Result JSON"))
    expect(page.locator("#routes tbody tr")).to_have_count(result["plans"][0]["vehicles"])
    return result
