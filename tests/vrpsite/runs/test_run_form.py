from dataclasses import replace

import numpy as np
import pytest

from solver import Options
from solver.algorithms import ALGORITHMS
from solver.model import Units, VehicleType
from tests.support.globe import on_the_globe
from tests.support.uploads import MARKUP, solomon, vrplib
from vrpsite.instances.fleet import UNLIMITED
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.models import Run
from vrpsite.runs.starting import run_again

pytestmark = pytest.mark.django_db


def apply(client, stored, **fields):
    return client.post(stored.get_absolute_url(), {"action": "apply", **fields})


def test_the_form_offers_every_option_and_parameter(client):
    page = client.get(StoredInstance.from_file(solomon(), "windows.txt").get_absolute_url()).text
    parameters = [
        f"{name}-{field}" for name, each in ALGORITHMS.items() for field in each.parameters.model_fields
    ]
    for name in [*Options.model_fields.keys() - {"params", "speed", "detour"}, *parameters]:
        assert f'name="{name}"' in page
    assert 'name="speed"' not in page  # In a benchmark file, travel time is distance.


def test_estimates_on_the_globe_have_a_speed_and_a_detour_that_the_instance_remembers(client):
    stored = StoredInstance.from_instance(replace(on_the_globe([(0, 0), (0, 1)]), format="Table"), "trip.csv")
    assert 'name="speed" placeholder="40"' in client.get(stored.get_absolute_url()).text

    client.post(stored.get_absolute_url(), {"speed": "60", "detour": "1.3"})

    stored.refresh_from_db()
    assert stored.rules == Run.objects.get().rules == {"speed": 60, "detour": 1.3}


def test_the_form_starts_from_the_instances_own_objective(client):
    stored = StoredInstance.from_instance(
        replace(on_the_globe([(0, 0), (0, 1)]), objective="duration"), "trip.csv"
    )

    assert '"duration" selected' in client.get(stored.get_absolute_url()).text
    client.post(stored.get_absolute_url())
    assert Run.objects.get().options["objective"] == "duration"


@pytest.mark.parametrize(
    ("given", "shown"), [({}, "automatic"), ({"threads": 1}, "1"), ({"iterations": 9}, "1")]
)
def test_threads_are_left_to_the_worker_unless_they_are_given(client, stored, given, shown):
    client.post(stored.get_absolute_url(), given)
    again = run_again(Run.objects.get())

    assert client.get(again.get_absolute_url()).context["settings"]["Threads"] == shown
    assert ("threads" in again.options) == ("threads" in given)


def test_an_impossible_instance_runs_only_to_serve_what_fits(client, stored):
    assert client.post(stored.get_absolute_url(), {"vehicles": 1}).status_code == 422
    assert client.post(stored.get_absolute_url(), {"vehicles": 1, "serve_what_fits": "on"}).status_code == 302


def test_a_mixed_fleet_is_a_table_of_what_its_types_state(client):
    van = VehicleType(
        depot=0, name=MARKUP, count=2, capacity=(800, 6), earliest=480, latest=1020, fixed_cost=90
    )
    drone = VehicleType(
        depot=0, ids=("D1",), count=1, capacity=(5,), speed=2, own_speed=True, max_distance=30
    )
    units = Units(kilometres=True, minutes=True, loads=("kg", "m3"))
    instance = replace(
        on_the_globe([(0, 0), (0, 0.1)]), fleet=(van, drone), units=units, demand=np.eye(2, k=-1)
    )

    page = client.get(StoredInstance.from_instance(instance, "trip.csv").get_absolute_url())

    assert [[cell for cell in row if cell != UNLIMITED] for row in page.context["fleet"][1:]] == [
        [MARKUP, "2", "800", "6", "8:00 to 17:00", "90"],
        ["D1", "1", "5", "0", "120", "30"],
    ]
    assert MARKUP not in page.text
    assert 'name="vehicles"' not in page.text


def test_the_defaults_need_no_choice(client, stored):
    assert client.post(stored.get_absolute_url()).url == Run.objects.get().get_absolute_url()
    assert Run.objects.get().solver_options.model_copy(update={"params": {}}) == Options()


def test_what_is_typed_reaches_the_run(client, stored):
    typed = {"seconds": "2.5", "seed": "7", "objective": "longest", "vehicles": "4", "use_all": "on"}
    client.post(stored.get_absolute_url(), typed | {"anneal-removed": "12"})
    options = Run.objects.get().solver_options
    assert (options.seconds, options.seed, options.objective) == (2.5, 7, "longest")
    assert (options.vehicles, options.use_all, options.params["removed"]) == (4, True, 12)


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("seconds", "soon"),
        ("seconds", "nan"),
        ("seed", "-1"),
        ("vehicles", "2.5"),
        ("capacity", "0"),
        ("anneal-removed", "1000000"),
        ("reference", "inf"),
    ],
)
def test_a_bad_value_is_kept_beside_its_fault(client, stored, field, text):
    response = client.post(stored.get_absolute_url(), {field: text})
    assert response.status_code == 422
    assert list(response.context["form"].errors) == [field]
    assert f'name="{field}" value="{text}"' in response.text
    assert not Run.objects.exists()


def test_rules_are_remembered_until_they_are_emptied(client, stored):
    apply(client, stored, capacity="45.5", rounding="ceil", seconds="soon")
    page = client.get(stored.get_absolute_url())
    assert 'name="capacity" value="45.5"' in page.text
    assert page.context["facts"]["Rounding"] == "Up to a whole number"
    apply(client, stored)
    assert StoredInstance.objects.get().rules == {}
    assert not Run.objects.exists()


def test_an_impossible_fleet_is_explained_and_not_solved(client, stored):
    # Stops 9, 19 and 29 need 10 each.
    response = client.post(stored.get_absolute_url(), {"capacity": "9"})
    assert response.status_code == 422
    assert response.context["flagged"] == ["9", "19", "29"]
    assert not Run.objects.exists()
    assert apply(client, stored, capacity="10").context["causes"] == []


def test_the_warning_about_coarse_rounding_goes_with_the_rounding(client):
    stored = StoredInstance.from_file(vrplib(side=6), "tiny.vrp")
    assert "coarse" in apply(client, stored, rounding="ceil").context["warnings"][0].message
    assert apply(client, stored, rounding="none").context["warnings"] == []


def test_an_algorithm_that_does_not_fit_is_disabled_with_its_reason(client, stored, monkeypatch):
    fussy = replace(ALGORITHMS["anneal"], name="fussy", refusal=lambda *_: "It needs two depots.")
    monkeypatch.setitem(ALGORITHMS, "fussy", fussy)
    page = client.get(stored.get_absolute_url()).text
    assert 'value="fussy" disabled' in page
    assert "It needs two depots." in page
    assert client.post(stored.get_absolute_url(), {"algorithm": "fussy"}).status_code == 422


def test_a_reference_gives_a_gap_only_under_the_same_rounding(client, finished):
    reference = finished.best["distance"] / 1.25
    assert apply(client, finished.instance, reference=reference).context["rows"][0].gap == 25
    (row,) = apply(client, finished.instance, reference=reference, rounding="none").context["rows"]
    assert (row.gap, row.differences) == (None, ["Rounding: as in the file"])
