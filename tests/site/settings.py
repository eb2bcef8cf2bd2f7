"""The site's settings in a data directory of the test run's own. Only the compiled kernels are shared."""

import atexit
import os
import shutil
import tempfile

from solver.home import data_directory
from tests.site.offline import OFFLINE

os.environ.setdefault("NUMBA_CACHE_DIR", str(data_directory() / "kernels"))
os.environ["ROUTEFRONT_HOME"] = tempfile.mkdtemp(prefix="routefront-tests-")
os.environ.pop("ROUTEFRONT_PUBLIC_URL", None)
os.environ.update(OFFLINE)
atexit.register(shutil.rmtree, os.environ["ROUTEFRONT_HOME"], ignore_errors=True)

from vrpsite.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]  # The real one is slow on purpose.
