"""The published methods on the site."""

import pytest

from solver import Options
from solver.algorithms import ALGORITHMS
from solver.kernels import load_kernels
from tests.support.uploads import solomon
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.models import Run, RunState
from vrpsite.runs.starting import start

pytestmark = pytest.mark.django_db


@pytest.fixture
def windows():
    return StoredInstance.from_file(solomon(), "windows.txt")


@pytest.fixture
def reduced(windows, execute):
    load_kernels("two_phase")
    return execute(
        start(windows, Options(algorithm="two-phase", iterations=99, params={"criterion": "window"}))
    )


def test_a_method_that_does_not_fit_is_disabled_with_the_reason_and_refused(client, windows):
    choices = client.get(windows.get_absolute_url()).context["form"].algorithms()

    declined = {choice.name for choice in choices if choice.declined}
    assert declined == ALGORITHMS.keys() - {"anneal", "two-phase", "savings"}
    assert (
        "does not handle time windows" in client.post(windows.get_absolute_url(), {"algorithm": "moead"}).text
    )
    assert not Run.objects.exists()


def test_moead_is_stored_as_a_front_without_being_asked_for_one(client, stored):
    client.post(stored.get_absolute_url(), {"algorithm": "moead", "moead-variant": "fix"})

    options = Run.objects.get().solver_options
    assert (options.balance, options.params["variant"]) == ("variance", "fix")


def test_a_finished_run_keeps_the_methods_last_sketch(client, reduced):
    (layer,) = client.get(reduced.get_absolute_url()).context["data"]["run"]["sketch"]

    assert reduced.state == RunState.FINISHED
    assert (layer["shape"], layer["label"]) == ("paths", "Routes removed")
    assert 0 < len(layer["groups"]) <= reduced.iterations


@pytest.mark.slow
@pytest.mark.parametrize(("action", "balance"), [("continue", None), ("explore", "longest")])
def test_anneal_goes_on_from_a_construction(client, reduced, action, balance):
    assert " with anneal<" in client.get(reduced.get_absolute_url()).text

    client.post(f"{reduced.get_absolute_url()}/{action}")

    following = Run.objects.latest("created")
    options = following.solver_options
    assert (options.algorithm, options.iterations, options.balance) == ("anneal", None, balance)
    assert len(following.start) == reduced.best["vehicles"]
