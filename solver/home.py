"""Where Routefront keeps the database, the secret key and the compiled kernels."""

import os
from pathlib import Path

from platformdirs import user_data_path


def data_directory() -> Path:
    """`ROUTEFRONT_HOME`, or the user's data directory. It may not exist yet."""
    if home := os.environ.get("ROUTEFRONT_HOME"):
        return Path(home).expanduser().resolve()
    return user_data_path("routefront", appauthor=False)
