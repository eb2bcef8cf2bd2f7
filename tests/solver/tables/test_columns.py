"""A column that could change the plan is understood or asked about, and a harmless one is neither."""

import math

import pytest

from tests.support.sheets import asked, instance, reading, remarks

LOADED = "id,type,lat,lon,weight (kg)\nD,depot,48,16,\nA,,48.1,16,80\nB,,48,16.1,80\n"
VANS = "vehicle,capacity\nvan,100\n"


def stops(title, *cells, demand=False):
    rows = [f"S{rank},,48.{rank},16,{'5,' * demand}{cell}" for rank, cell in enumerate(cells, 1)]
    return "\n".join([f'id,type,lat,lon,{"demand," * demand}"{title}"', "D,depot,48,16", *rows])


def fleet(title, *cells):
    rows = [f"V{rank},500,{cell}" for rank, cell in enumerate(cells, 1)]
    return "\n".join([f'vehicle,capacity,"{title}"', *rows])


def names(read):
    return [name for kind in read.fleet for name in kind.ids]


@pytest.mark.parametrize(
    "title",
    [
        "Weight of goods (kg)",
        "Peso dos Itens",
        "Sendungsgewicht",
        "Gew.",
        "wieght",
        "AĞIRLIK",
        "Объём",
        "需求量/kg",
        "配送量",
        "무게",
        "No. of pallets",
        "package_count",
        "Qté",
        "Order size",
        "delivery",
        "pickup",
    ],
)
def test_a_demand_is_told_by_stems_and_units(title):
    assert instance(stops=stops(title, 12, 40), fleet=VANS).demand.ravel().tolist() == [0, 12, 40]


@pytest.mark.parametrize(
    "title",
    [
        "Capac. Kg",
        "Kapazität (kg)",
        "Ladekapazität",
        "capcity",
        "Charge utile",
        "Carga máxima",
        "max_payload_kg",
        "最大積載量",
        "载重(kg)",
        "Грузоподъемность",
        "Kapasitas",
    ],
)
def test_a_capacity_is_told_by_stems_and_units(title):
    assert instance(stops=LOADED, fleet=f'Placa,"{title}"\nV1,100').fleet[0].capacity == (100,)


def test_chinese_headers_need_no_spaces():
    read = instance(
        stops="客户编号,X坐标/km,Y坐标/km,需求量/t,最早时间,最晚时间\n0,0,0,0,,\n7,3,4,2,8:00,9:00"
    )

    assert (read.ids[1], *read.coordinates[1], *read.demand[1], *read.windows[1]) == ("7", 3, 4, 2, 480, 540)


@pytest.mark.parametrize(
    "title", ["Carga", "Load No", "Ladungsnummer", "Pallet #", "demand_id", "Amount (EUR)"]
)
def test_a_load_number_or_a_price_is_no_demand(title):
    table = f"id,type,x,y,{title},Peso\nD,depot,0,0,,\nA,,3,4,1,80\nB,,6,8,1,70"

    assert instance(stops=table, fleet=VANS).demand.tolist() == [[0], [80], [70]]


def test_a_lone_column_of_load_numbers_is_not_taken_without_a_question():
    assert asked(stops=stops("Load", 4500123, 4500124, 4500130), fleet=VANS) == ["demand"]


def test_the_gross_weight_is_carried_and_the_payload_limits_it():
    read = instance(
        stops="id,type,x,y,Net weight,Gross weight\nD,depot,0,0,,\nA,,3,4,80,95",
        fleet="vehicle,Gross weight (kg),Fuel capacity (l),Payload\nvan,3500,70,1200",
    )

    assert (read.demand[1].tolist(), read.fleet[0].capacity) == ([95], (1200,))


@pytest.mark.parametrize("title", ["Milk (l)", "Rollcontainer", "ποσότητα", "Ordered qty", "Fuel (l)"])
def test_with_a_capacity_but_no_demand_any_figure_is_offered(title):
    files = {"stops": stops(title, 12, 40), "fleet": VANS}
    (question,) = reading(**files).open_questions

    assert instance({"answers": {"demand": next(iter(question.choices))}}, **files).demand.sum() == 52
    assert instance({"answers": {"demand": "none"}}, **files).demand.sum() == 0


