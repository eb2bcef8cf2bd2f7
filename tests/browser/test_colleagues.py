"""Comparisons, experiments, reports and accounts."""

import csv
import io
import json
import re

import pytest
from playwright.sync_api import expect

from solver.kernels import load_kernels
from solver.model.front import hypervolume
from tests.browser.steps import button, click_point, download, drawn_routes, share, upload
from tests.support.server import PublicServer
from tests.support.uploads import MARKUP, solomon, vrplib
from tests.support.visitor import PASSWORD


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


def test_a_saved_report_of_a_front_works_with_the_network_off(finished_page, visitor, offline):
    page = finished_page(vrplib(40), iterations=20_000, balance="longest")
    visitor.post(f"{page.evaluate('location.pathname')}/rename", name=f"</script>{MARKUP}")
    page.locator("summary", has_text="Download").click()

    report = offline(page, "Report to send")

    expect(report.locator("#map .js-line").first).to_be_attached()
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


def test_an_experiment_of_10_files_3_algorithms_and_2_seeds_runs_to_its_table(page, new_page):
    for family in ("two_phase", "depot_tabu"):
        load_kernels(family)
    files = {f"s{size}.txt": solomon(size) for size in range(20, 30)}
    files["known.csv"] = b"instance,objective,rounding,distance\ns20,distance,none,100"
    button(page, "New experiment").click()
    page.wait_for_load_state()
    page.locator("[type=file]").set_input_files(
        [{"name": name, "mimeType": "text/plain", "buffer": data} for name, data in files.items()]
    )
    expect(page.locator(".cases tr")).to_have_count(10)
    for name in ("two-phase", "savings"):
        page.locator(f"#algorithm-{name}").check()
    page.get_by_label("Seeds").fill("1, 2")
    page.get_by_label("Seconds").fill("")
    page.get_by_label("Iterations").fill("5000")

    button(page, "Start").click()

    expect(page.locator("#boxes .main-svg").first).to_be_attached()
    colleague = new_page(share(page))
    for shown in (page, colleague):
        expect(shown.locator("#experiment-progress")).to_contain_text("60 of 60 runs ended")
        expect(shown.locator("#cells td", has_text="2 of 2")).to_have_count(30)
        expect(shown.locator("#boxes .box")).to_have_count(3)
    expect(page.locator("#tests tbody tr").first).to_have_text(
        re.compile(r"anneal\s*two-phase\s*10, 0, 0.*Yes", re.S)
    )
    expect(page.locator("#stop")).to_be_hidden()
    first = next(csv.DictReader(io.StringIO(download(colleague, "The table .csv"))))
    assert float(first["gap_percent"]) == pytest.approx(float(first["mean"]) - 100)
    page.locator("#cells a").first.click()
    assert json.loads(download(page, "Result JSON"))["plans"][0]["cost"] == pytest.approx(
        float(first["best"])
    )


def test_the_operator_makes_the_first_account_adds_a_colleague_and_tries_the_api(new_page, tmp_path):
    def choose_password(page):
        for field in page.locator("[type=password]").all():
            field.fill(PASSWORD)
        button(page, "Save and sign in").click()

    with PublicServer(tmp_path, workers=0) as server:
        page = new_page(server.url + server.invitation)
        page.get_by_label("Name").fill("ada")
        choose_password(page)
        page.get_by_role("textbox", name="Name").fill("ben")
        button(page, "Add user").click()
        ben = new_page(page.locator("#invitation").input_value())
        choose_password(ben)
        ben.locator("summary", has_text="ben").click()
        button(ben, "Sign out").click()

        ben.goto(f"{server.url}/api/docs")
        ben.get_by_label("Username").fill("ben")
        ben.get_by_label("Password").fill(PASSWORD)
        button(ben, "Sign in").click()
        expect(ben.get_by_text("Start a run")).to_be_visible()
        for each in (page, ben):
            each.close()
