from django.urls import path

from vrpsite.pages import home, instance, status

urlpatterns = [
    path("", home.page, name="home"),
    path("examples/<slug:slug>", home.solve_example, name="example"),
    path("instances/<slug:instance_id>", instance.page, name="instance"),
    path("instances/<slug:instance_id>/file", instance.download_originals, name="instance-file"),
    path("healthz", status.health, name="health"),
    path("status", status.page, name="status"),
]
