from io import StringIO

from django.core.management import call_command


def test_the_migrations_describe_the_models(db):
    said = StringIO()
    call_command("makemigrations", "--dry-run", stdout=said)
    assert said.getvalue() == "No changes detected\n"
