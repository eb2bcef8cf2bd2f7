"""Questions about rules show on the tables' page, and each of their choices can be given there."""

import pytest
from django.utils.html import escape

from tests.support.sheets import reading
from tests.vrpsite.tables.draft_page import Page

pytestmark = pytest.mark.django_db


def stops(titles, *rows):
    lines = (f"{row},51.7{at},-1.2{at}\n" for at, row in enumerate(rows))
    return f"id,type,{titles},lat,lon\n{''.join(lines)}".encode()


PLAIN = stops("demand", "Y,depot,", "a,,5", "b,,6")
CASES = {
    "column-skip-cost": {"stops": stops("Skip cost", "Y,depot,", "a,,30", "b,,50")},
    "unloading": {"stops": stops("demand", "Y,depot,", "a,,5", "b,landfill,")},
    "mixed-signs": {"stops": stops("weight (kg),volume (m3)", "Y,depot,,", "a,,-5,2", "b,,4,1")},
    "other-pickups": {"stops": stops("demand", "Y,depot,", "a,Delivery,5", "b,Pickup,6", "c,Return,2")},
    "negative": {"stops": stops("demand", "Y,depot,", "a,Delivery,5", "b,Delivery,-6")},
    "shipments": {"stops": stops("demand", "Y,depot,", "7-P,pickup,5", "7-D,delivery,5", "8-D,delivery,2")},
    "fleet-start": {"stops": PLAIN, "fleet": b"id,capacity,End address\nVan,50,12 High St\n"},
    "fleet-unknown-duration-cost": {"stops": PLAIN, "fleet": b"id,capacity,hour_cost\nA,50,30\nB,50,\n"},
    "fleet-column-max-stops-per-trip": {
        "stops": PLAIN,
        "fleet": b"id,capacity,trips,Max stops per trip\nA,50,2,5\n",
    },
}


@pytest.mark.parametrize("key", CASES)
def test_a_question_is_shown_and_can_be_answered(client, key):
    (question,) = reading(**CASES[key]).open_questions
    page = Page(client, **CASES[key])
    shown = client.get(page.address).text

    assert question.key == key
    assert all(escape(text) in shown for text in (question.text, *question.choices.values()))
    for choice in sorted(question.choices, key=lambda choice: choice != "use"):
        page.change("answer", question=key, value=choice)
    assert page.make().as_read().ids[0] == "Y"
