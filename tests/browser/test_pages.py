import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.steps import button, download, drawn_routes, see_routes, share, solve, stop, upload
from tests.support.servers.server import Server, eventually
from tests.support.servers.visitor import Visitor
from tests.support.uploads import MARKUP, solomon, vrplib

LONG = 600
# A search that is this large and nearly cold keeps finding better plans for as long as a test watches.
LARGE = vrplib(3000, capacity=1000, side=100_000)
COLD = "0.01"


def map_range(page):
    return page.locator("#map").evaluate("map => map.layout.xaxis.range")


def see_update(page):
    """Waits for a better plan, in the figures and on the map."""
    distance, routes = page.locator("#distance").inner_text(), drawn_routes(page)
    expect(page.locator("#distance")).not_to_have_text(distance)
    eventually(lambda: drawn_routes(page) != routes)


def reload_with_data(page, change):
    """Runs a statement on the page's `data` before its scripts read that."""
    page.add_init_script(
        f"""document.addEventListener("readystatechange", () => {{
            const script = document.getElementById("run-data");
            const data = JSON.parse(script.textContent);
            {change};
            script.textContent = JSON.stringify(data);
        }}, {{ once: true }})"""
    )
    page.reload()


def test_upload_watch_share_stop_and_revoke(page, new_page):
    upload(page, LARGE)
    page.get_by_text("Seed, iterations and parameters").click()
    page.get_by_role("textbox", name="Heat").fill(COLD)
    solve(page, LONG)
    for _ in range(3):
        see_update(page)

    colleague = new_page(share(page), width=390)
    expect(colleague.locator("#state")).to_have_text("Running")
    expect(colleague.locator("#clock")).not_to_have_text(colleague.locator("#clock").inner_text())
    expect(button(colleague, "Stop")).to_have_count(0)

    stop(page)
    expect(colleague.locator("#state")).to_have_text("Stopped")
    expect(colleague.locator("#distance")).to_have_text(page.locator("#distance").inner_text())
    distance = json.loads(download(colleague, "Result JSON"))["plans"][0]["distance"]
    expect(page.locator("#distance")).to_have_text(f"{distance:,.0f}")

    button(page, "Share").click()
    button(page, "Revoke link").click()
    expect(colleague.locator("#connection")).to_contain_text("revoked")


def test_zoom_and_selection_survive_updates_and_a_reload_picks_up(visitor, new_page):
    page = new_page(visitor.solve(LARGE, **{"anneal-heat": COLD}))
    see_routes(page)
    whole = map_range(page)
    button(page, "Zoom in").click()
    zoomed = eventually(lambda: (now := map_range(page)) != whole and now)
    button(page, "Route 2").press("Enter")
    see_update(page)
    assert map_range(page) == pytest.approx(zoomed)
    expect(page.locator("#routes [aria-pressed=true]")).to_have_count(1)

    page.reload()
    expect(page.locator("#curve .js-line").first).to_be_attached()
    expect(page.locator("#state")).to_have_text("Running")
    stop(page)


def test_the_page_picks_up_after_the_site_restarts(page, errors, tmp_path):
    with Server(tmp_path) as first:
        page.goto(first.url + Visitor(first).solve())
        see_routes(page)
    expect(page.locator("#state")).to_have_text("Disconnected")
    with Server(tmp_path, port=first.port):
        expect(page.locator("#state")).to_have_text("Running")
        expect(page.locator("#connection")).to_be_hidden()
        stop(page)
        page.close()
    errors[:] = [error for error in errors if not error.startswith("WebSocket connection")]


def test_replay_moves_the_page_its_address_and_its_downloads_then_continues(finished_page):
    page = finished_page(vrplib(300), iterations=50_000)
    best, routes = page.locator("#distance").inner_text(), drawn_routes(page)
    page.get_by_label("Moment of the search").press("Home")
    expect(page).to_have_url(re.compile(r"\?plan=1$"))
    expect(page.locator("#distance")).not_to_have_text(best)
    eventually(lambda: drawn_routes(page) != routes)
    first = f"{json.loads(download(page, 'Result JSON'))['plans'][0]['distance']:,.0f}"
    page.reload()
    expect(page.locator("#distance")).to_have_text(first)

    button(page, "Back to best").click()
    expect(page.locator("#distance")).to_have_text(best)
    button(page, "Search longer").click()
    expect(page.locator("#run-name")).to_have_text("Run 2")
    expect(page.locator("#state")).to_have_text("Finished")
    expect(page.locator("#gap")).to_have_text(re.compile(r"^(\u2212|0\.00%)"))


