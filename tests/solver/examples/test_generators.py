"""Random cities and tiles, in Python and as the files that `routefront generate` prints."""

from dataclasses import replace

import numpy as np
import pytest

from solver import InputError, Plan, Route, read
from solver.examples.generators import random_cities, tiled
from solver.formats import parse
from solver.model import VehicleType
from tests.support.commands import routefront
from tests.support.format_samples import LI_LIM, PRIZES, RELOADS, VRPSPD, load
from tests.support.paths import CASES
from tests.support.random_instances import plain
from tests.support.uploads import solomon, vrplib


def assert_same_problem(written, made):
    assert (written.ids, written.depots, written.metric) == (made.ids, made.depots, made.metric)
    for name in ("coordinates", "demand", "service", "windows", "pickup", "release", "prize"):
        assert np.array_equal(getattr(written, name), getattr(made, name)), name
    assert written.shipments == made.shipments
    assert [vars(kind) | {"ids": ()} for kind in written.fleet] == [vars(kind) for kind in made.fleet]


def test_the_default_cities_are_the_papers_setting():
    cities = random_cities()

    assert (cities.size, cities.ids[0], cities.fleet[0].count) == (180, "100", 6)
    assert 0 <= cities.coordinates.min() < 1 < 34 < cities.coordinates.max() <= 35
    assert not np.array_equal(cities.coordinates, random_cities(seed=2).coordinates)


def test_the_file_of_cities_reads_back_and_a_note_gives_its_rounding():
    outcome = routefront("generate", "cities", "--seed", 3)

    assert_same_problem(parse(outcome.out.encode(), "cities.vrp"), random_cities(seed=3))
    assert "--rounding none" in outcome.err


def test_tiles_lie_side_by_side_each_with_its_depot():
    # The tile is 20 by 10, and the gap a twentieth of 20.
    six = tiled(plain([(0, 0), (20, 10)], demand=[7]), 6)

    assert six.coordinates[:6].tolist() == [[x, y] for y in (0, 11) for x in (0, 21, 42)]
    assert (six.coordinates[6:] - six.coordinates[:6] == (20, 10)).all()
    assert six.demand[:, 0].tolist() == [0] * 6 + [7] * 6
    assert [kind.depot for kind in six.fleet] == list(range(6))


def test_tiles_can_share_one_depot_in_the_middle_which_has_all_their_vehicles():
    three = tiled(plain([(0, 0), (20, 10)], count=2), 3, one_depot=True)

    assert (three.depots, three.stops, three.fleet[0].count) == (1, 3, 6)
    assert three.coordinates[0].tolist() == [21, 0]


def test_each_tile_has_the_rules_of_its_own_stops_but_no_starting_plan():
    tile = plain([(0, 0), (20, 10), (5, 5)], max_trips=2, skills=frozenset({"gas"}))
    skills = (frozenset(), frozenset({"gas"}), frozenset())
    plan = Plan((Route(tile.ids[0], tile.ids[1:]),))

    two = tiled(replace(tile, pickup=np.array([[0.0], [3], [4]]), skills=skills, starting_plan=plan), 2)

    assert two.pickup[:, 0].tolist() == [0, 0, 3, 4, 3, 4]
    assert [node for node, needed in enumerate(two.skills) if needed] == [2, 4]
    assert ([each.max_trips for each in two.fleet], two.starting_plan) == ([2, 2], None)


@pytest.mark.parametrize(
    ("fields", "says"),
    [
        ({"depots": 2, "fleet": (VehicleType(depot=0, end=1),)}, "end"),
        ({"allowed_vehicles": (None, frozenset({"1"}), None)}, "vehicle"),
        ({"setup": np.array([0.0, 5, 5]), "address": np.array([0, 1, 1])}, "setup"),
    ],
)
def test_a_rule_that_names_another_place_or_a_vehicle_is_refused_by_name(fields, says):
    with pytest.raises(InputError, match=f"with .*{says}.* cannot be tiled"):
        tiled(replace(plain([(0, 0), (20, 10), (5, 5)]), **fields), 2)


@pytest.mark.parametrize(
    ("one_depot", "ends"),
    [(False, [(3, 2), (4, 5), (7, 6), (8, 9)]), (True, [(2, 1), (3, 4), (6, 5), (7, 8)])],
)
def test_each_tile_has_shipments_of_its_own(one_depot, ends):
    two = tiled(load(LI_LIM), 2, one_depot=one_depot)

    assert [(shipment.pickup, shipment.delivery) for shipment in two.shipments] == ends


@pytest.mark.parametrize(
    "data",
    [
        *(vrplib(), solomon(), (CASES / "benchmark-formats/two-depots.vrp").read_bytes()),
        *(text.encode() for text in (LI_LIM, VRPSPD, RELOADS, PRIZES)),
    ],
    ids=len,
)
def test_a_file_of_tiles_reads_back_with_every_rule(data, tmp_path):
    (path := tmp_path / "tile").write_bytes(data)

    outcome = routefront("generate", "tiles", path, 4)

    assert_same_problem(parse(outcome.out.encode(), "tiles.vrp"), tiled(read(path), 4))


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["cities", "--cities", "many"], 'cities should be a valid integer, not "many"'),
        (["cities", "--depot", 181], "one of the cities 1 to 180"),
        (["tiles", CASES / "benchmark-formats/one-way.vrp", 2], "coordinates in a plane"),
        (["tiles", CASES / "benchmark-formats/two-depots.vrp", 2, "--one-depot"], "cannot share one"),
        (["tiles", CASES / "benchmark-formats/half.vrp", 0], "greater than or equal to 1"),
        (["tiles", CASES / "benchmark-formats/half.vrp", 10**9], "limit of 1,000,000"),
    ],
)
def test_bad_input_gets_a_reason_and_no_file(arguments, says):
    outcome = routefront("generate", *arguments)

    assert (outcome.status, outcome.out) == (2, "")
    assert says in outcome.err
    assert "--param" not in outcome.err
