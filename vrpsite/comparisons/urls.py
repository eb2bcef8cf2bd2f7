from django.urls import path

from vrpsite.comparisons import views
from vrpsite.comparisons.consumers import EntryConsumer
from vrpsite.comparisons.models import Comparison
from vrpsite.web.names import renaming

urlpatterns = [
    path("instances/<slug:instance_id>/compare", views.create, name="compare"),
    path("comparisons/<slug:comparison_id>", views.page, name="comparison"),
    path("comparisons/<slug:comparison_id>/download/report", views.report),
    path("comparisons/<slug:comparison_id>/runs/<int:rank>/plans/<int:number>", views.plan),
    path("comparisons/<slug:comparison_id>/runs/<int:rank>/plans/<int:number>/roads", views.roads),
    path("comparisons/<slug:comparison_id>/stop", views.stop),
    path("comparisons/<slug:comparison_id>/rename", renaming(Comparison)),
    path("comparisons/<slug:comparison_id>/delete", views.delete),
]
websockets = {"comparisons/<slug:comparison_id>/runs/<int:rank>/live": EntryConsumer}
