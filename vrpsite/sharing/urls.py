from django.urls import path

from vrpsite.sharing import views
from vrpsite.sharing.consumers import SharedRunConsumer

urlpatterns = [
    *(
        path(f"{kind}s/<slug:{kind}_id>/{action}", view)
        for kind in ("run", "comparison", "experiment")
        for action, view in (("share", views.share), ("revoke", views.revoke))
    ),
    path("shared/<slug:token>", views.page, name="shared"),
    path("shared/<slug:token>/download/<slug:extension>", views.download),
    path("shared/<slug:token>/plans/<int:number>", views.plan),
    path("shared/<slug:token>/plans/<int:number>/roads", views.roads),
    path("shared/<slug:token>/runs/<int:rank>/plans/<int:number>", views.plan),
    path("shared/<slug:token>/runs/<int:rank>/plans/<int:number>/roads", views.roads),
]
websockets = {
    "shared/<slug:token>/live": SharedRunConsumer,
    "shared/<slug:token>/runs/<int:rank>/live": SharedRunConsumer,
}
