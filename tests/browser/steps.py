"""What a user does on the pages."""

from playwright.sync_api import Locator, Page, expect

from tests.site.server import PATIENCE_SECONDS

expect.set_options(timeout=1000 * PATIENCE_SECONDS)


def button(page: Page, name: str) -> Locator:
    return page.get_by_role("button", name=name, exact=True)


def upload(page: Page, data: bytes, filename: str = "sample.vrp") -> None:
    page.locator("[type=file]").set_input_files({"name": filename, "mimeType": "text/plain", "buffer": data})
    expect(page.locator("#map .point").first).to_be_attached()


def solve(page: Page, seconds: float) -> None:
    page.get_by_label("Seconds").fill(str(seconds))
    button(page, "Solve").click()
    expect(page.locator("#map .js-line").first).to_be_attached()


def stop(page: Page) -> None:
    button(page, "Stop").click()
    expect(page.locator("#state")).to_have_text("Stopped")


def share(page: Page) -> str:
    button(page, "Share").click()
    button(page, "Create link").click()
    link = page.get_by_label("Share link").input_value()
    button(page, "Close").click()
    return link