def test_a_capacity_set_by_an_option_needs_a_demand_and_no_column_of_the_fleet():
    assert asked({"capacity_is_set": True}, stops=stops("Rollcontainer", 12, 40)) == ["demand"]
    assert asked({"capacity_is_set": True}, stops=LOADED, fleet="vehicle,speed\nvan,30") == []


def test_a_load_of_any_name_is_understood_if_the_fleet_has_a_limit_for_it():
    read = instance(stops=stops("Trolleys", 2, 3, demand=True), fleet=fleet("Max trolleys", 8))

    assert (read.demand[2].tolist(), read.fleet[0].capacity) == ([5, 3], (500, 8))


def test_a_demand_and_a_capacity_that_are_both_left_over_may_belong_together():
    files = {"stops": stops("Volume", 1, 2, demand=True), "fleet": "vehicle,max kg,max m3\nvan,900,6"}

    assert asked(**files) == ["capacity-demand"]
    assert instance({"answers": {"capacity-demand": "weight"}}, **files).fleet[0].capacity == (900, 6)


@pytest.mark.parametrize(
    ("title", "cells", "key", "answer", "value", "expected"),
    [
        ("Appointment", ("9:00", "10:30"), "column-appointment", "latest", "windows", [0, 540]),
        ("Time on site", (10, 15), "column-time-on-site", "service", "service", 10),
        ("Waste_kg", (7, 9), "column-waste-kg", "demand", "demand", [5, 7]),
    ],
)
def test_a_column_that_may_matter_is_asked_about(title, cells, key, answer, value, expected):
    table = stops(title, *cells, demand=True)

    assert asked(stops=table) == [key]
    assert getattr(instance({"answers": {key: answer}}, stops=table), value)[1].tolist() == expected
    assert getattr(instance({"answers": {key: "ignore"}}, stops=table), value)[1].tolist() != expected
    assert asked({"sheets": {"stops.csv": {"columns": {5: {"field": "ignored"}}}}}, stops=table) == []


