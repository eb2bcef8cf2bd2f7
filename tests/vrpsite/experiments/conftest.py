import pytest

from tests.vrpsite.experiments.experiment_page import ExperimentPage


@pytest.fixture
def page(client, db):
    return ExperimentPage(client)
