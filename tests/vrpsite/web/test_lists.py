"""Lists stay paged, searchable and cheap however many runs are stored."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.support.uploads import vrplib
from vrpsite.accounts.identity import first_account
from vrpsite.accounts.models import Token
from vrpsite.comparisons.models import Comparison
from vrpsite.experiments.models import Trial
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.models import Run


@pytest.fixture
def grow(finished):
    """Stores copies of a finished run: half on its instance, and half on new ones, in an experiment."""
    row = Run.objects.values("options", "state", "status", "plans").get()
    variants = [{"label": "anneal", "algorithm": "anneal", "params": {}}]
    fields = {"name": "Big", "started": True, "options": {"objective": "cost"}, "variants": variants}
    experiment = first_account().experiments.create(**fields)

    def add(instances, each):
        for _ in range(instances):
            stored = StoredInstance.from_file(vrplib(5), "small.vrp")
            runs = Run.objects.bulk_create(
                Run(instance=instance, name=f"Copy {at}x", **row)
                for instance in (stored, finished.instance)
                for at in range(each)
            )
            case = experiment.cases.create(instance=stored)
            Trial.objects.bulk_create(Trial(case=case, run=run, variant=0) for run in runs[:each])
            Comparison.of(runs[:2], "Pair")
        return experiment

    return add


@pytest.mark.slow
def test_with_5000_runs_lists_take_no_more_queries_than_with_5(client, finished, grow):
    experiment, instance = grow(1, 2), finished.instance.get_absolute_url()
    bearer = {"Authorization": f"Bearer {Token.issue(first_account(), 'Tests')}"}
    lists = ["/", "/?q=copy", instance, experiment.get_absolute_url(), "/api/runs", "/api/instances"]

    def queries(address):
        with CaptureQueriesContext(connection) as made:
            assert client.get(address, headers=bearer).status_code == 200
        return len(made)

    few = list(map(queries, lists))
    grow(50, 50)

    assert Run.objects.count() > 5000
    assert list(map(queries, lists)) == few
    assert (len(client.get("/").context["runs"]), len(client.get(instance).context["rows"])) == (12, 25)
    found = client.get("/?q=COPY+49x&runs=2")
    assert (found.context["runs"].paginator.count, found.context["runs"].number) == (100, 2)
    assert "?q=COPY+49x&amp;runs=3" in found.text
    assert client.get(f"{instance}?q=49x&runs=99").context["rows"].paginator.count == 50
