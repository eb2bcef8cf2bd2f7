"""Names in any script survive uploading, renaming and downloading."""
# ruff: noqa: RUF001

import unicodedata
from urllib.parse import unquote

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from solver.cli import console
from solver.text.lines import quoted
from solver.text.names import isolated, names_isolated, shortened
from tests.support.uploads import vrplib, zipped
from tests.support.vroom_samples import indexed, loaded
from tests.vrpsite.experiments.experiment_page import ExperimentPage
from vrpsite.instances.models import StoredInstance
from vrpsite.web.downloads import attachment
from vrpsite.web.names import NAME_LENGTH, file_name, tidy

FAMILY = "\U0001f469\u200d\U0001f469\u200d\U0001f467"
NAMES = {
    "Hindi": "किराना",
    "Thai": "ร้านค้าที่นี่",
    "Tamil": "சென்னை",
    "decomposed": unicodedata.normalize("NFD", "Việt-Café"),
    "Persian": "نامه\u200cها",
    "Sinhala": "ශ්\u200dරී",
    "Hebrew with points": "שָׁלוֹם",
    "emoji": f"{FAMILY}\u2764\ufe0f",
    "flag": "\U0001f3f4\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f",
}


def saved_as(response):
    return unquote(response["Content-Disposition"].partition("filename")[2].removeprefix("*=utf-8''")).strip(
        '="'
    )


@pytest.mark.parametrize("name", NAMES.values(), ids=NAMES)
def test_a_name_is_the_same_after_uploading_renaming_and_downloading(client, db, name):
    address = client.post("/", {"files": SimpleUploadedFile(f"{name}.vrp", vrplib())}).url
    assert saved_as(client.get(f"{address}/file")) == f"{name}.vrp"
    assert (
        client.post(f"{address}/rename", {"name": f" {name} 2"}, follow=True).context["stored"].name
        == f"{name} 2"
    )
    assert len(client.get("/", {"q": name}).context["instances"]) == 1


@pytest.mark.parametrize("name", NAMES.values(), ids=NAMES)
def test_a_name_is_whole_in_a_vroom_job_in_a_message_and_in_the_terminal(name, capsys):
    document = indexed()
    document["jobs"][0]["description"] = name
    assert loaded(document).details["Name"][1] == name
    console.tell(quoted(name))
    assert capsys.readouterr().err == f'"{name}"\n'


def test_the_downloads_of_a_run_have_both_names(client, finished):
    client.post(f"{finished.instance.get_absolute_url()}/rename", {"name": NAMES["Hindi"]})
    client.post(f"{finished.get_absolute_url()}/rename", {"name": NAMES["Persian"]})
    response = client.get(f"{finished.get_absolute_url()}/download/csv")
    assert saved_as(response) == f"{NAMES['Hindi']}-{NAMES['Persian']}.csv"


def test_an_archive_from_macos_keeps_its_names(client, db):
    name = NAMES["Thai"].encode()
    placeholder = "x" * len(name)  # An ASCII name leaves the archive's UTF-8 flag unset, as macOS does.
    ExperimentPage(client).add(
        {"set.zip": zipped({f"{placeholder}.vrp": vrplib()}).replace(placeholder.encode(), name)}
    )
    assert StoredInstance.objects.get().filename == f"{NAMES['Thai']}.vrp"


def test_what_is_no_part_of_a_name_is_still_removed():
    assert tidy("a\0b\r\nc\u2028d \u202eright") == "a b c d right"
    assert tidy("\u200d \u200c\u200f") == ""
    assert saved_as(attachment(b"", "text/plain", '../a"b\r\n;c\u202e.csv')) == "a-b-c.csv"


def test_a_long_name_is_cut_between_letters_and_a_file_keeps_its_extension():
    assert [shortened("a" + FAMILY, length) for length in range(1, 7)] == ["a"] * 5 + ["a" + FAMILY]
    assert tidy("a" + "कि" * NAME_LENGTH) == "a" + "कि" * (NAME_LENGTH // 2 - 1)
    assert file_name("a" * 200 + ".xlsx") == "a" * (NAME_LENGTH - 5) + ".xlsx"
    name = saved_as(attachment(b"", "text/csv", "कि" * 100 + ".csv"))
    assert name.endswith("कि.csv")
    assert len(name.encode()) < 255  # The most that a disk takes.


def test_only_text_from_right_to_left_is_isolated():
    assert isolated("Café 7") == "Café 7"
    assert isolated("חנות 7\nBack door") == "\u2068חנות 7\u2069\nBack door"
    assert names_isolated('Stops "חנות 7", "b" (3 km) in מחסן ראשי: 4.') == (
        'Stops \u2068"חנות 7"\u2069, "b" (3 km) in \u2068מחסן ראשי\u2069: 4.'
    )