def test_the_curve_is_framed_on_the_later_search_until_all_of_it_is_asked_for(finished_page):
    page = finished_page(vrplib())
    # How many plans a run stores depends on the computer's speed, so the page is given a history of its own.
    page.route_web_socket("**", lambda socket: None)
    reload_with_data(
        page,
        """const best = data.run.history.at(-1);
        const earlier = [2, 1.05, 1.04, 1.03, 1.02, 1.01].map((times, at) => (
            { ...best, number: 1000 + at, value: times * best.value, seconds: at * data.run.seconds / 10 }
        ));
        data.run.history = [...earlier, { ...best, seconds: data.run.seconds }]""",
    )
    curve = page.locator("#curve")
    expect(curve.locator(".js-line").first).to_be_attached()

    def shows_the_first_plan():
        return curve.evaluate("curve => curve.layout.yaxis.range[1] >= curve.data[1].y[0]")

    assert not shows_the_first_plan()
    button(page, "Show all").click()
    eventually(shows_the_first_plan)


def test_time_windows_get_a_timeline_and_times_for_each_stop(finished_page):
    page = finished_page(solomon())
    button(page, "Route 1").click()
    page.locator("#timeline").scroll_into_view_if_needed()
    rows = [f"Route {row + 1}" for row in range(int(page.locator("#vehicles").inner_text()))]
    # The chosen route has a row for each of its stops, with that stop's window.
    stops = page.locator('#stops [data-kind="stop"] .id').all_inner_texts()
    rows[1:1] = [f"{order} · {stop}" for order, stop in enumerate(stops, 1)]
    expect(page.locator("#timeline .ytick")).to_have_text(rows)
    expect(page.locator("#stops th")).to_contain_text(["Window", "Arrive", "Wait", "Start", "Leave"])


def test_a_dropped_file_has_a_fleet_whose_edits_update_the_findings_and_are_remembered(page):
    files = page.evaluate_handle("new DataTransfer()")
    files.evaluate("(files, text) => files.items.add(new File([text], 'dropped'))", vrplib().decode())
    page.dispatch_event("body", "drop", {"dataTransfer": files})
    expect(page.locator("#map .point").first).to_be_attached()
    page.get_by_label("Capacity").fill("9")
    page.get_by_label("Capacity").blur()
    expect(page.locator("#findings")).to_contain_text("No plan can serve every stop")
    page.reload()
    expect(page.get_by_label("Capacity")).to_have_value("9")
    page.get_by_label("Capacity").fill("")
    page.get_by_label("Capacity").blur()
    expect(page.locator("#findings")).to_be_hidden()


def test_a_tick_and_the_focus_stay_with_their_run_when_the_list_of_runs_is_reordered(visitor, new_page):
    instance = visitor.post("/", text=vrplib(200).decode())
    poor = visitor.post(instance, seconds="", iterations=1)
    visitor.until(poor, lambda run: not run["active"])
    busy = visitor.post(instance, seconds=LONG)
    visitor.until(busy, lambda run: run["plans"])
    page = new_page(instance)
    page.get_by_label("Compare Run 1").check()
    page.get_by_role("link", name="Run 1").focus()

    visitor.post(instance, seconds="", iterations=3000)
    visitor.post(f"{busy}/stop")

    expect(page.locator("#past-runs tbody tr").nth(2)).to_contain_text("Run 1")
    expect(page.locator("#past-runs :checked")).to_have_attribute("aria-label", "Compare Run 1")
    expect(page.get_by_role("link", name="Run 1")).to_be_focused()


def test_names_stay_text_in_pages_and_chart_labels(finished_page):
    page = finished_page(vrplib(name=MARKUP))
    expect(page.locator(".trail a")).to_have_text(MARKUP)

    # These formats number their stops, so the depot is renamed in the page.
    reload_with_data(page, f"data.drawing.ids[0] = {json.dumps(MARKUP)}")
    page.locator("#map .trace").last.locator(".point").hover(force=True)
    expect(page.locator("#map .hovertext")).to_contain_text(f"Depot {MARKUP}")
    button(page, "Route 1").click()
    expect(page.locator("#stops")).to_contain_text(f"Depot {MARKUP}")
    expect(page.locator("main img, #map a")).to_have_count(0)


def test_an_example_solves_in_one_click_and_every_page_fits_a_phone(new_page):
    page = new_page(width=390)
    widths = [page.evaluate("document.documentElement.scrollWidth")]
    page.locator(".example").first.click()
    see_routes(page)
    expect(page.locator("#state")).to_have_text("Finished")
    widths.append(page.evaluate("document.documentElement.scrollWidth"))
    page.locator(".trail a").click()
    expect(page.locator("#past-runs")).to_contain_text("Finished")
    widths.append(page.evaluate("document.documentElement.scrollWidth"))
    assert widths == [390] * 3


def test_rename_and_delete(finished_page):
    page = finished_page(vrplib(name="Short-lived"))
    page.get_by_label("More actions").click()
    button(page, "Rename").click()
    page.get_by_label("Name", exact=True).fill("Monday")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("Monday")
    for thing in ("Monday", "Short-lived"):
        page.get_by_label("More actions").click()
        button(page, "Delete").click()
        button(page.get_by_role("dialog"), "Delete").click()
        expect(page.locator(".notice.success")).to_contain_text(f'Deleted "{thing}"')
