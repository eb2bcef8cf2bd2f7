"""A guess that could change the plan is asked about, and an ordinary table raises no question."""

import pytest

from tests.support.sheets import asked, instance, reading


def stops(titles, *rows):
    """The first row is the depot's."""
    return f"id,lat,lon,{titles}\n" + "".join(
        f"n{at},51.7{at},-1.2{at},{row}\n" for at, row in enumerate(rows)
    )


def fleet(titles, *rows):
    return f"id,capacity,{titles}\n" + "".join(f"Van {at},50,{row}\n" for at, row in enumerate(rows))


def answered(key, answer, **files):
    assert asked(**files) == [key]
    return instance({"answers": {key: answer}}, **files)


PLAIN = stops("type,demand", "depot,", ",5", ",6")
ADDRESSED = stops("type,demand,address", "depot,,1 Mill Rd", ",5,2 Low St", ",6,3 Low St")


@pytest.mark.parametrize("title", ["Skip cost", "Unassigned cost", "Cost if skipped", "Cost of not serving"])
def test_the_cost_of_leaving_a_stop_out_is_offered_as_its_prize(title):
    key = "column-" + title.lower().replace(" ", "-")

    assert answered(key, "prize", stops=stops(title, "", 30, 50)).prize[1:].tolist() == [30, 50]


@pytest.mark.parametrize("title", ["Delivery cost", "Cost", "Importe"])
def test_another_cost_is_harmless(title):
    assert instance(stops=stops(title, "", 30, 50)).prize is None


def test_importance_is_a_priority():
    assert instance(stops=stops("Importance", "", "low", "high")).priority[1:].tolist() == [0, 10]
    table = stops("demand,Importance", ",", "30,1", "30,2")
    assert answered("priority-order", "lowest", stops=table, fleet="id,capacity\nVan,50").priority[1] == 2


@pytest.mark.parametrize(
    ("table", "titles", "rows"),
    [
        (PLAIN, "End address", ["12 High St", "12 High St"]),
        (PLAIN, "Return address", ["12 High St"]),
        (PLAIN, "End city", ["Witney", "Witney"]),
        (PLAIN, "depot,End address", ["n0,12 High St", "n0,14 High St"]),
        (ADDRESSED, "Start address", ["12 High St", "12 High St"]),
    ],
)
def test_an_address_that_may_not_be_the_depots_is_dropped_only_by_consent(table, titles, rows):
    assert answered("fleet-start", "ignore", stops=table, fleet=fleet(titles, *rows)).fleet[0].end is None


@pytest.mark.parametrize(
    ("table", "titles", "row"),
    [(ADDRESSED, "End address", "1 mill rd"), (PLAIN, "Start address,End address", "1 Mill Rd,1 Mill Rd")],
)
def test_an_end_at_the_start_needs_no_question(table, titles, row):
    assert instance(stops=table, fleet=fleet(titles, row, row)).fleet[0].end is None


@pytest.mark.parametrize("kind", ["landfill", "Tip", "transfer station", "Disposal site"])
@pytest.mark.parametrize("title", ["type", "Stop type"])
def test_a_place_to_unload_is_a_stop_only_by_consent(title, kind):
    table = stops(f"{title},demand", "depot,", "bin,5", f"{kind},")

    assert answered("unloading", "ignore", stops=table).ids == ("n0", "n1", "n2")


def test_a_landfill_may_be_the_depot_or_the_kind_of_waste():
    assert not asked(stops=stops("type,demand", "landfill,", "bin,5", "bin,6"))
    assert not asked(stops=stops("type,demand,Waste type", "depot,,", ",5,landfill", ",6,glass"))


