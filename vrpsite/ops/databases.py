"""The database: SQLite in the data directory, or the PostgreSQL that the operator names."""

import os
from pathlib import Path
from typing import Any

from solver.errors import InputError

VARIABLE = "ROUTEFRONT_DATABASE_URL"
# Without these, a connection would wait a quarter of an hour for a server that has left the network.
TIMEOUTS = {"connect_timeout": 5, "keepalives_idle": 5, "keepalives_interval": 2, "tcp_user_timeout": 10_000}


def postgres() -> dict[str, Any] | None:
    """The arguments for connecting to PostgreSQL, or None if the site uses SQLite."""
    if not (url := os.environ.get(VARIABLE, "").strip()):
        return None
    try:
        from psycopg import ProgrammingError
        from psycopg.conninfo import conninfo_to_dict
    except ImportError:
        raise InputError(
            f'{VARIABLE} needs the PostgreSQL driver. Install Routefront with the extra "server".'
        ) from None
    try:
        if "dbname" in (given := conninfo_to_dict(url)):
            return TIMEOUTS | given
    except ProgrammingError:  # Its message may hold the password.
        pass
    raise InputError(f"{VARIABLE} should look like postgresql://user:password@host:5432/routefront.")


def database(home: Path) -> dict[str, Any]:
    """The entry for Django's `DATABASES` setting. `home` is the data directory."""
    if (server := postgres()) is None:
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": home / "routefront.sqlite3",
            "OPTIONS": {
                # A transaction that starts by reading cannot wait for the write lock later: it fails at once.
                "transaction_mode": "IMMEDIATE",
                "timeout": 20,
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL",
            },
        }
    return {
        "ENGINE": "django.db.backends.postgresql",
        "NAME": server.pop("dbname"),
        "CONN_HEALTH_CHECKS": True,
        # A machine that dies within a transaction must not keep its locks.
        "OPTIONS": {"options": "-c idle_in_transaction_session_timeout=20s"} | server,
    }


def pooled(settings: dict[str, Any]) -> None:
    """Add a connection pool. In a web process, each request's thread would otherwise open a connection."""
    if postgres():
        settings["OPTIONS"]["pool"] = {"min_size": 1, "max_size": 16, "timeout": 10, "reconnect_timeout": 3}
