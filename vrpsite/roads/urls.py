from django.urls import path

from vrpsite.roads import views

urlpatterns = [
    path("instances/<slug:instance_id>/roads", views.panel, name="roads"),
    path("instances/<slug:instance_id>/roads/fetch", views.fetch, name="roads-fetch"),
    path("instances/<slug:instance_id>/roads/on", views.use, {"by_road": True}, name="roads-on"),
    path("instances/<slug:instance_id>/roads/off", views.use, {"by_road": False}, name="roads-off"),
]
