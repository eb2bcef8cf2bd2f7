"""Who gets in. `AccessControl` is called directly, so that no test needs a second computer."""

import asyncio
import re
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.test import Client

from vrpsite.ops.secret_key import secret_key
from vrpsite.security.access import AccessControl
from vrpsite.web.assets import ROOT

COLLEAGUE = "192.0.2.7"
CHANGES = ["stop", "continue", "again", "rename", "delete", "share", "revoke"]


def admitted(path, kind="http", client="127.0.0.1", **headers):
    reached = []

    async def record(scope, *_):
        reached.append(scope)

    async def ignore(_):
        pass

    headers = {"host": "localhost:8000"} | headers
    scope = {
        "type": kind,
        "path": path,
        "client": (client, 50000),
        "server": ("127.0.0.1" if client == "127.0.0.1" else "192.0.2.1", 8000),
        "headers": [(name.replace("_", "-").encode(), value.encode()) for name, value in headers.items()],
    }
    with ThreadPoolExecutor() as thread:  # The browser tests may hold this thread's event loop.
        thread.submit(asyncio.run, AccessControl(record)(scope, None, ignore)).result()
    return reached[0] if reached else None


@pytest.mark.parametrize("path", ["/", "/instances/abc", "/runs/abc", "/runs/abc/download/csv", "/shared"])
def test_only_this_computer_reaches_the_site(path):
    assert admitted(path)
    assert not admitted(path, client=COLLEAGUE)
    assert not admitted(path, x_forwarded_for=COLLEAGUE)
    assert not admitted(path, client=COLLEAGUE, x_forwarded_for="127.0.0.1")


@pytest.mark.parametrize(
    ("forwarded", "address"),
    [
        ("192.0.2.7:5100", "192.0.2.7"),
        ('"192.0.2.7"', "192.0.2.7"),
        ("2001:db8::7", "2001:db8::7"),
        ("[2001:db8::7]", "2001:db8::7"),
        ("[2001:db8::7]:5100", "2001:db8::7"),
        ("fe80::7%eth0", "fe80::7"),
        *((text, "0.0.0.0") for text in ("unknown", "_hidden", "unix:", "proxy.example:80", "1.2.3", "")),
    ],
)
def test_failed_sign_ins_are_counted_by_a_real_address_whatever_a_proxy_forwards(forwarded, address):
    # PostgreSQL stores nothing else, and with the port each new connection would start a new count.
    assert admitted("/healthz", client=forwarded)["client"][0] == address
    assert not admitted("/", client=forwarded)


@pytest.mark.parametrize("path", ["/shared/abc", "/static/abc/favicon.svg", "/healthz"])
def test_everyone_reaches_share_links(path):
    assert admitted(path, client=COLLEAGUE)


def test_with_a_public_address_access_control_leaves_it_to_the_sign_in(client, settings):
    settings.PUBLIC_URL = "https://routes.example.org"
    assert admitted("/", client=COLLEAGUE)
    assert client.get("/", REMOTE_ADDR="127.0.0.1").url == "/sign-in?next=/"


def test_only_the_sites_own_pages_open_websockets():
    own = "http://localhost:8000"
    assert admitted("/runs/abc/live", "websocket", origin=own)
    assert admitted("/shared/abc/live", "websocket", COLLEAGUE, origin=own)
    assert not admitted("/runs/abc/live", "websocket", COLLEAGUE, origin=own)
    assert not admitted("/runs/abc/live", "websocket")
    assert not admitted("/runs/abc/live", "websocket", origin="http://localhost:3000")
    assert not admitted("/runs/abc/live", "websocket", origin="http://other.example", host="other.example")


def test_an_unknown_host_is_refused(client):
    assert client.get("/healthz", headers={"host": "other.example"}).status_code == 400


@pytest.mark.parametrize("action", CHANGES)
def test_a_change_needs_a_post_from_the_sites_own_form(queued, action):
    client = Client(enforce_csrf_checks=True)
    assert client.get(f"{queued.get_absolute_url()}/{action}").status_code == 405
    assert client.post(f"{queued.get_absolute_url()}/{action}").status_code == 403


def test_pages_run_only_the_sites_own_script_files(client, db):
    assert client.get("/")["Content-Security-Policy"].startswith("default-src 'self';")
    for template in (ROOT / "templates").rglob("*.html"):
        assert not re.search(r"<script(?![^>]* src=)|\son[a-z]+=", template.read_text()), template


def test_each_data_directory_gets_a_private_secret_of_its_own(tmp_path, settings):
    key = secret_key(tmp_path)
    assert secret_key(tmp_path) == key != settings.SECRET_KEY
    assert stat.S_IMODE((tmp_path / "secret-key").stat().st_mode) == 0o600
