"""Unavailable vehicles, and orders that are cancelled or for another day."""

import pytest

from tests.solver.tables.one_column import LOADED, fleet, names, stops
from tests.support.sheets import asked, instance, remarks


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("available", ("no", "yes")),
        ("Verfügbar", ("nein", "")),
        ("is_active", (0, 1)),
        ("可用", ("否", "是")),
    ],
)
def test_an_unavailable_vehicle_is_left_out(title, cells):
    read = instance(stops=LOADED, fleet=fleet(title, *cells).replace("V1,500", "V1,?"))

    assert (names(read), "left out row 2" in remarks(read)) == (["V2"], True)


@pytest.mark.parametrize(
    ("title", "cells", "answer"),
    [
        ("Status", ("in maintenance", "en route"), "usable"),
        ("Out of service", ("yes", "no"), "only-no"),
        ("Available", ("", "x"), "only-x"),
        ("On duty", ("no", "yes"), "only-yes"),
        ("Off road", ("yes", "no"), "only-no"),
        ("Remarks", ("in the workshop", "new tyres"), "usable"),
    ],
)
def test_a_doubtful_state_of_a_vehicle_is_asked_about(title, cells, answer):
    files = {"stops": LOADED, "fleet": fleet(title, *cells)}
    (key,) = asked(**files)

    assert names(instance({"answers": {key: answer}}, **files)) == ["V2"]
    assert names(instance({"answers": {key: "all"}}, **files)) == ["V1", "V2"]


@pytest.mark.parametrize(
    ("title", "cells", "answers"),
    [
        ("Status", ("Cancelled", "Open"), {"column-status": "usable"}),
        ("Delivery date", ("2024-05-01", "2024-05-02"), {"day": "2024-05-02"}),
        ("Deliver today", ("no", "yes"), {"column-deliver-today": "only-yes"}),
        ("Day", ("Mon", "Tue"), {"day": "tue"}),
    ],
)
def test_orders_that_are_cancelled_or_for_another_day_can_be_left_out(title, cells, answers):
    assert asked(stops=stops(title, *cells)) == list(answers)
    assert instance({"answers": answers}, stops=stops(title, *cells)).ids == ("D", "S2")


@pytest.mark.parametrize(
    ("first", "recipe"), [("Depot,0,0,", {}), ("Z,0,0,0", {}), ("Z,0,0,3", {"depots": ["Z"]})]
)
def test_choosing_a_day_never_leaves_the_depot_out(first, recipe):
    table = f"id,x,y,demand,Day\n{first},Mon\nA,1,0,4,Mon\nB,2,0,4,Tue\nC,3,0,4,Tue"

    assert instance(recipe | {"answers": {"day": "tue"}}, stops=table).ids[1:] == ("B", "C")
