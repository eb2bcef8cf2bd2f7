import pytest

from vrpsite.runs.models import Run
from vrpsite.sharing.models import ShareLink

pytestmark = pytest.mark.django_db


def share(client, run):
    client.post(f"{run.get_absolute_url()}/share")
    return ShareLink.objects.get(run=run).get_absolute_url()


def readable(link, run):
    return [link, f"{link}/plans/{run.best['number']}", f"{link}/download/sol"]


def test_a_link_shows_the_run_without_a_form_or_an_id(client, finished):
    for address in readable(share(client, finished), finished):
        response = client.get(address)
        assert response.status_code == 200
        assert "no-store" in response["Cache-Control"]
        for private in (finished.pk, finished.instance_id, "<form"):
            assert private not in response.text


def test_a_link_says_nothing_of_other_runs(client, finished):
    client.post(f"{finished.get_absolute_url()}/again")
    later = Run.objects.latest("created")
    assert client.get(later.get_absolute_url()).context["data"]["reference"]["label"] == "best earlier run"
    assert client.get(share(client, later)).context["data"]["reference"] is None


def test_a_link_changes_nothing(client, queued):
    link = share(client, queued)
    assert client.post(link).status_code == 405
    for action in ("stop", "continue", "again", "rename", "delete", "revoke"):
        assert client.post(f"{link}/{action}").status_code == 404
        assert client.post(f"{link.replace('shared', 'runs')}/{action}").status_code == 404
    assert Run.objects.get().version == queued.version


def test_an_id_is_not_a_link(client, queued):
    share(client, queued)
    assert client.get(f"/shared/{queued.pk}").status_code == 404


def test_sharing_twice_gives_the_same_link(client, queued):
    assert share(client, queued) == share(client, queued)


def test_a_revoked_link_stays_dead_when_the_run_is_shared_again(client, finished):
    link = share(client, finished)
    client.post(f"{finished.get_absolute_url()}/revoke")
    assert share(client, finished) != link
    assert [client.get(address).status_code for address in readable(link, finished)] == [404] * 3
