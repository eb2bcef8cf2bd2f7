import os
import re
import subprocess
import sys

import httpx
import pytest
from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.test import Client

from tests.support.servers.server import Server
from tests.support.servers.visitor import PASSWORD
from tests.support.uploads import vrplib
from vrpsite.accounts.identity import first_account, still_signed_in
from vrpsite.accounts.invitations import invitation
from vrpsite.accounts.models import Token
from vrpsite.instances.models import StoredInstance
from vrpsite.sharing.models import ShareLink
from vrpsite.tables.models import Draft
from vrpsite.web.assets import ROOT

PUBLIC = "https://routes.example.org"


@pytest.fixture
def public(db, settings):
    settings.PUBLIC_URL = "http://testserver"


def accept(address, name="", password=PASSWORD):
    client = Client()
    client.post(address, {"username": name, "new_password1": password, "new_password2": password})
    return client


@pytest.fixture
def ada(public):
    return accept(invitation(first_account()), "ada")


@pytest.fixture
def ben(ada):
    return accept(ada.post("/users", {"action": "add", "username": "ben"}).context["invitation"])


def sign_in(name, password, address="192.0.2.7"):
    return (
        Client().post("/sign-in", {"username": name, "password": password}, REMOTE_ADDR=address).status_code
    )


def test_the_first_account_takes_over_the_laptops_data_and_the_laptop_still_has_it_afterwards(
    client, queued, settings
):
    settings.PUBLIC_URL = "http://testserver"
    assert "has no accounts yet" in client.get(queued.get_absolute_url(), follow=True).text
    link = invitation(first_account())

    assert accept(link, "ada").get(queued.get_absolute_url()).status_code == 200
    assert client.get(link).status_code == 404
    settings.PUBLIC_URL = ""
    assert client.get(queued.get_absolute_url()).status_code == 200


@pytest.mark.parametrize(("name", "password"), [("ada", "password"), ("ada", "1234"), ("a <b>", PASSWORD)])
def test_a_weak_password_or_an_odd_name_leaves_the_link_unspent(public, name, password):
    link = invitation(first_account())
    assert accept(link, name, password).get(link).status_code == 200


def test_whatever_a_user_adds_is_theirs(ben):
    ben.post("/", {"text": vrplib().decode()})
    ben.post("/examples/village")
    draft = ben.post("/", {"text": "id,x,y\na,0,0\nb,3,4"}).url
    ben.post(f"{draft}/solve")
    ben.post(f"{draft}/change", {"change": "add_vehicles"})

    for model, count in ((StoredInstance, 3), (Draft, 2)):
        assert list(model.objects.values_list("owner__username", flat=True)) == ["ben"] * count


def test_an_example_is_not_shared_between_users(ada, ben):
    for client in (ada, ben):
        assert client.post("/examples/village", follow=True).status_code == 200


def test_failed_sign_ins_lock_that_name_out_from_that_address(ada):
    assert [sign_in("ada", "guess") for _ in range(5)] == [200, 200, 200, 200, 429]
    assert sign_in("ada", PASSWORD) == 429
    assert sign_in("ada", PASSWORD, "192.0.2.8") == 302


def test_signing_in_leads_back_only_to_a_page_of_the_site(ada):
    fields = {"username": "ada", "password": PASSWORD}
    assert Client().post("/sign-in", fields | {"next": "https://other.example/"}).url == "/"
    assert (
        Client()
        .post("/runs/x/stop", headers={"Referer": "http://testserver/runs/x"})
        .url.endswith("=/runs/x")
    )


def test_a_disabled_user_loses_sessions_tokens_and_links_but_no_data(ada, ben):
    run = ben.post("/examples/village").url
    ben.post(f"{run}/share")
    bearer = {"Authorization": f"Bearer {Token.issue(User.objects.get(username='ben'), 'Mine')}"}

    def answers():
        pages = ben.get(run), Client().get(ShareLink.objects.get().get_absolute_url())
        codes = [page.status_code for page in (*pages, Client().get("/api/runs", headers=bearer))]
        return *codes, len(still_signed_in([ben.session.session_key]))

    ada.post("/users", {"action": "disable", "user": "ben"})
    assert answers() == (302, 404, 401, 0)
    ada.post("/users", {"action": "enable", "user": "ben"})
    assert answers() == (302, 200, 200, 0)
    ben.post("/sign-in", {"username": "ben", "password": PASSWORD})
    assert answers() == (200, 200, 200, 1)


