from django.urls import path

from vrpsite.runs import views
from vrpsite.runs.live.consumers import RunConsumer

urlpatterns = [
    path("runs/<slug:run_id>", views.page, name="run"),
    path("runs/<slug:run_id>/plans/<int:number>", views.plan, name="run-plan"),
    path("runs/<slug:run_id>/plans/<int:number>/roads", views.roads),
    path("runs/<slug:run_id>/download/<slug:extension>", views.download, name="run-download"),
    path("runs/<slug:run_id>/stop", views.stop, name="run-stop"),
    path("runs/<slug:run_id>/continue", views.search_longer, name="run-continue"),
    path("runs/<slug:run_id>/explore", views.explore_trade_off, name="run-explore"),
    path("runs/<slug:run_id>/what-fits", views.serve_what_fits, name="run-what-fits"),
    path("runs/<slug:run_id>/again", views.run_again, name="run-again"),
    path("runs/<slug:run_id>/rename", views.rename, name="run-rename"),
    path("runs/<slug:run_id>/delete", views.delete, name="run-delete"),
    path("plans/<slug:plan_id>/improve", views.improve, name="plan-improve"),
]
websockets = {"runs/<slug:run_id>/live": RunConsumer}
