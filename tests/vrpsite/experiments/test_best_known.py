"""Best known values, and when a gap may be measured from them."""

import pytest

from tests.support.uploads import vrplib, zipped
from tests.vrpsite.experiments.experiment_page import HEADER
from vrpsite.experiments.models import Experiment


@pytest.mark.slow
@pytest.mark.parametrize(
    ("known", "fields", "expected"),
    [
        ("s,A,distance,,80,nearest\ns,a,distance,,90,none", {}, 80),
        ("s,A,distance,,80,nearest\ns,a,distance,,90,none", {"rounding": "none"}, 90),
        ("s,a,distance,,90,none", {}, "uses the rounding none, not nearest"),
        ("s,a,vehicles-then-distance,3,90,nearest", {}, "another objective"),
        ("s,a,vehicles-then-distance,3,90,nearest", {"objective": "vehicles"}, 3),
        ("s,a,distance,,80,nearest", {"vehicles": "2"}, "another number of vehicles"),
        (
            "s,a,longest-route,2,50,nearest\ns,a,longest-route,3,40,nearest",
            {"objective": "longest", "vehicles": 3},
            40,
        ),
        ("s,a,distance,,80,nearest\nt,a,distance,,70,nearest", {}, "Several best known values"),
        ("s,a,distance,,80,nearest\nmine,a,distance,,70,nearest", {}, 70),
        ("s,b,distance,,80,nearest", {}, "No best known value is listed"),
    ],
)
def test_a_gap_needs_a_value_with_the_same_objective_and_rounding(page, known, fields, expected):
    page.add({"all.zip": zipped({"mine/a.vrp": vrplib(5)}), "known.csv": HEADER + known})
    page.start(**fields)
    case = Experiment.objects.get().cases.get()

    assert (
        (case.best_known is None and expected in case.no_gap)
        if isinstance(expected, str)
        else case.best_known == expected
    )


@pytest.mark.parametrize(
    ("table", "says"),
    [
        ("instance,distance\na,10\nb,20", "&quot;objective&quot; and &quot;rounding&quot;"),
        (HEADER + 's,a,distance,,"1,250",none\ns,b,speed,,1,none', "Row 2: The distance"),
    ],
)
def test_best_known_values_that_could_mislead_are_refused(page, table, says):
    assert says in page.add({"known.csv": table}).text
    assert Experiment.objects.get().known == []


def test_the_published_table_of_best_known_values_is_read_whole(page, public_data):
    table = (public_data / "best-known.csv").read_bytes()

    assert f"{len(table.splitlines()) - 1:,} best known values" in page.add({"known.csv": table}).text
