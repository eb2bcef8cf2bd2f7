"""Demands and capacities are recognised, or asked about, under the headers that people use."""

import pytest

from tests.solver.tables.one_column import LOADED, VANS, fleet, stops
from tests.support.sheets import asked, instance, reading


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


def test_a_demand_that_is_not_known_matters_beside_a_capacity():
    assert asked(stops=stops("demand", "n/a", 4), fleet=VANS) == ["unknown-demand"]
    assert asked(stops=stops("demand", "n/a", 4)) == asked(stops=stops("demand", "-", 4), fleet=VANS) == []
