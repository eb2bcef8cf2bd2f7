import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from solver.examples import EXAMPLES
from tests.support.format_samples import INSTANCES
from tests.support.uploads import MARKUP, solomon, vrplib
from tests.support.working_days import working_day
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.models import Run

pytestmark = pytest.mark.django_db

BAD_LINE_9 = b"\n".join(b"3 12 north" if n == 9 else line for n, line in enumerate(vrplib().splitlines(), 1))


def upload(client, **files):
    return client.post("/", {"files": [SimpleUploadedFile(name, data) for name, data in files.items()]})


def test_a_file_is_recognised_by_its_content_and_kept_byte_for_byte(client):
    address = upload(client, holiday=solomon()).url
    assert client.get(address).context["facts"]["Format"] == "Solomon"
    assert client.get(f"{address}/file").content == solomon()


@pytest.mark.parametrize(
    ("name", "format"),
    [("li-lim", "Li & Lim"), ("sartori-buriol", "Sartori & Buriol"), ("reloads", "VRPLIB")],
)
def test_a_benchmark_with_further_rules_opens_as_an_instance(client, name, format):
    address = upload(client, sample=INSTANCES[name].encode()).url
    assert client.get(address).context["facts"]["Format"] == format


def test_the_page_of_an_instance_opens_whatever_its_rules(client):
    days = [working_day(seed) for seed in range(40)]
    assert any(day.depots > 1 and day.has_mixed_fleet for day in days)

    for day in days:
        address = StoredInstance.from_instance(day, "day.csv").get_absolute_url()
        assert client.get(address).status_code == 200


def test_a_bad_file_is_refused_with_its_line_and_does_not_hold_back_a_good_one(client):
    response = upload(client, bad=BAD_LINE_9, good=vrplib())
    assert response.status_code == 422
    assert "Line 9" in response.text
    assert "3 12 north" in response.text
    assert StoredInstance.objects.get().filename == "good"


def test_the_form_keeps_what_was_typed(client):
    response = client.post("/", {"text": BAD_LINE_9.decode(), "name": "Monday"})
    assert response.status_code == 422
    assert f"{BAD_LINE_9.decode()}</textarea>" in response.text
    assert 'value="Monday"' in response.text


@pytest.mark.parametrize("data", [b"", b"\x89PNG\r\n\x1a\n\0\0\0", b"Dear colleague,"])
def test_what_is_not_an_instance_is_refused(client, data):
    response = upload(client, letter=data)
    assert response.status_code == 422
    assert "Nothing was added from letter" in response.text
    assert not StoredInstance.objects.exists()


def test_an_empty_form_says_what_to_do(client):
    assert "Choose a file, or paste its text" in client.post("/").text


def test_a_name_from_a_file_stays_text(client):
    address = upload(client, sample=vrplib(name=MARKUP)).url
    run = client.post(address).url
    for page in ("/", address, run):
        text = client.get(page).text
        assert "&lt;img src=x" in text
        assert "<img src=x" not in text


@pytest.mark.parametrize("slug", EXAMPLES)
def test_an_example_starts_in_one_click_and_is_stored_once(client, slug):
    addresses = {client.post(f"/examples/{slug}").url for _ in range(2)}
    assert addresses == {run.get_absolute_url() for run in Run.objects.all()}
    assert client.get(StoredInstance.objects.get().get_absolute_url()).context["causes"] == []


def test_an_instance_is_renamed_but_never_to_nothing(client, stored):
    for name in (" Tuesday\nmorning ", "  "):
        client.post(f"{stored.get_absolute_url()}/rename", {"name": name})
    assert StoredInstance.objects.get().name == "Tuesday morning"


def test_deleting_an_instance_deletes_its_runs(client, queued):
    client.post(f"{queued.instance.get_absolute_url()}/delete")
    assert client.get(queued.get_absolute_url()).status_code == 404
    assert not StoredInstance.objects.exists()
