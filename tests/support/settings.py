"""The site's settings in a data directory of the test run's own. Only the compiled kernels are shared."""

import atexit
import os
import shutil
import tempfile

from solver.home import data_directory
from tests.support.servers.offline import OFFLINE

os.environ.setdefault("NUMBA_CACHE_DIR", str(data_directory() / "kernels"))
os.environ["ROUTEFRONT_HOME"] = tempfile.mkdtemp(prefix="routefront-tests-")
os.environ.pop("ROUTEFRONT_PUBLIC_URL", None)
os.environ.update(OFFLINE)
atexit.register(shutil.rmtree, os.environ["ROUTEFRONT_HOME"], ignore_errors=True)
for name in ("DATABASE_URL", "REDIS_URL"):
    os.environ.pop(f"ROUTEFRONT_{name}", None)
if os.environ.get("ROUTEFRONT_TEST_DATABASE") == "postgresql":
    from tests.support.servers.services import Postgres

    _postgres = Postgres().__enter__()
    atexit.register(_postgres.__exit__)
    os.environ.update(_postgres.environment)

from vrpsite.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]  # The real one is slow on purpose.
