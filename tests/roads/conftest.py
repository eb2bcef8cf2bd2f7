import pytest

from tests.roads import town
from tests.roads.osrm import RoadServer


@pytest.fixture(scope="session")
def town_network(tmp_path_factory):
    return town.network(tmp_path_factory.mktemp("town"))


@pytest.fixture
def roads(town_network, monkeypatch):
    """The town's road server, which the operator has named."""
    with RoadServer(town_network) as server:
        monkeypatch.setenv("ROUTEFRONT_OSRM_URL", server.url)
        yield server
