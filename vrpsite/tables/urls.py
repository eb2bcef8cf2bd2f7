from django.urls import path

from vrpsite.tables import views

urlpatterns = [
    path("template.xlsx", views.blank, name="template"),
    path("tables/<slug:draft_id>", views.page, name="draft"),
    path("tables/<slug:draft_id>/drawing", views.map_drawing, name="draft-drawing"),
    path("tables/<slug:draft_id>/change", views.change, name="draft-change"),
    path("tables/<slug:draft_id>/add", views.add_files, name="draft-add"),
    path("tables/<slug:draft_id>/remove", views.remove_file, name="draft-remove"),
    path("tables/<slug:draft_id>/depot", views.add_depot, name="draft-depot"),
    path("tables/<slug:draft_id>/fleet-rules/remove", views.remove_fleet_rules, name="draft-fleet-rules"),
    path("tables/<slug:draft_id>/files", views.originals, name="draft-files"),
    path("tables/<slug:draft_id>/make", views.make, name="draft-make"),
    path("tables/<slug:draft_id>/solve", views.solve, name="draft-solve"),
    path("tables/<slug:draft_id>/rename", views.rename, name="draft-rename"),
    path("tables/<slug:draft_id>/delete", views.delete, name="draft-delete"),
]
