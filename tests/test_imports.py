"""What the command loads at its start. `.importlinter` says which packages may import which."""

import subprocess
import sys


def test_the_command_starts_without_django_or_numba():
    code = "import sys, vrpsite.cli; print(*{'solver', 'django', 'numba'} & sys.modules.keys())"

    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["solver"]
