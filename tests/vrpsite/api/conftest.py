import pytest
from django.test import Client

from vrpsite.accounts.identity import first_account
from vrpsite.accounts.models import Token


@pytest.fixture
def api(db):
    bearer = f"Bearer {Token.issue(first_account(), 'Tests')}"
    return Client(enforce_csrf_checks=True, headers={"Authorization": bearer})
