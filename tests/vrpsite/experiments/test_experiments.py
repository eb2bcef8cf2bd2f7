import csv
import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from solver import Options
from tests.support.uploads import solomon, vrplib
from vrpsite.experiments.models import Experiment
from vrpsite.experiments.significance import holm
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.models import Run
from vrpsite.runs.starting import start
from vrpsite.runs.workers.queue import huey
from vrpsite.runs.workers.reaper import BACKLOG, send_missing_messages

HEADER = "set,instance,objective,vehicles,distance,rounding\n"


def zipped(files):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return packed.getvalue()


class Page:
    def __init__(self, client):
        self.client, self.address = client, client.post("/experiments").url

    def add(self, files, **typed):
        uploads = [
            SimpleUploadedFile(name, data if isinstance(data, bytes) else data.encode())
            for name, data in files.items()
        ]
        return self.client.post(self.address, {"files": uploads} | typed, follow=True)

    def start(self, **fields):
        usual = {"action": "start", "algorithms": ["anneal"], "seeds": "1-2", "objective": "cost"}
        return self.client.post(self.address, usual | fields, follow=True)

    def get(self, rest=""):
        return self.client.get(self.address + rest)

    def rows(self, kind):
        return list(csv.DictReader(io.StringIO(self.get(f"/download/{kind}").content.decode("utf-8-sig"))))


@pytest.fixture
def page(client, db):
    return Page(client)


def finish(distances):
    """Gives the runs these results, in the order of the queue: by seed, instance and variant."""
    for run, distance in zip(Run.objects.order_by("trial"), distances, strict=True):
        plan = {"distance": distance, "cost": distance, "vehicles": 2, "longest": 1, "unserved": 0}
        status = "feasible" if distance else "not-found"
        Run.objects.filter(pk=run.pk).update(state="finished", status=status, seconds=2, plans=[plan])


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
        "file already",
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


def test_its_runs_join_the_queue_a_few_at_a_time_and_behind_interactive_ones(page, stored):
    page.add({"a.vrp": vrplib(5)})
    page.start(seeds="1-100")
    huey.flush()
    send_missing_messages()
    urgent = start(stored, Options())
    send_missing_messages()

    waiting = [huey.dequeue().args[0] for _ in range(huey.pending_count())]
    assert waiting == [
        urgent.pk,
        *Run.objects.filter(background=True).order_by("trial").values_list("pk", flat=True)[:BACKLOG],
    ]


def test_one_solver_process_serves_run_after_run_with_the_same_results_as_a_new_one(
    page, execute, solver_pool
):
    page.add({"a.vrp": vrplib(40)})
    page.start(iterations=300)
    with solver_pool.lend() as before:
        pass
    _, second = map(execute, Run.objects.order_by("trial"))
    with solver_pool.lend() as after:
        assert after is before

    for _ in range(2):  # The first of these uses that process up.
        alone = execute(start(second.instance, second.solver_options))
    assert alone.best["distance"] == second.best["distance"]


def test_stop_keeps_finished_runs_and_delete_keeps_instances_that_are_in_use(page, client):
    page.add({"a.vrp": vrplib(5), "b.vrp": vrplib(6)})
    page.start(seconds=30)
    finish([1, 2, 3, 4])
    Run.objects.filter(options__seed=2).update(state="queued")
    Run.objects.filter(options__seed=2, instance__filename="a.vrp").update(state="running", seconds=0)
    assert page.get().context["progress"].seconds_left == pytest.approx(2.3 + 0.3)
    client.post(f"{page.address}/stop")
    assert sorted(Run.objects.values_list("state", "stop_requested"))[1:] == [
        ("finished", False),
        ("running", True),
        ("stopped", True),
    ]

    kept = start(StoredInstance.objects.get(filename="a.vrp"), Options())
    copy = client.post(f"{page.address}/copy").url
    client.post(f"{page.address}/delete")
    assert len(client.get(copy).context["cases"]) == 2
    client.post(f"{copy}/delete")
    assert (StoredInstance.objects.get(), Run.objects.get()) == (kept.instance, kept)
