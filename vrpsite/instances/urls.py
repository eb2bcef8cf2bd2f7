"""An instance's own page also shows its runs and plans, so that page is in `vrpsite.pages`."""

from django.urls import path

from vrpsite.instances import views
from vrpsite.instances.models import StoredInstance
from vrpsite.web.names import renaming

urlpatterns = [
    path("instances/<slug:instance_id>/rename", renaming(StoredInstance), name="instance-rename"),
    path("instances/<slug:instance_id>/delete", views.delete, name="instance-delete"),
]
