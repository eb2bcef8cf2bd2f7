"""`routefront token`, as a script uses it."""

import os
import re
import subprocess
import sys

import httpx
import pytest

from tests.support.servers.server import PublicServer, Server
from tests.support.servers.visitor import Visitor

pytestmark = pytest.mark.slow


def token(home, *user):
    command = [sys.executable, "-m", "vrpsite", "token", *user]
    environment = os.environ | {"ROUTEFRONT_HOME": str(home)}
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=False)


def instances(server, printed):
    headers = {"Authorization": f"Bearer {printed.stdout.strip()}"}
    return httpx.get(f"{server.url}/api/instances", headers=headers, trust_env=False).json()["count"]


def test_a_token_made_before_the_first_start_reaches_the_laptops_data(tmp_path):
    printed = token(tmp_path / "new")

    assert (printed.returncode, printed.stderr) == (0, "")
    assert re.fullmatch(r"rf_[0-9a-f]{64}\n", printed.stdout)
    with Server(tmp_path / "new", workers=0) as server:
        Visitor(server).solve()
        assert instances(server, printed) == 1


def test_with_accounts_a_token_is_the_named_users_or_else_the_first_accounts(tmp_path):
    with PublicServer(tmp_path, workers=0) as server:
        ada = Visitor.invited(server, server.invitation, "ada")
        Visitor.invited(server, ada.invite("ben")).solve()

        assert instances(server, token(tmp_path, "Ben")) == 1
        assert instances(server, token(tmp_path)) == 0
        ada.post("/users", action="disable", user="ben")
        for name, says in (("ben", '"ben" is disabled'), ("cy", 'is called "cy". The admins are: ada.')):
            refused = token(tmp_path, name)
            assert (refused.returncode, refused.stdout) == (2, "")
            assert says in refused.stderr