@pytest.mark.parametrize(
    ("title", "cells", "key"),
    [
        ("pickup", (2, 8), "pickups"),
        ("demand_pickup", (2, 8), "pickups"),
        ("Action", ("pickup", "delivery"), "pickups"),
        ("pickup_lat", (48.5, 48.6), "shipments"),
        ("skills", ("fridge", ""), "skills"),
        ("Tail lift", ("yes", "no"), "skills"),
        ("vehicle_id", ("V1", "V2"), "vehicle"),
        ("prize", (25, 30), "prizes"),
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
        ("break", (30, 30), "fleet-breaks"),
        ("trips", (2, 1), "fleet-trips"),
        ("max_stops", (20, 25), "fleet-max-stops"),
        ("hourly rate", (18, 22), "fleet-hour-cost"),
        ("end_lat", (47.1, 47.2), "fleet-start"),
        ("Tarifa", (18, 22), "fleet-column-tarifa"),
        ("Departure", ("8:00", "9:00"), "fleet-column-departure"),
        ("Working hours", (8, 6), "fleet-column-working-hours"),
        ("Battery range", (180, 220), "fleet-column-battery-range"),
        ("LatestStartTime", ("8:00", "9:00"), "fleet-latest-start"),
        ("StartDepotServiceTime", (60, 30), "fleet-loading"),
        ("MaxOrderCount", (15, 20), "fleet-max-stops"),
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


def test_the_first_of_numbered_windows_is_used_and_a_filled_second_is_asked_about():
    table = "id,type,x,y,tw_start_1,tw_end_1,tw_start_2,tw_end_2\nD,depot,0,0\nA,,3,4,9:00,10:00,{}".format

    assert instance(stops=table(",")).windows[1].tolist() == [540, 600]
    assert asked(stops=table("14:00,15:00")) == ["second-window"]


def test_the_loading_time_at_a_depot_matters_only_against_a_deadline():
    table = "id,type,x,y,service,latest\nD,depot,0,0,30,\nA,,10,0,0,{}".format

    assert (asked(stops=table("8:20")), asked(stops=table(""))) == (["loading"], [])


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        *(
            (title, (3, 1))
            for title in ("zone", "priority", "floor", "price", "sequence", "distance_km", "Route")
        ),
        ("created_at", ("2024-05-01 9:12", "2024-05-02 17:40")),
        ("Order date", ("2024-05-01", "2024-05-02")),
        ("Delivery date", ("2024-05-03", "2024-05-03")),
        ("Order time", ("2024-05-01 9:12", "2024-05-02 17:40")),
        ("Invoice date", ("2024-05-01 9:12", "2024-05-02 17:40")),
        ("Amount due", (245.5, 189)),
        ("Weight ticket no", (10234, 55810)),
        ("Shift manager", ("Ann", "Bo")),
        ("Bags", (3, 1)),
        ("Service", ("Express", "Standard")),
        ("Status", ("open", "new")),
        ("Tail lift", ("no", "no")),
        ("pickup", (0, 0)),
        ("depot_lat", (48, 48)),
    ],
)
def test_a_harmless_column_of_the_stops_gets_no_question(title, cells):
    assert instance(stops=stops(title, *cells, demand=True), fleet=VANS).stops == 2


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        *(
            (title, (12, 19))
            for title in ("Year", "odometer_km", "Fuel tank (l)", "co2_per_km", "Length (m)")
        ),
        ("Tail lift", ("yes", "no")),
        ("Status", ("active", "active")),
        ("Service due", ("2025-01-03", "2025-02-04")),
        ("trips", (1, 1)),
        ("Purchase price", (21000, 34000)),
        ("Cost centre", (4100, 4200)),
        ("Mileage", (81000, 124000)),
        ("Seats", (3, 2)),
        ("Lease end", ("2027-01-03", "2028-02-04")),
    ],
)
def test_a_harmless_column_of_the_fleet_gets_no_question(title, cells):
    assert names(instance(stops=LOADED, fleet=fleet(title, *cells))) == ["V1", "V2"]


def test_a_fleet_without_a_capacity_beside_demands_is_asked_about():
    files = {"stops": LOADED, "fleet": "vehicle,Q\nvan,100"}

    assert asked(**files) == ["fleet-capacity"]
    assert instance({"answers": {"fleet-capacity": "q"}}, **files).fleet[0].capacity == (100,)
    answers = {"fleet-capacity": "none", "fleet-column-q": "ignore"}
    assert instance({"answers": answers}, **files).fleet[0].capacity == (math.inf,)


@pytest.mark.parametrize("gap", ["n/a", "", "-"])
def test_a_missing_capacity_among_real_ones_is_unknown(gap):
    files = {"stops": LOADED, "fleet": f"id,capacity,speed\nV1,100,30\nV2,{gap},30\nV3,unlimited,30"}
    (question,) = reading(**files).open_questions

    assert "in row 3." in question.text
    assert names(instance({"answers": {question.key: "skip"}}, **files)) == ["V1", "V3"]


def test_a_capacity_that_is_a_thousand_times_the_demand_in_tonnes_may_be_in_kilograms():
    files = {"stops": stops("Weight (t)", 0.8, 1.2), "fleet": "vehicle,capacity\nvan,3500"}

    assert instance({"answers": {"fleet-load-unit": "kg"}}, **files).fleet[0].capacity == (3.5,)
    assert asked(**files) == ["fleet-load-unit"]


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


def test_an_entered_capacity_outlives_the_name_of_its_load():
    read = instance({"fleet": [{"capacity": {"goods": "26"}}]}, stops=stops("Demand goods", 12, 20))

    assert read.fleet[0].capacity == (26,)


def test_an_amount_with_cents_is_not_taken_for_a_demand():
    assert asked(stops=stops("Amount", "245.50", "189.00"), fleet=VANS) == ["demand"]