@pytest.mark.parametrize(
    ("answer", "demand", "pickup"),
    [("pickup", [0, 0], [5, 2]), ("delivery", [5, 2], [0, 0]), ("both", [0, 2], [5, 0])],
)
def test_a_row_with_both_signs_is_asked_about(answer, demand, pickup):
    table = stops("weight (kg),volume (m3)", ",", "-5,2", "4,1", "-3,-1")
    read = answered("mixed-signs", answer, stops=table)

    assert "row 3." in reading(stops=table).open_questions[0].text
    assert read.demand[1:].tolist() == [demand, [4, 1], [0, 0]]
    assert read.pickup[1:].tolist() == [pickup, [0, 0], [3, 1]]


@pytest.mark.parametrize(
    ("titles", "rows", "meant"),
    [
        ("window,window_2", [",", "8-12,2-5", "8:00-12:00,14:00-17:00"], "8-12,14-17"),
        ("window", ["7:00-18:00", "8-12; 4-7", "13:00-15:00"], "8-12; 16-19"),
        ("window", ["", "8-12; 2-5", "14-17"], "8-12; 14-17"),
        ("window", ["", "2-5", "14:00-17:00"], "14-17"),
    ],
)
def test_early_hours_are_asked_about_although_other_rows_have_24_hours(titles, rows, meant):
    read = answered("stops-early", "afternoon", stops=stops(titles, *rows))
    right = instance(stops=stops(titles, rows[0], meant, rows[2]))

    assert (read.windows.tolist(), read.further_windows) == (right.windows.tolist(), right.further_windows)


@pytest.mark.parametrize("cell", ["2:00-5:00", "02:00-05:00", "8:00-12:00; 02:00-05:00"])
def test_early_hours_written_like_the_afternoons_are_at_night(cell):
    assert instance(stops=stops("window", "", cell, "14:00-17:00", "8:00-12:00")).windows[1][0] == 120


@pytest.mark.parametrize("cell", ["", "n/a"])
@pytest.mark.parametrize("field", ["duration_cost", "driving_cost", "service_cost"])
def test_a_missing_hourly_cost_is_asked_for(field, cell):
    key = f"fleet-unknown-{field.replace('_', '-')}"
    read = answered(key, "highest", stops=PLAIN, fleet=fleet(field, 30, cell))

    assert [(getattr(kind, field), kind.count) for kind in read.fleet] == [(0.5, 2)]


@pytest.mark.parametrize(
    "kinds",
    [("D", "C", "C"), ("depot", "Delivery", "Collect payment"), ("depot", "Delivery", "No returns")],
)
def test_types_that_only_resemble_pickups_are_deliveries(kinds):
    rows = (f"{kind},{amount}" for kind, amount in zip(kinds, (0, 5, 6), strict=True))

    assert instance(stops=stops("type,demand", *rows)).demand[:, 0].tolist() == [0, 5, 6]


@pytest.mark.parametrize("title", ["Open-Closed", "Hours (except Sunday)", "Hours (closed Mondays)"])
def test_opening_hours_may_mention_a_closure(title):
    assert instance(stops=stops(title, "", "8:00-17:00", "9:00-12:00")).windows[1].tolist() == [480, 1020]


def test_one_pickup_address_in_two_spellings_is_the_depot():
    assert not asked(stops=stops("Pickup address,Delivery address", ",", "Mill Rd,Low St", "MILL RD,Top St"))


def test_a_negative_delivery_is_not_picked_up_where_no_row_says_pickup():
    mixed = stops("type,demand", "depot,", "Delivery,5", "Delivery,-6")
    negative = stops("type,demand", "depot,", "Delivery,-5", "Delivery,-6")

    for read in (answered("negative", "delivery", stops=mixed), instance(stops=negative)):
        assert (read.demand[:, 0].tolist(), read.pickup) == ([0, 5, 6], None)


def test_an_end_at_the_address_of_one_of_several_depots_is_asked_about():
    table = stops("type,demand,address", "depot,,1 Mill Rd", "depot,,2 Low St", ",6,3 Low St")

    assert asked(stops=table, fleet=fleet("depot,End address", "n0,2 Low St")) == ["fleet-start"]
