"""A workbook with a hidden row and a closed leg, from the upload to a checked plan."""

from playwright.sync_api import expect

from tests.browser.steps import button, planned, upload_plan
from tests.support.workbooks import book

STOPS = [["id", "type", "lat", "lon"], ["D", "depot", 50, 8], ["A", "", 50.1, 8], ["B", "", 50.1, 8.1]]
KM = ",D,A,B\nD,0,12,15\nA,13,0,null\nB,30,8,0\n"


def test_a_closed_leg_is_shown_avoided_and_reported(page):
    files = {"stops.xlsx": book([*STOPS, ["C", "", 50.2, 8]], hidden=[5]), "km.csv": KM.encode()}
    page.locator("[type=file]").set_input_files(
        [{"name": name, "mimeType": "", "buffer": data} for name, data in files.items()]
    )
    expect(page.locator("#needs .question")).to_contain_text("row 5 is hidden")
    expect(page.locator(".bad-rows")).to_contain_text('has no row for "C"')
    button(page, "Only the visible rows").click()
    expect(page.locator("#progress")).to_contain_text("Ready")

    (plan,) = planned(page)["plans"]

    assert sorted(route["stops"] for route in plan["routes"]) in ([["B", "A"]], [["A"], ["B"]])
    upload_plan(page, "Compare with your plan", b"route,stop\n1,A\n1,B\n")
    expect(page.locator("main")).to_contain_text('from "A" to "B"')
    page.locator(".trail a").first.click()
    expect(page.locator("main")).to_contain_text("Closed legs")
