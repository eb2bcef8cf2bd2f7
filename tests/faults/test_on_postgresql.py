import pytest

from tests.faults import kills
from tests.faults.scene import Scene
from tests.support.servers.services import Postgres


@pytest.fixture(scope="module")
def scene(tmp_path_factory):
    with Postgres() as postgres, Scene(tmp_path_factory.mktemp("home"), postgres) as made:
        yield made


@pytest.mark.parametrize("fault", kills.FAULTS)
def test_a_run_resumes_from_its_best_plan(scene, fault):
    kills.resumes_from_its_best_plan(scene, fault)


def test_deleting_runs_while_they_store_plans_leaves_the_worker_free(scene):
    for _ in range(3):
        scene.begin()
        assert scene.visitor.post(f"{scene.path}/delete").startswith("/instances/")
    scene.path = scene.visitor.solve(seconds=0.1)
    assert scene.until(lambda run: not run["active"])["state"] == "finished"
    assert "Traceback" not in scene.server.output
