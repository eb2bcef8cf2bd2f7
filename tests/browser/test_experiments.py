"""An experiment, from its files to its table."""

import csv
import io
import json
import re

import pytest
from playwright.sync_api import expect

from solver.kernels import load_kernels
from tests.browser.steps import button, download, share
from tests.support.uploads import solomon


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
