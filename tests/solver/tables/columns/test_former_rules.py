"""An answer to plan without a rule, given before the rule was supported, gives the same instance today."""

import pytest

from tests.support.sheets import instance

STOPS = "id,type,x,y,demand,earliest,latest{}\nD,depot,0,0,,0,99{}\nA,,3,4,5,9,50{}\nB,,6,8,5,9,60{}"
FLEET = "id,capacity{}\nV1,9{}\nV2,9{}"


def filled(table, *cells):
    return table.format(*(f",{cell}" for cell in cells) if cells else [""] * 4)


def facts(read):
    """Every attribute but the findings."""
    return repr({name: getattr(read, name) for name in read.__dataclass_fields__ if name != "findings"})


@pytest.mark.parametrize(
    ("cells", "keys"),
    [
        (("pickup", "", 2, 3), "pickups"),
        (("Action", "", "pickup", "delivery"), "pickups"),
        (("pickup,shipment", ",", "5,S1", ",S1"), "pickups shipments"),
        (("pickup_x,pickup_y", ",", "1,2", "2,1"), "shipments"),
        (("skills", "", "crane", ""), "skills"),
        (("Vehicle type", "", "V1", ""), "skills"),
        (("vehicle", "", "V1", "V2"), "vehicle"),
        (("earliest_2,latest_2", ",", "14:00,15:00", ","), "second-window"),
        (("release", "", "8:30", ""), "release"),
        (("priority", "", 0, 5), "priority"),
        (("priority", "", 1, 2), "priority"),
        (("prize", "", 25, ""), "prizes"),
        (("Late penalty", "", 25, ""), "prizes"),
        (("service", 30, "", ""), "loading"),
        (("setup", "", 5, 5), "column-setup"),
    ],
)
def test_for_the_stops(cells, keys):
    said = {"answers": dict.fromkeys(keys.split(), "ignore")}

    read = instance(said, stops=filled(STOPS, *cells), fleet=filled(FLEET))

    assert facts(read) == facts(instance(stops=filled(STOPS), fleet=filled(FLEET)))


@pytest.mark.parametrize(
    ("cells", "key"),
    [
        (("break,break_earliest,break_latest", "30,12:00,13:00", ",,"), "breaks"),
        (("trips", 2, 1), "trips"),
        (("hour_cost", 20, 30), "hour-cost"),
        (("end_x,end_y", "1,1", ","), "start"),
        (("end", "Home", ""), "start"),
        (("profile", "car", "bike"), "profile"),
        (("max_driving", 200, 300), "column-max-driving"),
    ],
)
def test_for_the_fleet(cells, key):
    read = instance({"answers": {f"fleet-{key}": "ignore"}}, stops=filled(STOPS), fleet=filled(FLEET, *cells))

    assert facts(read) == facts(instance(stops=filled(STOPS), fleet=filled(FLEET)))
