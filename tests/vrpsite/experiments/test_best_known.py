"""Best known values, and when a gap may be measured from them."""

import pytest

from tests.support.format_samples import VRP, edited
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


# Stop 4 lies at (-6, 9), so its leg of 10.817 is 11 when rounded to the nearest, and 10.8 when truncated.
UNEVEN = edited(VRP, "4 -6 8", "4 -6 9")
ROUTES = "Route #1: 1 2\nRoute #2: 3\n"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("files", "fields", "expected"),
    [
        ({"a.sol": ROUTES, "a.vrp": UNEVEN}, {}, 34),
        ({"a.vrp": UNEVEN, "a.sol": ROUTES + "Cost: 336"}, {"rounding": "trunc1"}, 33.6),
        ({"a.vrp": UNEVEN, "a.sol": ROUTES + "Cost 33.63"}, {}, "uses the rounding none, not nearest"),
        ({"a.vrp": UNEVEN, "a.sol": ROUTES + "Cost 30"}, {}, None),
        ({"a.vrp": UNEVEN, "a.sol": "Route #1: 1 2 3"}, {}, None),
        ({"x/a.vrp": UNEVEN, "y/a.sol": ROUTES}, {}, None),
        ({"a.vrp": UNEVEN, "a.sol": ROUTES, "known.csv": HEADER + "s,a,distance,,31,nearest"}, {}, 31),
        ({"a.vrp": UNEVEN, "a.sol": ROUTES, "known.csv": HEADER + "s,a,distance,,31,none"}, {}, 34),
        ({"a.vrp": UNEVEN, "a.sol": f"Instance name: a\n{ROUTES}"}, {"objective": "vehicles"}, 2),
        ({"a.vrp": UNEVEN, "a.sol": f"Instance name: a\n{ROUTES}"}, {}, "for another objective: vehicles"),
    ],
)
def test_a_solution_file_gives_the_value_that_it_recomputes_to(page, files, fields, expected):
    said = page.add({"all.zip": zipped(files)}).text
    page.start(**fields)
    case = Experiment.objects.get().cases.get()

    assert ("Ignored 1 solution file" in said) == (expected is None)
    if isinstance(expected, str):
        assert (case.best_known, expected in case.no_gap) == (None, True)
    else:
        assert case.best_known == pytest.approx(expected)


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
