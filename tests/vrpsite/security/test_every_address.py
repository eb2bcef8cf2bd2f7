"""Every address in the routing tables, as five kinds of people. A new address is walked by itself."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest
from django.contrib.auth.models import User
from django.db import transaction
from django.test import Client
from django.urls import URLResolver
from websockets import ConnectionClosed, InvalidStatus

from solver import Options
from solver.formats import snapshot
from solver.tables import Source
from tests.support.planners import deliveries
from tests.support.servers.server import PATIENCE_SECONDS, PublicServer
from tests.support.servers.visitor import Visitor
from vrpsite.accounts.models import Token
from vrpsite.comparisons.models import Comparison
from vrpsite.instances.models import StoredInstance, Upload
from vrpsite.plans.models import UploadedPlan
from vrpsite.runs.starting import start
from vrpsite.sharing.models import ShareLink
from vrpsite.tables.files import new_draft, table_file
from vrpsite.urls import urlpatterns, websocket_patterns

pytestmark = pytest.mark.slow

PEOPLE = OWNER, OTHER, HOLDER, REVOKED, STRANGER = "owner", "other", "holder", "revoked", "stranger"
SECRET = "Confidential"
PART = re.compile(r"<(?:\w+:)?(\w+)>")


def routes(patterns, prefix=""):
    for entry in patterns:
        route = prefix + str(entry.pattern)
        yield from routes(entry.url_patterns, route) if isinstance(entry, URLResolver) else [route]


def welcome_at(route):
    """Who should get in. The owner is an admin."""
    if route in ("healthz", "sign-in"):
        return set(PEOPLE)
    if route.startswith(("welcome/", "api/<path:", "<path:")):  # Nobody here has an invitation.
        return set()
    if route.startswith("shared/"):
        return {OWNER, HOLDER}
    return {OWNER} if route == "users" or re.search(r"[:_]id>", route) else {OWNER, OTHER}


def filled(route, values):
    return "/" + PART.sub(lambda part: str(values[part[1]]), route)


@pytest.fixture
def world(db, settings, execute):
    """One of everything, by the names that addresses have for their ids. Then links and clients."""
    settings.PUBLIC_URL = "http://testserver"
    owner, other = User.objects.create_user("ada", is_staff=True), User.objects.create_user("ben")
    places = deliveries(4)
    stored = StoredInstance.from_instance(places, "stops.csv", name=SECRET, owner=owner, by_road=True)
    legs = 1 - np.eye(5)
    roads = replace(places, metric="explicit", by_road=True, distances=legs, durations=legs)
    Upload.objects.filter(instance=stored).update(roads=snapshot.dump(roads))
    run = execute(start(stored, Options(iterations=10)))
    comparison = Comparison.of([run, start(stored, Options())], SECRET)
    experiment = owner.experiments.create(name=SECRET, started=True, options={"objective": "cost"})
    things = {"run": run, "comparison": comparison, "experiment": experiment}
    revoked = [ShareLink.objects.create(**{kind: thing}).token for kind, thing in things.items()]
    ShareLink.objects.all().delete()
    links = [ShareLink.objects.create(**{kind: thing}).token for kind, thing in things.items()]
    bearers = {OWNER: Token.issue(owner, SECRET), OTHER: Token.issue(other, "Mine")}
    values = {f"{kind}_id": thing.pk for kind, thing in things.items()} | {
        "instance_id": stored.pk,
        "plan_id": UploadedPlan.from_file(stored, b"route,stop\n1,001", SECRET).pk,
        "draft_id": new_draft(owner, [table_file(Source("a.csv", b"id,x,y\na,0,0\nb,1,1"), [])], SECRET).pk,
        "token_id": owner.tokens.get().pk,
        "number": run.best["number"],
        "rank": 1,
        "extension": "report",
        "kind": "table",
        "slug": "village",
        "secret": "guess",
        "rest": "nothing",
    }
    guesses = [thing.pk for thing in things.values()]
    tokens = {OWNER: links, HOLDER: links, REVOKED: revoked, OTHER: guesses, STRANGER: guesses}

    def client_of(person):
        client = Client(headers={"Authorization": f"Bearer {bearers.get(person, tokens[person][0])}"})
        if user := {OWNER: owner, OTHER: other}.get(person):
            client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return values, tokens, client_of


def is_let_in(response):
    sent_away = response.status_code == 302 and response.url.startswith("/sign-in?")
    return not sent_away and response.status_code not in (401, 403, 404, 405)


def test_every_page_lets_in_only_those_whom_it_should(world):
    values, tokens, client_of = world
    walked, wrong = set(routes(urlpatterns)), {}
    for route in walked:
        values["id"] = values["run_id" if route.startswith("api/runs") else "instance_id"]
        inside = set()
        for person in PEOPLE:
            for address in {filled(route, values | {"token": token}) for token in tokens[person]}:
                for method in ("get", "post", "delete"):
                    with transaction.atomic():
                        response = getattr(client_of(person), method)(address)
                        transaction.set_rollback(True)
                    inside |= {person} if is_let_in(response) else set()
                    if not (person == OWNER or (person == HOLDER and route.startswith("shared/"))):
                        assert SECRET.encode() not in response.content, (address, person)
        if inside != welcome_at(route):
            wrong[route] = inside
    assert wrong == {}
    assert {"api/runs/<slug:id>/share", "tables/<slug:draft_id>", "shared/<slug:token>"} <= walked


def hears(visitor, address):
    try:
        with visitor.socket(address.removesuffix("/live")) as socket:
            return "run" in json.loads(socket.recv(PATIENCE_SECONDS))
    except (ConnectionClosed, InvalidStatus):
        return False


def test_every_websocket_lets_in_only_those_whom_it_should_and_closes_when_that_ends(tmp_path):
    with PublicServer(tmp_path, workers=0) as server:
        owner = Visitor.invited(server, server.invitation, "ada")
        visitors = dict.fromkeys(PEOPLE, Visitor(server))
        visitors |= {OWNER: owner, OTHER: Visitor.invited(server, owner.invite("ben"))}
        run = owner.solve()
        race = owner.post(re.search(r"/instances/\w+", owner.text(run))[0], action="race")
        revoked = [owner.share(path) for path in (run, race)]
        for path in (run, race):
            owner.post(f"{path}/revoke")
        links = [owner.share(path) for path in (run, race)]
        known = dict.fromkeys(PEOPLE, (run, race)) | {OWNER: links, HOLDER: links, REVOKED: revoked}
        values = {
            "run_id": run.split("/")[-1],
            "comparison_id": race.split("/")[-1],
            "rank": 1,
            "unknown": "x",
        }

        for route in filter(None, routes(websocket_patterns)):
            inside = {
                person
                for person in PEOPLE
                for link in known[person]
                if hears(visitors[person], filled(route, values | {"token": link.split("/")[-1]}))
            }
            assert inside == welcome_at(route), route

        for visitor, watched, ending in (
            (visitors[HOLDER], f"{links[1]}/runs/2", f"{race}/revoke"),
            (owner, run, "/sign-out"),
        ):
            with visitor.socket(watched) as socket:
                assert "run" in json.loads(socket.recv(PATIENCE_SECONDS))
                owner.post(ending)
                with pytest.raises(ConnectionClosed):
                    socket.recv(PATIENCE_SECONDS)
    assert "Traceback" not in server.output
