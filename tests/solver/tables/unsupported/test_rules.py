"""A rule that the solver does not support is ignored only with the user's consent."""

import pytest

from tests.solver.tables.one_column import LOADED, VANS, fleet, names, stops
from tests.support.sheets import asked, instance


@pytest.mark.parametrize(
    ("title", "cells", "key"),
    [
        ("Backhaul", (2, 8), "pickups"),
        ("Shipping method", ("pickup", "delivery"), "pickups"),
        ("pickup_lat", (48.5, 48.6), "shipments"),
        ("Late penalty", (5, 8), "soft-windows"),
        ("Alternative group", ("north", "north"), "groups"),
        ("Tail lift", ("yes", "no"), "skills"),
        ("vehicle_id", ("V1", "V2"), "vehicle"),
        ("Optional", ("yes", "no"), "prizes"),
        ("Unit", ("kg", "pallets"), "units"),
        ("vehicle_capacity", (90, 90), "vehicle-limit"),
        ("Slot", ("AM", "PM"), "part-of-day"),
        ("Preferred", ("Morning", "Afternoon"), "part-of-day"),
        ("Delivery days", ('"Mon,Wed"', "Tue/Thu"), "days"),
        ("Kind of stop", ("P", "D"), "pickups"),
        ("Returns", (2, 8), "pickups"),
        ("Height limit (m)", (3.5, 2.8), "skills"),
        ("Fixed position", ("first", ""), "sequence"),
        ("depot_duration_s", (90, 120), "loading"),
        ("Opening hours", ("Mo-Fr 08:00-18:00", "Mo-Sa 09:00-12:00"), "column-opening-hours"),
        ("Target ETA", ("9:00", "10:00"), "column-target-eta"),
        ("Litres ordered", (200, 300), "column-litres-ordered"),
    ],
)
def test_a_rule_of_the_stops_that_cannot_be_kept_is_dropped_only_by_consent(title, cells, key):
    table = stops(title, *cells, demand=True)

    assert asked(stops=table) == [key]
    assert instance({"answers": {key: "ignore"}}, stops=table).demand.sum() == 10


@pytest.mark.parametrize(
    ("title", "cells", "key"),
    [
        ("Break after", (4.5, 4.5), "fleet-breaks"),
        ("Reloads", (2, 1), "fleet-trips"),
        ("Tarifa", (18, 22), "fleet-column-tarifa"),
        ("Departure", ("8:00", "9:00"), "fleet-column-departure"),
        ("Working hours", (8, 6), "fleet-column-working-hours"),
        ("Battery range", (180, 220), "fleet-column-battery-range"),
        ("LatestStartTime", ("8:00", "9:00"), "fleet-latest-start"),
        ("StartDepotServiceTime", (60, 30), "fleet-loading"),
        ("Daily km", (180, 220), "fleet-column-daily-km"),
        ("Per km", (0.4, 0.6), "fleet-column-per-km"),
        ("Rental", (80, 95), "fleet-column-rental"),
        ("One way", ("yes", "no"), "fleet-column-one-way"),
        ("Loading time", (20, 30), "fleet-loading"),
        ("Home address", ("12 High St", "4 Low Rd"), "fleet-start"),
        ("Shift", ("Early", "Late"), "fleet-part-of-day"),
        ("Days", ("Mon-Fri", "Sat"), "fleet-days"),
        ("Unavailable until", ("2026-03-01", ""), "fleet-days"),
    ],
)
def test_a_limit_or_cost_of_the_fleet_is_dropped_only_by_consent(title, cells, key):
    files = {"stops": LOADED, "fleet": fleet(title, *cells)}

    assert asked(**files) == [key]
    assert names(instance({"answers": {key: "ignore"}}, **files)) == ["V1", "V2"]


def test_pieces_are_not_set_against_kilograms_while_the_weight_of_a_piece_goes_unused():
    table = "id,type,x,y,Quantity,Unit weight (kg)\nD,depot,0,0,,\nA,,3,4,5,20"

    assert asked(stops=table, fleet="vehicle,capacity (kg)\nvan,90") == ["piece-load"]


def test_priorities_matter_where_the_fleet_cannot_carry_everything():
    table = stops("priority", "Gold", "Silver", demand=True)

    assert asked(stops=table, fleet="vehicle,capacity\nvan,9") == ["priority"]
    assert asked(stops=table, fleet="vehicle,capacity\nvan,10") == []


@pytest.mark.parametrize(
    ("of_stops", "of_fleet"),
    [
        (("Zone", "North", "South"), ("Territory", "North", "South")),
        (("Waste", "organic", "glass"), ("supported", "organic|paper", "glass")),
        (("Storage", "Frozen", "Ambient"), ("Refrigerated", "yes", "no")),
    ],
)
def test_terms_that_stops_and_vehicles_share_are_a_rule(of_stops, of_fleet):
    assert asked(stops=stops(*of_stops, demand=True), fleet=fleet(*of_fleet)) == ["skills"]
    assert asked(stops=stops(*of_stops, demand=True), fleet=VANS) == []


def test_the_sizes_of_goods_matter_where_vehicles_have_a_volume():
    table = "id,x,y,kg,length_cm,width_cm,height_cm\nD,0,0,,,,\nA,3,4,9,60,40,40"

    assert asked(stops=table, fleet="id,max kg,max m3\nvan,800,6") == ["sizes"]
    assert asked(stops=table, fleet="id,max kg\nvan,800") == []
