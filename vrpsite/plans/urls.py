from django.urls import path

from vrpsite.plans import views
from vrpsite.plans.models import UploadedPlan
from vrpsite.web.names import renaming

urlpatterns = [
    path("instances/<slug:instance_id>/plans", views.upload, name="plan-upload"),
    path("plans/<slug:plan_id>", views.page, name="plan"),
    path("plans/<slug:plan_id>/roads", views.roads),
    path("plans/<slug:plan_id>/reference", views.reference, name="plan-reference"),
    path("plans/<slug:plan_id>/rename", renaming(UploadedPlan)),
    path("plans/<slug:plan_id>/delete", views.delete),
]
