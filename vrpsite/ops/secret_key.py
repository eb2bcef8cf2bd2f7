"""The secret key: given by the operator, or made on the first start and kept in the data directory."""

import os
import secrets
from pathlib import Path

from filelock import FileLock

from solver.errors import InputError
from vrpsite.ops.databases import postgres

VARIABLE = "ROUTEFRONT_SECRET_KEY"
SHORTEST = 50


def secret_key(home: Path) -> str:
    """The operator's key, or else the one in the data directory `home`.

    With PostgreSQL the operator must give the key, because all machines must accept each other's sessions and
    queue messages.
    """
    if (given := os.environ.get(VARIABLE, "")) or postgres():
        if len(given) < SHORTEST:
            raise InputError(
                f"Set {VARIABLE} to the same {SHORTEST} or more random characters on every machine. "
                "`openssl rand -hex 32` makes such a key."
            )
        return given
    path = home / "secret-key"
    with FileLock(home / "secret-key.lock"):
        if not path.exists() or not path.read_text().strip():
            with open(path, "w", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
                file.write(secrets.token_urlsafe(50))
        return path.read_text().strip()
