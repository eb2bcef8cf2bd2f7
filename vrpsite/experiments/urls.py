from django.urls import path

from vrpsite.experiments import views
from vrpsite.experiments.models import Experiment
from vrpsite.web.names import renaming

urlpatterns = [
    path("experiments", views.create, name="experiment-create"),
    path("experiments/<slug:experiment_id>", views.page, name="experiment"),
    path("experiments/<slug:experiment_id>/download/<slug:kind>", views.download),
    path("experiments/<slug:experiment_id>/stop", views.stop),
    path("experiments/<slug:experiment_id>/copy", views.copy),
    path("experiments/<slug:experiment_id>/rename", renaming(Experiment)),
    path("experiments/<slug:experiment_id>/delete", views.delete),
]
