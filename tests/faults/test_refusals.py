"""What a real server refuses: oversized requests and faulty settings."""

from urllib.error import HTTPError

import httpx
import pytest
from websockets import ConnectionClosed

from tests.support.servers.server import PATIENCE_SECONDS, Command, Server, eventually
from tests.support.servers.visitor import Visitor


def test_a_refused_upload_names_the_limit_whether_or_not_it_states_its_length(tmp_path):
    with Server(tmp_path, workers=0, ROUTEFRONT_MAX_UPLOAD_MB="1") as server:
        with pytest.raises(HTTPError, match="413") as refusal:
            Visitor(server).post("/", text="x" * 1_200_000)
        with refusal.value as page:
            assert b"the limit of 1 MB per upload" in page.read()
        chunked = httpx.post(
            f"{server.url}/api/instances", content=iter([b"x" * 600_000] * 2), trust_env=False
        )
        assert "ROUTEFRONT_MAX_UPLOAD_MB" in chunked.json()["message"]

        with Visitor(server).socket(Visitor(server).solve()) as socket:
            socket.send("x" * 2000)
            with pytest.raises(ConnectionClosed, match="1009"):
                eventually(lambda: not socket.recv(PATIENCE_SECONDS))


@pytest.mark.parametrize(
    ("environment", "says"),
    [
        ({"ROUTEFRONT_MAX_STOPS": "many"}, 'ROUTEFRONT_MAX_STOPS is "many"'),
        ({"ROUTEFRONT_DATABASE_URL": "postgresql://127.0.0.1/routes"}, "Set ROUTEFRONT_SECRET_KEY"),
        ({"ROUTEFRONT_DATABASE_URL": "mysql://me:hidden@127.0.0.1/routes"}, "should look like postgresql://"),
        ({"ROUTEFRONT_REDIS_URL": "127.0.0.1"}, "should look like redis://"),
    ],
)
def test_a_faulty_setting_is_explained_at_the_start(tmp_path, environment, says):
    with Command(tmp_path, "serve", "--no-browser", "--port=0", **environment) as command:
        assert command.process.wait(PATIENCE_SECONDS) == 2
    assert says in command.output
    assert "hidden" not in command.output
