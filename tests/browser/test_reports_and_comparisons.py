"""Comparisons, and the reports of runs and comparisons."""

from playwright.sync_api import expect

from solver.model.front import hypervolume
from tests.browser.steps import button, click_point, drawn_routes, see_routes, share, upload
from tests.support.uploads import MARKUP, vrplib


def test_a_saved_report_of_a_front_works_with_the_network_off(finished_page, visitor, offline):
    page = finished_page(vrplib(40), iterations=20_000, balance="longest")
    visitor.post(f"{page.evaluate('location.pathname')}/rename", name=f"</script>{MARKUP}")
    page.locator("summary", has_text="Download").click()

    report = offline(page, "Report to send")

    see_routes(report)
    expect(report.locator("#run-name")).to_have_text(f"</script>{MARKUP}")
    expect(report.locator("#distance")).to_have_text(page.locator("#distance").inner_text())
    cheapest = drawn_routes(report)
    click_point(report, 1)
    expect(report.locator("#trade")).to_contain_text("more distance")
    report.wait_for_function("was => JSON.stringify(map.data.map(trace => trace.x)) !== was", arg=cheapest)


def test_the_chosen_plan_opens_in_a_report_and_outlasts_renaming(finished_page, offline):
    page = finished_page(vrplib(40), iterations=20_000, balance="longest")
    cheapest = page.locator("#distance").inner_text()
    click_point(page, 0.7)
    expect(page.locator("#distance")).not_to_have_text(cheapest)
    chosen = page.locator("#distance").inner_text()
    page.get_by_label("More actions").click()
    button(page, "Rename").click()
    page.get_by_label("Name", exact=True).fill("Fairer")
    page.keyboard.press("Enter")
    expect(page.locator("#run-name")).to_have_text("Fairer")
    expect(page.locator("#distance")).to_have_text(chosen)

    button(page, "Share").click()
    expect(offline(page, "a report").locator("#distance")).to_have_text(chosen)
    button(page, "Close").click()
    page.locator("#replay").fill("0")
    expect(page.locator("#replay-label")).to_contain_text("Earlier plan")
    page.locator("summary", has_text="Download").click()
    report = offline(page, "Report to send")
    expect(report.locator("#distance")).to_have_text(page.locator("#distance").inner_text())
    expect(report.locator("#replay-label")).to_contain_text("Earlier plan")


def test_chosen_fronts_are_compared_against_one_reference_point_also_in_a_report(page, visitor, offline):
    instance = visitor.post("/", text=vrplib(40).decode())
    paths = [visitor.post(instance, iterations=steps, balance="longest") for steps in (2000, 60_000)]
    runs = [visitor.until(path, lambda run: not run["active"]) for path in paths]
    fronts = [[(plan["value"], plan["balance"]) for plan in run["plans"]] for run in runs]
    corner = [1.1 * max(values) for values in zip(*fronts[0], *fronts[1], strict=True)]
    volumes = [f"{hypervolume(front, corner) / corner[0] / corner[1]:.2%}" for front in fronts]
    page.goto(instance)
    for name in ("Run 1", "Run 2"):
        page.get_by_label(f"Compare {name}").check()
    button(page, "Compare").click()

    for shown in (page, offline(page, "Report")):
        expect(shown.locator("td.volume")).to_have_text(volumes)
        expect(shown.locator(".maps .chart:has(.js-line)")).to_have_count(2)
        caption = shown.locator(".caption").last
        fairest = shown.locator(".fronts .scatterlayer .trace").nth(1).locator(".point").last
        fairest.click(force=True)
        expect(shown.locator(".maps")).to_contain_text(f"longest route {fronts[1][-1][1]:,.0f}")
        expect(caption).to_contain_text("vehicles")

    chosen = page.locator(".caption").all_inner_texts()
    expect(offline(page, "Report").locator(".caption")).to_have_text(chosen)
    page.goto(share(page))
    expect(page.locator(".caption")).to_have_text(chosen)


def test_a_race_is_watched_live_through_a_link_until_it_is_revoked(page, new_page):
    upload(page, vrplib(60))
    page.get_by_label("Seconds").fill("600")
    button(page, "Race").click()
    expect(page.locator("#standings .state").first).to_have_text("Running")
    colleague = new_page(share(page), width=390)
    colleague.locator(".maps > *").first.scroll_into_view_if_needed()
    expect(colleague.locator(".maps .js-line").first).to_be_attached()

    button(page, "Stop all").click()

    expect(colleague.locator("#standings .state")).to_have_text(["Stopped"] * 5)
    assert colleague.evaluate("document.documentElement.scrollWidth") == 390
    button(page, "Share").click()
    button(page, "Revoke link").click()
    expect(colleague.locator("#connection")).to_contain_text("revoked")
