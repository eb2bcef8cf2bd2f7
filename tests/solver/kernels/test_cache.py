"""The cache of compiled kernels repairs itself, and removes only what no version will load again."""

import os
import random
import shutil
import subprocess
import sys
import time

import pytest
from filelock import FileLock

from solver.kernels import cache, load_kernels
from solver.kernels.old_caches import UNUSED_DAYS, remove_old_caches, subfolder_in_first_release

FAMILY = "two_phase"  # It compiles fastest.
# Says whether it expected to be quick, and which kernels it had to compile.
LOAD = f"""
from solver.kernels import kernels_are_compiled, load_kernels
from solver.algorithms.{FAMILY}.kernels import warmup
print(kernels_are_compiled("{FAMILY}"))
load_kernels("{FAMILY}")
print(*sorted(name for name, it in vars(warmup).items() if hasattr(it, "stats") and it.stats.cache_misses))
"""
DAMAGE = {
    "emptied": lambda contents: b"",
    "cut short": lambda contents: contents[: len(contents) // 2],
    "one byte short": lambda contents: contents[:-1],
    "zeros": lambda contents: bytes(len(contents)),
    "four zeros": lambda contents: bytes(4),
    "garbage": lambda contents: random.Random(1).randbytes(len(contents)),
    "one bit": lambda contents: contents[:300] + bytes([contents[300] ^ 1]) + contents[301:],
}


@pytest.fixture
def root(tmp_path, monkeypatch):
    load_kernels(FAMILY)
    shutil.copytree(cache.cache_directory(FAMILY), tmp_path / cache.folder_name(FAMILY))
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    return tmp_path


def load(before=""):
    answer = subprocess.run(
        [sys.executable, "-c", before + LOAD], capture_output=True, text=True, check=False
    )
    assert (answer.returncode, answer.stderr) == (0, "")
    return answer.stdout.split()


def file_of(root, pattern):
    return min(root.glob(f"*/*/{pattern}"))


@pytest.mark.parametrize("damage", DAMAGE.values(), ids=DAMAGE)
@pytest.mark.parametrize("kind", ["nbi", "nbc"])
def test_any_damage_to_a_file_is_noticed(root, kind, damage):
    file = file_of(root, f"*.{kind}")
    assert cache.is_intact(file)

    file.write_bytes(damage(file.read_bytes()))

    assert not cache.is_intact(file)


@pytest.mark.slow
def test_only_the_damaged_kernels_are_compiled_again_and_only_once(root):
    file_of(root, "*.write_route-*.nbi").write_bytes(b"")
    data = file_of(root, "*.keep_the_rest-*.nbc")
    data.write_bytes(DAMAGE["one bit"](data.read_bytes()))

    assert load() == ["False", "keep_the_rest", "write_route"]
    assert load() == ["True"]


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="limits the size of files")
def test_a_damaged_kernel_is_compiled_even_if_it_cannot_be_saved(root):
    file_of(root, "*.write_route-*.nbc").write_bytes(b"garbage")

    assert load("import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))") == [
        "False",
        "write_route",
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("edited", "compiles_again"),
    [
        (f"algorithms/{FAMILY}/kernels/routes.py", True),
        ("kernels/rng.py", True),
        ("model/distances.py", True),  # The radius of the Earth is compiled in.
        ("algorithms/moead/kernels/plans.py", False),
        (f"algorithms/{FAMILY}/search.py", False),
    ],
)
def test_a_copy_of_the_sources_shares_the_cache_until_its_kernels_differ(
    root, tmp_path_factory, edited, compiles_again
):
    copy = shutil.copytree(cache.SOURCES.parent, tmp_path_factory.mktemp("copy") / "solver")
    with (copy / edited).open("a") as source:
        source.write("# An edit.\n")
    use_copy = f"import sys; sys.path.insert(0, {str(copy.parent)!r})"

    if compiles_again:
        ask = f"{use_copy}; import solver.kernels as kernels; print(kernels.kernels_are_compiled('{FAMILY}'))"
        assert subprocess.check_output([sys.executable, "-c", ask], text=True).split() == ["False"]
    else:
        assert load(use_copy) == ["True"]


def old_cache(root, used_by=cache.INSTALLATION, days=0, subfolder=None):
    """A copy of the present cache, as another version would have left it."""
    folder = shutil.copytree(root / cache.folder_name(FAMILY), root / f"{FAMILY}-{'0' * 16}")
    (folder / cache.USED_BY).unlink()
    if used_by:
        (folder / cache.USED_BY).write_bytes(used_by)
    if subfolder:
        (folder / cache.MACHINE_CODE).rename(folder / subfolder)
    for path in folder.rglob("*"):
        os.utime(path, (time.time() - days * 24 * 3600,) * 2)
    return folder


HERE = subfolder_in_first_release(FAMILY)
ELSEWHERE = f"{FAMILY}_{'1' * 40}"


@pytest.mark.parametrize(
    ("left", "stays"),
    [
        pytest.param({}, False, id="before an upgrade"),
        pytest.param({"used_by": None, "subfolder": HERE}, False, id="before an upgrade from 0.1"),
        pytest.param({"used_by": b"another", "days": UNUSED_DAYS - 1}, True, id="another installation"),
        pytest.param({"used_by": b"another", "days": UNUSED_DAYS + 1}, False, id="abandoned"),
        pytest.param({"used_by": None, "subfolder": ELSEWHERE}, True, id="another installation of 0.1"),
        pytest.param({"used_by": None, "subfolder": ELSEWHERE, "days": 99}, False, id="abandoned by 0.1"),
        pytest.param({"subfolder": "photos", "days": 99}, True, id="holds something else"),
    ],
)
def test_which_caches_are_removed(root, left, stays):
    folder = old_cache(root, **left)

    remove_old_caches()

    assert folder.exists() == stays
    assert cache.cached_files(root / cache.folder_name(FAMILY))


def test_the_caches_of_other_programs_and_linked_folders_stay(root):
    linked = old_cache(root, days=99).rename(root / f"umap-{'0' * 16}")
    (root / f"{FAMILY}-{'2' * 16}").symlink_to(linked)
    (root / f"{FAMILY}-{'3' * 16}").write_text("A file.")
    before = sorted(root.rglob("*"))

    remove_old_caches()

    assert sorted(root.rglob("*")) == before


def test_a_cache_stays_while_a_process_compiles_into_it(root):
    folder = old_cache(root, used_by=None)

    with FileLock(folder / cache.LOCK):
        remove_old_caches()

    assert cache.cached_files(folder)


def test_a_cache_stays_until_the_last_process_of_the_old_version_has_ended(root):
    folder = old_cache(root)
    code = (
        f"from solver.kernels import cache; cache.folder_name = lambda family: '{folder.name}';"
        f"print(cache.cache_directory('{FAMILY}'), flush=True); input()"
    )
    with subprocess.Popen([sys.executable, "-c", code], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as old:
        old.stdout.readline()
        remove_old_caches()
        assert cache.cached_files(folder)
        old.communicate(b"\n")

    assert load() == ["True"]
    assert not folder.exists()