@pytest.mark.parametrize("by_version", ["this", "0.1"])
def test_enabling_revives_no_session_and_no_password_link(ada, ben, by_version):
    # The browser makes no request in between, as that of a lost laptop would not.
    key, link = ben.session.session_key, invitation(User.objects.get(username="ben"))
    if by_version == "this":
        ada.post("/users", {"action": "disable", "user": "ben"})
    else:
        User.objects.filter(username="ben").update(is_active=False)

    ada.post("/users", {"action": "enable", "user": "ben"})

    assert still_signed_in([key, ada.session.session_key]) == {ada.session.session_key}
    assert (ben.get("/").status_code, Client().get(link).status_code) == (302, 404)
    new_link = ada.post("/users", {"action": "invite", "user": "ben"}).context["invitation"]
    assert accept(new_link).get("/").status_code == 200


def test_enabling_a_user_who_is_not_disabled_signs_nobody_out(ada, ben):
    ada.post("/users", {"action": "enable", "user": "ben"})
    assert ben.get("/").status_code == 200


def test_a_password_link_of_version_0_1_still_works(public):
    assert (
        Client().get(f"/welcome/1/{default_token_generator.make_token(first_account())}").status_code == 200
    )


def test_an_admin_cannot_disable_themselves_or_add_a_name_twice(ada):
    assert ada.post("/users", {"action": "disable", "user": "ada"}).status_code == 404
    assert "name is already taken" in ada.post("/users", {"action": "add", "username": "ADA"}).text


def test_a_new_password_signs_other_browsers_out(ada):
    elsewhere = Client()
    elsewhere.post("/sign-in", {"username": "ada", "password": PASSWORD})
    key, new = (
        elsewhere.session.session_key,
        dict.fromkeys(("new_password1", "new_password2"), "five red lorries"),
    )
    assert still_signed_in([key]) == {key}

    ada.post("/account", {"action": "password", "old_password": PASSWORD} | new)

    assert still_signed_in([key]) == set()
    assert (ada.get("/").status_code, elsewhere.get("/").status_code) == (200, 302)


@pytest.mark.slow
def test_the_documented_deployment_passes_djangos_checks(tmp_path):
    environment = os.environ | {"ROUTEFRONT_PUBLIC_URL": PUBLIC, "DJANGO_SETTINGS_MODULE": "vrpsite.settings"}
    command = [sys.executable, ROOT / "manage.py", "check", "--deploy"]
    assert "no issues (0 silenced)" in subprocess.check_output(command, env=environment, text=True)


@pytest.mark.slow
def test_behind_a_proxy_serve_offers_the_first_account_and_invite_a_new_password(tmp_path):
    with Server(tmp_path, workers=0, ROUTEFRONT_PUBLIC_URL=PUBLIC) as server:
        proxy = httpx.Client(base_url=server.url, headers={"Host": "routes.example.org"}, trust_env=False)
        assert proxy.get("/").headers["Location"] == "/sign-in?next=/"
        assert proxy.get("/", headers={"X-Forwarded-Proto": "http"}).headers["Location"] == f"{PUBLIC}/"
        welcome = proxy.get(re.search(rf"{PUBLIC}(/welcome/\S+)", server.output)[1])
        assert "Create the first account" in welcome.text
        assert "Secure" in welcome.headers["Set-Cookie"]

        invite = [sys.executable, "-m", "vrpsite", "invite", "laptop"]
        printed = subprocess.check_output(
            invite, env=os.environ | {"ROUTEFRONT_HOME": str(tmp_path)}, text=True
        )
        assert proxy.get(printed.split()[-1]).status_code == 200
