"""Every address of the site. docs/contributor/architecture.md says who may reach them."""

from typing import Any

from channels.security.websocket import WebsocketDenier
from django.urls import include, path

from vrpsite.comparisons.consumers import EntryConsumer
from vrpsite.instances import views as instances
from vrpsite.instances.models import StoredInstance
from vrpsite.pages import status, views
from vrpsite.runs import views as runs
from vrpsite.runs.live.consumers import RunConsumer
from vrpsite.sharing.consumers import SharedRunConsumer
from vrpsite.web import error_pages
from vrpsite.web.names import renaming

APPS = ("accounts", "api", "comparisons", "experiments", "plans", "roads", "sharing", "tables")

handler500 = error_pages.server_error

urlpatterns = [
    path("", views.home, name="home"),
    path("healthz", status.health, name="health"),
    path("status", status.page, name="status"),
    path("examples/<slug:slug>", views.solve_example, name="example"),
    path("instances/<slug:instance_id>", views.instance, name="instance"),
    path("instances/<slug:instance_id>/file", views.original, name="instance-file"),
    path("instances/<slug:instance_id>/rename", renaming(StoredInstance), name="instance-rename"),
    path("instances/<slug:instance_id>/delete", instances.delete, name="instance-delete"),
    path("runs/<slug:run_id>", runs.page, name="run"),
    path("runs/<slug:run_id>/plans/<int:number>", runs.plan, name="run-plan"),
    path("runs/<slug:run_id>/plans/<int:number>/roads", runs.roads),
    path("runs/<slug:run_id>/download/<slug:extension>", runs.download, name="run-download"),
    path("runs/<slug:run_id>/stop", runs.stop, name="run-stop"),
    path("runs/<slug:run_id>/continue", runs.search_longer, name="run-continue"),
    path("runs/<slug:run_id>/explore", runs.explore_trade_off, name="run-explore"),
    path("runs/<slug:run_id>/what-fits", runs.serve_what_fits, name="run-what-fits"),
    path("runs/<slug:run_id>/again", runs.run_again, name="run-again"),
    path("runs/<slug:run_id>/rename", runs.rename, name="run-rename"),
    path("runs/<slug:run_id>/delete", runs.delete, name="run-delete"),
    path("plans/<slug:plan_id>/improve", runs.improve, name="plan-improve"),
    *(path("", include(f"vrpsite.{app}.urls")) for app in APPS),
]

_consumers: dict[str, Any] = {
    "runs/<slug:run_id>/live": RunConsumer.as_asgi(),
    "shared/<slug:token>/live": SharedRunConsumer.as_asgi(),
    "comparisons/<slug:comparison_id>/runs/<int:rank>/live": EntryConsumer.as_asgi(),
    "shared/<slug:token>/runs/<int:rank>/live": SharedRunConsumer.as_asgi(),
    "<path:unknown>": WebsocketDenier.as_asgi(),
    "": WebsocketDenier.as_asgi(),
}
websocket_patterns: list[Any] = [path(route, consumer) for route, consumer in _consumers.items()]
