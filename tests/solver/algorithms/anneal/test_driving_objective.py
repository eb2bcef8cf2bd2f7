"""Driving time as a figure of plans and as an objective."""

import json
from dataclasses import replace

from solver import Options, Plan, Route, verify
from solver.algorithms import algorithm_named
from solver.formats.results.result_json import plan_document
from solver.model.objective import score
from tests.support.commands import routefront
from tests.support.format_samples import load

# The way round 1, 2 is the shorter, and 2, 1 is the quicker: 3 km in 60 minutes against 30 km in 30.
PROBLEM = {
    "vehicles": [{"id": 1, "start_index": 0, "end_index": 0}],
    "jobs": [{"id": 1, "location_index": 1, "service": 300}, {"id": 2, "location_index": 2, "service": 300}],
    "matrices": {
        "car": {
            "durations": [[0, 1200, 600], [600, 0, 1200], [1200, 600, 0]],
            "distances": [[0, 1000, 10_000], [10_000, 0, 1000], [1000, 10_000, 0]],
        }
    },
}


def checked(stops, document=PROBLEM, **options):
    return verify(load(json.dumps(document)), Plan((Route("depot", tuple(stops)),)), Options(**options))


def test_driving_leaves_out_service_and_waiting():
    # Job 1 is served at 20 minutes at the latest, and job 2 not before 100.
    first, second = PROBLEM["jobs"]
    jobs = [first | {"time_windows": [[0, 1200]]}, second | {"time_windows": [[6000, 9000]]}]

    plan = checked("12", PROBLEM | {"jobs": jobs})

    assert (plan.driving, plan.duration) == (60, 125)
    document = plan_document(plan)
    assert (document["driving"], document["routes"][0]["driving"]) == (60, 60)


def test_an_open_route_does_not_drive_home():
    assert checked("12", open=True).driving == 40


def test_the_quicker_plan_scores_better_although_it_is_longer():
    assert score(checked("21"), "driving") == (0, 0, 30, 30)
    assert score(checked("12"), "driving") == (0, 0, 60, 3)


def test_a_published_method_minimises_driving_only_where_it_follows_distance():
    declines, options = algorithm_named("savings").declines, Options(objective="driving")
    vehicle = {"id": 1, "start": [8, 50], "end": [8, 50]}
    estimated = load(json.dumps({"vehicles": [vehicle], "jobs": [{"id": 1, "location": [8, 50.1]}]}))
    timed = replace(estimated, durations=load(json.dumps(PROBLEM)).durations[:2, :2])

    assert declines(estimated, options) is None
    assert 'cannot minimise "driving"' in declines(timed, options)


def test_the_summary_shows_the_driving_time_that_was_minimised(tmp_path):
    (tmp_path / "one.json").write_text(json.dumps(PROBLEM | {"jobs": PROBLEM["jobs"][:1]}))

    outcome = routefront("solve", tmp_path / "one.json", "--objective", "driving", "--iterations", 10)

    assert "Driving time    30 min" in outcome.out
    assert "Duration        35 min" in outcome.out
