"""A planner's own plan, and a real fleet on the run page."""

import re

from playwright.sync_api import expect

from tests.browser.steps import button, cut_short, upload_plan
from tests.support.planners import FAULTY, SOUND, deliveries
from tests.support.uploads import MARKUP

CLOCK = r"\d+:\d\d"


def test_a_run_speaks_of_vehicles_loads_clock_times_and_names_and_prints_a_page_a_driver(run_page):
    page = run_page(deliveries(first_name=MARKUP))
    expect(page.locator(".figures > div").first).to_contain_text(
        re.compile(r"Cost[\d.]+ [\d.]+ km, estimated")
    )
    expect(page.locator("#routes th")).to_contain_text(["Vehicle", "Weight", "Volume", "Duration", "km"])
    routes = page.locator("#routes tbody tr")
    for route in routes.all():
        route.click()
        expect(page.locator("#loads")).to_contain_text(re.compile(r"Weight \(kg\)\d+ of [59]00"))
        if "001" in page.locator("#stops").inner_text():
            break
    expect(page.locator("#stops tr", has_text=MARKUP)).to_contain_text(re.compile(f"9:00.12:00{CLOCK}"))
    page.locator("#timeline").scroll_into_view_if_needed()
    expect(page.locator("#timeline .xtick").first).to_have_text(re.compile(f"^{CLOCK}$"))
    expect(page.locator("#timeline .ytick", has_text="AB-123 (lorry)")).to_have_count(1)
    expect(page.locator("main img")).to_have_count(0)

    page.locator("summary", has_text="Download").click()
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Driver sheets").click()
    expect(opened.value.get_by_role("cell", name=MARKUP)).to_be_visible()
    printed = opened.value.pdf(prefer_css_page_size=True)
    assert len(re.findall(rb"/Type /Page\b", printed)) == 1 + routes.count()


def test_a_plan_is_uploaded_checked_compared_and_improved(run_page):
    page = run_page(deliveries(12))
    run = page.url
    upload_plan(page, "Compare with your plan", FAULTY)
    expect(page.locator("#left-out")).to_contain_text("012")
    page.get_by_role("button", name=re.compile('starts serving stop "010"')).click()
    expect(page.locator("#stops .over", has_text="010")).to_be_visible()
    expect(page.locator("#routes .over").first).to_have_text("122%")

    page.goto(run)
    expect(page.locator("#gap-note")).to_contain_text(re.compile(r"breaks \d+ rules and leaves out 1 stop"))
    page.get_by_role("link", name="your plan").click()
    page.get_by_label("More actions").click()
    button(page, "Delete").click()
    button(page.get_by_role("dialog"), "Delete").click()

    upload_plan(page, "Upload a plan", SOUND)
    theirs = float(page.locator(".figures > div", has_text="Cost").locator("b").inner_text())
    button(page, "Improve").click()
    expect(page.locator("#gap")).to_contain_text("cheaper")
    cut_short(page)
    saved = 1 - float(page.locator("#lead").inner_text()) / theirs
    expect(page.locator("dd:has(#gap)")).to_have_text(f"{saved:.0%} cheaper than your plan")


def test_one_click_serves_what_fits_and_lists_the_rest_on_a_phone(run_page):
    page = run_page(deliveries(vans=1), width=390)
    expect(page.locator("#faults")).not_to_be_empty()
    button(page, "Serve what fits").click()
    page.get_by_role("link", name="left out: see why").click()
    rows = page.locator("#left-out tbody tr")
    expect(page.locator("#shortfall")).to_have_text(f"The plan serves {24 - rows.count()} of the 24 stops.")
    expect(rows.filter(has_text="Add a vehicle")).to_have_count(rows.count())
    expect(button(page, "Serve what fits")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth") == 390
