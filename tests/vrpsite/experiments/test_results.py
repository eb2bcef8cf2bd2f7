"""An experiment's statistics and exports."""

import pytest

from tests.support.uploads import vrplib
from tests.vrpsite.experiments.experiment_page import HEADER, finish
from vrpsite.experiments.significance import holm
from vrpsite.instances.models import StoredInstance


def test_the_table_totals_only_the_instances_that_every_variant_solved(page):
    known = HEADER + "s,a,distance,,100,nearest\ns,b,distance,,200,nearest"
    page.add({f"{name}.vrp": vrplib(5 + at) for at, name in enumerate("abc")} | {"known.csv": known})
    page.start(algorithms=["anneal", "savings"])
    finish([100, 110, 200, 240, 50, 0, 106, 110, 208, 240, 50, 0])

    first, *_, anneal, savings = page.rows("table")

    def figures(row):
        return [float(row[name]) for name in ("best", "mean", "deviation", "gap_percent", "seconds")]

    assert figures(first) == pytest.approx([100, 103, 18**0.5, 3, 2])
    assert figures(anneal) == pytest.approx([300, 307, 50**0.5, 2.5, 2])
    assert (savings["instance"], figures(savings)) == ("Total of 2", pytest.approx([350, 350, 0, 15, 2]))
    assert page.get().context["boxes"][1]["values"] == [10, 10, 20, 20]
    assert [row["value"] for row in page.rows("runs")[-3:]] == ["50", "", ""]


def test_seven_wins_out_of_seven_are_significant(page):
    page.add({f"{size}.vrp": vrplib(size) for size in range(5, 12)})
    page.start(algorithms=["anneal", "savings"], seeds="1")
    finish([value for lead in range(1, 8) for value in (100 + lead, 100)])

    (pair,) = page.get().context["pairs"]

    # Of the 2^7 equally likely patterns of signs, two are as one-sided.
    assert (pair.first, pair.wins, pair.significant) == ("savings", 7, True)
    assert (pair.adjusted, pair.difference) == pytest.approx((2 / 2**7, 4))


def test_holms_adjustment_never_falls_as_p_rises():
    assert holm([0.04, 0.01, 0.03]) == pytest.approx([0.06, 0.03, 0.06])


def test_names_stay_text_in_the_exports(page):
    page.add({"a.vrp": vrplib(5)})
    StoredInstance.objects.update(name=r"=1+\input{x}_50%")
    page.start()
    finish([1, 2])

    assert {page.rows(kind)[0]["instance"] for kind in ("table", "runs")} == {r"'=1+\input{x}_50%"}
    assert r"=1+\textbackslash{}input\{x\}\_50\% & anneal & $1.00$" in page.get("/download/latex").text
