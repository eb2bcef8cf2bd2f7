import pytest

from tests.faults import kills
from tests.faults.scene import Scene


@pytest.fixture(scope="module")
def scene(tmp_path_factory):
    with Scene(tmp_path_factory.mktemp("home")) as made:
        yield made


@pytest.mark.parametrize("fault", kills.FAULTS)
def test_a_run_resumes_from_its_best_plan(scene, fault):
    kills.resumes_from_its_best_plan(scene, fault)
