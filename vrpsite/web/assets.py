"""Static files: the project's own and its libraries', under an address that changes whenever they do."""

import gzip
import hashlib
from functools import cache
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path
from typing import Any

from filelock import FileLock
from servestatic import ServeStaticASGI

PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries templates/ and static/ inside the package. A checkout has them beside it.
ROOT = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent


def static_url() -> str:
    """The version is in the folder's name, so that it also covers the modules that a script imports."""
    digest = hashlib.sha256((version("plotly") + version("django-ninja")).encode())
    for path in sorted((ROOT / "static").rglob("*.*")):
        digest.update(path.read_bytes())
    return f"/static/{digest.hexdigest()[:12]}/"


@cache
def modules() -> list[str]:
    """The scripts that pages import. Pages preload them, or browsers would find them level by level."""
    folder = ROOT / "static"
    paths = sorted(path for path in folder.rglob("*.js") if path.parent.name != "pages")
    return [path.relative_to(folder).as_posix() for path in paths]


def plotly_script() -> bytes:
    return (files("plotly") / "package_data" / "plotly.min.js").read_bytes()


def with_static_files(application: Any, url: str, home: Path) -> Any:
    served = ServeStaticASGI(application, allow_all_origins=False, immutable_file_test=lambda *_: True)
    served.add_files(ROOT / "static", url)
    served.add_files(_compressed_plotly(home), url)
    served.add_files(str(files("ninja") / "static"), url)  # The API's page.
    return served


def _compressed_plotly(home: Path) -> Path:
    """A folder with Plotly's script beside its gzipped copy, which is under a third of the size."""
    folder = home / "plotly" / version("plotly")
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(home / "plotly" / "lock"):
        if not (folder / "plotly.min.js.gz").exists():
            script = plotly_script()
            (folder / "plotly.min.js").write_bytes(script)
            (folder / "unfinished").write_bytes(gzip.compress(script))
            (folder / "unfinished").replace(folder / "plotly.min.js.gz")
    return folder
