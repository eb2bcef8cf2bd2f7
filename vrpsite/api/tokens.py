"""The API's authentication."""

from django.http import HttpRequest
from ninja.security import HttpBearer

from vrpsite.accounts.models import Token


class Bearer(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Token | None:
        if found := Token.matching(token):
            request.user = found.owner
        return found
