from django.contrib.auth.views import LogoutView
from django.urls import path

from vrpsite.accounts import administration, views

urlpatterns = [
    path("sign-in", views.sign_in, name="sign-in"),
    path("sign-out", LogoutView.as_view(next_page="sign-in"), name="sign-out"),
    path("welcome/<int:number>/<slug:secret>", views.welcome, name="welcome"),
    path("account", views.account, name="account"),
    path("account/tokens/<slug:token_id>/revoke", views.revoke_token, name="token-revoke"),
    path("users", administration.users, name="users"),
]
