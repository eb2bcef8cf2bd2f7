"""Setting up Django and the database before the site or a worker starts."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module

import django
from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.db import Error, connection, connections
from django.db.migrations.loader import MigrationLoader
from filelock import FileLock, Timeout

from solver.errors import InputError
from solver.home import data_directory
from solver.roads import configured_server
from vrpsite.ops.databases import VARIABLE, postgres
from vrpsite.ops.limits import LIMITS
from vrpsite.ops.outages import DATABASE_UNAVAILABLE, DISK_FULL, QueueError, outage_message
from vrpsite.roads.tiles import check_tile_address

MIGRATION_LOCK = 0x526F757465


def data_location() -> str:
    server = postgres()
    return f"the PostgreSQL database {server['dbname']}" if server else str(data_directory())


def prepare() -> None:
    """Set Django up, bring the database up to date, and check what the operator has set."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "vrpsite.settings"
    with storage_errors_explained():
        django.setup()
        with FileLock(data_directory() / "migrate.lock"):
            if postgres():  # Locks out other machines too, until the connection closes.
                connection.cursor().execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
            _refuse_later_data()
            call_command("migrate", verbosity=0, skip_checks=True)
            import_module("vrpsite.runs.workers.queue")  # Makes the queue's tables.
    connections.close_all()
    check_tile_address(settings.TILE_URL)
    # Reading these settings raises an error for a bad value now, rather than at the first upload.
    configured_server()
    for limit in LIMITS:
        str(limit)


@contextmanager
def exclusive_site_lock() -> Iterator[None]:
    """Allow only one site per SQLite file.

    A second site would double the workers, and might let people in without the accounts that the first site
    requires.
    """
    with ExitStack() as held:
        with storage_errors_explained():
            data_directory().mkdir(mode=0o700, parents=True, exist_ok=True)
            try:
                if not postgres():
                    held.enter_context(FileLock(data_directory() / "serve.lock", timeout=0))
            except Timeout:
                raise InputError(
                    f"Another `routefront serve` is using {data_directory()}. Open that site, or stop it. "
                    "For a second site with data of its own, set ROUTEFRONT_HOME."
                ) from None
        yield


def _refuse_later_data() -> None:
    loader = MigrationLoader(connection)
    ours = {config.label for config in apps.get_app_configs() if config.name.startswith("vrpsite.")}
    if any(app in ours for app, _ in loader.applied_migrations.keys() - loader.disk_migrations.keys()):
        raise InputError(f"A later version of Routefront has used {data_location()}. Upgrade to open it.")


@contextmanager
def storage_errors_explained() -> Iterator[None]:
    """Turn an error of the disk, the database or the queue into an `InputError` for the operator."""
    try:
        yield
    except (OSError, Error, sqlite3.Error, QueueError) as error:
        if (outage := outage_message(error)) == DISK_FULL:
            place = data_directory() if isinstance(error, OSError) else data_location()
            raise InputError(
                f"The disk is full, so Routefront cannot use {place}. Free some space, and try again."
            ) from error
        if outage not in (None, DATABASE_UNAVAILABLE):
            raise InputError(f"Routefront cannot use {data_location()}. {outage}") from error
        remedy = f"check {VARIABLE}" if postgres() else "set ROUTEFRONT_HOME to another folder"
        cause = " ".join(str(error).split()).rstrip(".")
        raise InputError(
            f"Routefront cannot use {data_location()}: {cause}. Fix that, or {remedy}."
        ) from error
