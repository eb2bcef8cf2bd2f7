"""A closed leg is infinite in the matrices. No valid plan drives one, and no figure becomes infinite."""

import io
import json
import math
import re
from dataclasses import replace
from itertools import pairwise

import numpy as np
import openpyxl
import pytest

from solver.checks import check, impossibilities, plan_of, reach
from solver.checks.floor import longest_floor
from solver.checks.left_out import reasons
from solver.formats import exports, snapshot
from solver.model.layout import layout_of
from tests.support.format_samples import result_of
from tests.support.small_instances import plan, random_instance, random_node_routes, road
from vrpsite.instances.facts import facts

either_bound = pytest.mark.parametrize("most_legs", [reach.MOST_LEGS, 0], ids=["paths", "margin"])


def closing(*legs, matrix="distances", **rules):
    """D, a, b and c lie 10 apart along a line. Each closed leg is given as its two ends, such as "Da"."""
    instance = road(0, 10, 20, 30, **rules)
    nodes = np.arange(instance.size)
    lengths = instance.legs(nodes[:, None], nodes)
    for origin, end in legs:
        lengths[instance.node_of[origin], instance.node_of[end]] = math.inf
    return replace(instance, metric="explicit" if matrix == "distances" else "euclidean", **{matrix: lengths})


@pytest.mark.parametrize("matrix", ["distances", "durations"])
def test_driving_a_closed_leg_is_a_violation_with_finite_figures(matrix):
    instance = closing("ab", matrix=matrix)
    checked = check(instance, plan("Dabc"))
    (violation,) = checked.violations
    assert 'from "a" to "b"' in violation.message
    assert violation.stop == "b"
    # The other legs are 10, 10 and 30.
    assert (checked.distance, checked.cost, checked.duration) == (50, 50, 50)
    assert instance.legs_along(np.array([0, 1, 2, 3, 0])).tolist() == [10, 0, 10, 30]
    json.dumps([[visit.arrive, visit.leave] for visit in checked.routes[0].visits], allow_nan=False)
    assert check(instance, plan("Dcba")).feasible


def test_a_leg_that_one_matrix_closes_is_closed_in_the_other():
    times = replace(closing("ab"), durations=closing("bc").distances)
    assert times.legs(2, 3) == times.travel_times(1, 2) == math.inf


def test_an_open_route_does_not_drive_home():
    assert check(closing("cD", open=True), plan("Dabc")).feasible
    assert check(closing("cD"), plan("Dabc")).violations[0].stop == "c"


@either_bound
@pytest.mark.parametrize(
    ("legs", "stops", "words"),
    [
        (["Db", "ab", "cb"], "b", "cannot be reached"),
        (["bD", "ba", "bc"], "b", "cannot be left"),
        # b and c have roads between them, and none to the rest.
        (["Db", "ab", "Dc", "ac"], "bc", "cannot be reached"),
    ],
)
def test_a_stop_that_is_cut_off_is_named(monkeypatch, most_legs, legs, stops, words):
    monkeypatch.setattr(reach, "MOST_LEGS", most_legs)
    causes = impossibilities(closing(*legs))
    assert [cause.stop for cause in causes] == list(stops)
    assert all(words in cause.message for cause in causes)


@either_bound
def test_a_dead_end_can_end_an_open_route(monkeypatch, most_legs):
    monkeypatch.setattr(reach, "MOST_LEGS", most_legs)
    assert impossibilities(closing("bD", "ba", "bc", open=True)) == []


def test_the_way_round_counts_against_a_limit():
    # From D the only way to a is by b: 20 + 10 out and 10 back.
    causes = impossibilities(closing("Da", max_distance=39))
    assert causes[0].stop == "a"
    assert "at least 40" in causes[0].message


@either_bound
def test_closing_every_leg_that_a_plan_does_not_drive_proves_nothing(monkeypatch, most_legs):
    monkeypatch.setattr(reach, "MOST_LEGS", most_legs)
    random = np.random.default_rng(1)
    for _ in range(100):
        instance = random_instance(random, 6)
        node_routes = random_node_routes(random, instance)
        lengths = np.where(np.eye(instance.size), 0, math.inf)
        for index, stops in node_routes:
            kind = instance.fleet[index]
            for leg in pairwise([kind.depot, *stops, *([] if kind.open else [kind.depot])]):
                lengths[leg] = instance.legs(*leg)
        instance = replace(instance, metric="explicit", distances=lengths, coordinates=None)
        checked = check(instance, plan_of(instance, node_routes))
        assert checked.feasible
        assert impossibilities(instance) == []
        assert longest_floor(instance) <= checked.longest + 1e-9
        assert np.isfinite(layout_of(instance).points).all()


def test_a_stop_that_is_left_out_is_told_of_its_closed_legs():
    instance = closing("Db", "Dc", "ac", "bc")
    by_others, cut_off = reasons(instance, check(instance, plan("Da")))
    assert "only by way of other stops" in by_others.message
    assert "cannot be reached" in cut_off.message


def test_a_stop_that_is_cut_off_spoils_neither_the_floor_nor_the_map():
    instance = replace(closing("Dc", "ac", "bc", "cD", "ca", "cb"), coordinates=None)
    assert longest_floor(instance) == 40
    points = layout_of(instance).points
    assert math.dist(points[0], points[2]) == pytest.approx(20)
    assert math.dist(points[1], points[3]) > 10


@pytest.mark.parametrize("extension", ["html", "xlsx", "json", "csv", "sol"])
def test_a_plan_that_drives_a_closed_leg_can_be_saved(extension):
    instance = replace(closing("ab"), ids=("0", "1", "2", "3"))
    saved = exports()[extension].render(result_of(instance, plan_of(instance, [(0, [1, 2, 3])])))
    if extension == "xlsx":
        saved = str([list(tab.values) for tab in openpyxl.load_workbook(io.BytesIO(saved))]).encode()
    assert not re.search(rb"\b(inf|Infinity|nan|NaN)\b", saved)
    assert (b"No road" in saved) == (extension in ("html", "xlsx"))


def test_a_snapshot_keeps_closed_legs_and_the_page_counts_them():
    stored = snapshot.load(snapshot.dump(closing("ab", "cD")))
    assert stored.legs(1, 2) == math.inf
    assert facts(stored)["Closed legs"].startswith("2 of 12")
