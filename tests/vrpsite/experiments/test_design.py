"""Adding files to an experiment, and starting it."""

import pytest

from tests.support.uploads import solomon, vrplib, zipped
from tests.vrpsite.experiments.experiment_page import HEADER
from vrpsite.experiments.models import Experiment
from vrpsite.runs.models import Run


def test_an_archive_gives_its_instances_and_values_and_names_what_it_cannot_use(page):
    files = {"x/a.vrp": vrplib(5), "x/a.sol": "Route #1: 1", "b.txt": solomon(5), "notes.txt": "hello"}
    clutter = {"__MACOSX/x/._a.vrp": "junk", "known.csv": HEADER + "x,a,distance,,10,nearest"}

    text = page.add(
        {"all.zip": zipped(files | clutter), "twin.vrp": vrplib(5), "cut.zip": b"PK\x03\x04"}
    ).text

    for said in (
        "2 instances and 1 best known value",
        "1 solution file",
        "notes.txt:",
        "already in the experiment",
        "damaged",
    ):
        assert said in text
    assert "MACOSX" not in text


def test_what_is_typed_survives_an_upload_and_the_files_survive_a_fault(page):
    assert 'value="4-9"' in page.add({"a.vrp": vrplib(5)}, seeds="4-9").text
    refused = page.start(**{"anneal-heat": "1, warm"})
    assert (refused.status_code, len(refused.context["cases"]), Run.objects.count()) == (422, 1, 0)


@pytest.mark.parametrize(
    ("fields", "says"),
    [
        ({"seeds": "3-1"}, "such as 1-5"),
        ({"seeds": "1-999999999999"}, "up to 100"),
        ({"algorithms": []}, "at least one algorithm"),
        ({"algorithms": ["cluster-first"]}, "None of the chosen algorithms fits"),
        ({"anneal-heat": ",".join(map(str, range(1, 30)))}, "24 combinations"),
        ({"seconds": "soon"}, "Seconds should be"),
    ],
)
def test_a_faulty_design_is_explained(page, fields, says):
    page.add({"a.vrp": vrplib(5)})
    assert says in page.start(**fields).text
    assert not Experiment.objects.get().started


def test_each_value_seed_and_instance_gets_a_run_where_the_algorithm_fits(page):
    page.add({"a.vrp": vrplib(5), "b.txt": solomon(5)})
    text = page.start(algorithms=["anneal", "moead"], **{"anneal-heat": "0.5, 2"}).text
    page.start()

    made = [
        (r.instance.filename, r.options["params"].get("heat"), r.options["seed"]) for r in Run.objects.all()
    ]
    heats = {"a.vrp": (0.5, 2, None), "b.txt": (0.5, 2)}
    assert len(made) == 10
    assert set(made) == {(name, heat, seed) for name in heats for heat in heats[name] for seed in (1, 2)}
    assert "does not handle time windows" in text