def test_a_load_that_both_tables_name_alike_needs_no_question():
    read = instance(stops=stops("LDM", 2, 3, demand=True), fleet=fleet("LDM", 8))

    assert (read.demand[2].tolist(), read.fleet[0].capacity) == ([5, 3], (500, 8))


@pytest.mark.parametrize(
    ("of_stops", "of_fleet", "key"),
    [("Raum", "max volume", "demand-for-volume"), ("Volume", "Raum", "fleet-capacity-for-volume")],
)
def test_a_figure_is_offered_for_a_load_that_only_the_other_table_names(of_stops, of_fleet, key):
    files = {"stops": stops(of_stops, 2, 3, demand=True), "fleet": fleet(of_fleet, 8)}
    read = instance({"answers": {key: "raum"}}, **files)

    assert asked(**files) == [key]
    assert (read.demand[2].tolist(), read.fleet[0].capacity) == ([5, 3], (500, 8))


def test_passengers_and_seats_can_be_made_a_second_load():
    files = {"stops": stops("Passengers", 2, 3, demand=True), "fleet": fleet("Seats", 8)}
    answers = {
        "column-passengers": "demand",
        "fleet-column-seats": "capacity",
        "capacity-passengers": "seats",
    }
    read = instance({"answers": answers}, **files)

    assert asked(**files) == ["column-passengers"]
    assert (read.demand[2].tolist(), read.fleet[0].capacity) == ([5, 3], (500, 8))


def test_pieces_are_not_set_against_kilograms_while_the_weight_of_a_piece_goes_unused():
    table = "id,type,x,y,Quantity,Unit weight (kg)\nD,depot,0,0,,\nA,,3,4,5,20"

    assert asked(stops=table, fleet="vehicle,capacity (kg)\nvan,90") == ["piece-load"]


def test_a_demand_that_is_not_known_matters_beside_a_capacity():
    assert asked(stops=stops("demand", "n/a", 4), fleet=VANS) == ["unknown-demand"]
    assert asked(stops=stops("demand", "n/a", 4)) == asked(stops=stops("demand", "-", 4), fleet=VANS) == []


def test_priorities_matter_where_the_fleet_cannot_carry_everything():
    table = stops("priority", 1, 9, demand=True)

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


def test_two_columns_of_any_name_may_be_a_window():
    table = "id,x,y,a,b\nD,0,0,0,1236\nA,3,4,{}\nB,6,8,825,870".format

    assert asked(stops=table("912,967")) == ["window"]
    assert instance({"answers": {"window": "yes"}}, stops=table("912,967")).windows[1].tolist() == [912, 967]
    assert asked(stops=table("912,67")) == []


@pytest.mark.parametrize(
    ("first", "recipe"), [("Depot,0,0,", {}), ("Z,0,0,0", {}), ("Z,0,0,3", {"depots": ["Z"]})]
)
def test_choosing_a_day_never_leaves_the_depot_out(first, recipe):
    table = f"id,x,y,demand,Day\n{first},Mon\nA,1,0,4,Mon\nB,2,0,4,Tue\nC,3,0,4,Tue"

    assert instance(recipe | {"answers": {"day": "tue"}}, stops=table).ids[1:] == ("B", "C")


def test_two_columns_of_unix_times_may_be_a_window():
    table = "id,lat,lon,t0,t1\nD,48,16,,\nA,48.1,16,1773734400,1773741601\nB,48.2,16,1773734407,1773748800"

    assert asked(stops=table) == ["window"]


def test_notes_that_are_all_windows_are_windows():
    assert instance(stops=stops("Notes", "8:00-10:00", "14:00-16:00")).windows[2].tolist() == [840, 960]


def test_the_sizes_of_goods_matter_where_vehicles_have_a_volume():
    table = "id,x,y,kg,length_cm,width_cm,height_cm\nD,0,0,,,,\nA,3,4,9,60,40,40"

    assert asked(stops=table, fleet="id,max kg,max m3\nvan,800,6") == ["sizes"]
    assert asked(stops=table, fleet="id,max kg\nvan,800") == []
