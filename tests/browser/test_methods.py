"""Each published method, from the form to its own marks on the map."""

import pytest
from playwright.sync_api import expect

from solver.algorithms import ALGORITHMS
from solver.examples.generators import random_cities, tiled
from solver.formats import parse
from solver.formats.vrplib.writer import vrplib_text
from solver.kernels import load_kernels
from tests.browser.steps import solve, stop, upload
from tests.support.uploads import solomon, vrplib

CITIES = vrplib_text(random_cities(side=1000)).encode()
DEPOTS = vrplib_text(tiled(parse(vrplib(60), "tile.vrp"), 2)).encode()


def drawn(page, shape):
    return page.wait_for_function("shape => map.data.some(trace => trace.name === shape)", arg=shape)


@pytest.mark.parametrize(
    ("name", "data", "shape"),
    [
        ("moead", vrplib(300), "sectors"),
        ("frog-leaping", DEPOTS, "regions"),
        ("cluster-first", CITIES, "regions"),
        ("depot-tabu", DEPOTS, "regions"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_search_names_its_phase_and_draws_its_work_until_it_is_stopped(page, name, data, shape):
    load_kernels(ALGORITHMS[name].kernels)
    upload(page, data)
    page.locator(f"#algorithm-{name}").check()

    solve(page, 600)

    expect(page.locator("#state")).to_have_text("Running")
    expect(page.locator("#phase")).not_to_be_empty()
    drawn(page, shape)
    stop(page)


def test_the_routes_removed_stay_on_the_finished_map_and_can_be_hidden(page):
    load_kernels("two_phase")
    upload(page, solomon(100), "windows.txt")
    expect(page.locator("#algorithm-moead")).to_be_disabled()
    page.locator("#algorithm-two-phase").check()
    page.get_by_text("Seed, iterations and parameters").click()
    page.get_by_label("Criterion").select_option("distance")

    solve(page, 10)

    expect(page.locator("#state")).to_have_text("Finished")
    drawn(page, "paths")
    page.get_by_label("Routes removed").uncheck()
    page.wait_for_function("() => map.data.every(trace => trace.name !== 'paths')")
