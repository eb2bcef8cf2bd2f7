"""A VROOM upload is solved, shown and ranked by its driving time."""

import csv
import json

from playwright.sync_api import expect

from tests.browser.steps import budget_iterations, button, download, upload_plan

# One way round takes 30 minutes over 60 km, and the other 90 minutes over 3 km.
PROBLEM = {
    "vehicles": [{"id": number, "start_index": 0, "end_index": 0} for number in (7, 8)],
    "jobs": [{"id": number, "location_index": number, "service": 3600} for number in (1, 2)],
    "matrices": {
        "car": {
            "durations": [[0, 600, 1800], [1800, 0, 600], [600, 1800, 0]],
            "distances": [[0, 20_000, 1000], [1000, 0, 20_000], [20_000, 1000, 0]],
        }
    },
}


def test_the_form_the_run_the_list_and_an_own_plan_speak_of_driving_time(visitor, new_page):
    instance = visitor.post("/", text=json.dumps(PROBLEM))
    page = new_page(instance)
    expect(page.get_by_label("Objective").locator(":checked")).to_have_text("Least driving time")
    expect(page.locator("#algorithm-savings")).to_be_disabled()

    upload_plan(page, "Upload a plan", b"route,stop\n1,2\n1,1")
    expect(page.locator(".figures > div").first).to_have_text("Driving time1 h 30 min 3 km")

    page.goto(instance)
    budget_iterations(page, 3000)
    button(page, "Solve").click()
    expect(page.locator("#state")).to_have_text("Finished")
    expect(page.locator(".figures > div").first).to_have_text("Driving time30 min 60 km")
    expect(page.locator("#gap")).to_have_text("67% less driving")
    expect(page.locator(".curve-panel h2")).to_have_text("Driving time over time")
    expect(page.locator("#routes th")).to_contain_text(["Duration", "km", "Driving"])
    expect(page.locator("#routes td")).to_contain_text(["2 h 30", "60", "30 min"])
    page.goto(f"{page.url}/download/html")
    expect(page.locator("body")).to_contain_text("Driving time30 min")

    shortest = visitor.post(instance, iterations=100, objective="distance")
    visitor.until(shortest, lambda run: not run["active"])
    page.goto(instance)
    rows = page.locator("tr", has_text="your plan")
    expect(rows).to_contain_text(["Driving time 30 min", "Shortest distance"])


def test_the_trade_off_keeps_driving_time(finished_page):
    page = finished_page(json.dumps(PROBLEM).encode())
    button(page, "Explore the trade-off").click()
    expect(page.locator(".curve-panel h2")).to_have_text("Least driving time")
    expect(page.locator("#state")).to_have_text("Finished")

    # Each of two vehicles drives 40 minutes, and is back after 100 and not 150.
    rows = csv.DictReader(download(page, "One row per plan").splitlines())
    assert {(row["mark"], row["driving"], row["balance"]) for row in rows} == {
        ("cheapest", "30", "150"),
        ("fairest", "80", "100"),
    }
