"""Adding files to an experiment: instances, zip archives of instances, and best known values."""

import io
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from django.db import transaction
from django.db.models import Q

from solver.errors import InputError
from solver.formats import ZIP
from solver.limits import UNPACKED
from solver.tables import Source, looks_like_table
from vrpsite.experiments import best_known
from vrpsite.experiments.models import Experiment
from vrpsite.instances.uploads import screened, store
from vrpsite.ops.limits import UPLOAD
from vrpsite.web.names import tidy

MOST_CASES = 1000
MOST_MEMBERS = 5000
PLANS = (".sol", ".res", ".tour")
UTF8_FLAG = 0x800
WORKBOOK_PARTS = {"[Content_Types].xml", "mimetype"}


@dataclass
class UploadSummary:
    instances: int = 0
    values: int = 0
    plans: int = 0
    """Solution files that gave no best known value."""
    refusals: list[str] = field(default_factory=list)


def add_files(experiment: Experiment, sources: Iterable[Source]) -> UploadSummary:
    """Add every file that can be read, and note why the others were refused."""
    summary, plans = UploadSummary(), list[Source]()
    for source in sources:
        try:
            for member in _members(source):
                try:
                    if _path(member).suffix.lower() in PLANS:
                        plans.append(screened(member))
                    else:
                        _take(experiment, screened(member), summary)
                except InputError as error:
                    summary.refusals.append(f"{tidy(member.name)}: {error}")
        except InputError as error:
            summary.refusals.append(f"{tidy(source.name)}: {error}")
    if plans:
        _take_plans(experiment, plans, summary)
    return summary


def _path(source: Source) -> PurePosixPath:
    return PurePosixPath(source.name.replace("\\", "/"))


def _take_plans(experiment: Experiment, plans: Iterable[Source], summary: UploadSummary) -> None:
    """Each plan gives the best known value of the instance with the same name in the same folder."""
    cases = {
        (case.folder, PurePosixPath(case.instance.filename).stem): case
        for case in experiment.cases.select_related("instance")
    }
    for plan in plans:
        folder, name = tidy(_path(plan).parent.name), _path(plan).stem.removesuffix(".opt")
        known = None
        if case := cases.get((folder, name)):
            with suppress(InputError):
                known = best_known.of_plan(plan.data, case.instance.as_read(), name, folder)
        if known is None:
            summary.plans += 1
        elif known not in experiment.known:
            experiment.known.append(known)
            summary.values += 1
    experiment.save(update_fields=["known"])


def _take(experiment: Experiment, source: Source, summary: UploadSummary) -> None:
    path = _path(source)
    if looks_like_table(source.data) and (known := best_known.read(source)):
        experiment.known = known + [row for row in experiment.known if row.get("from_plan")]
        experiment.save(update_fields=["known"])
        summary.values = len(known)
    else:
        if experiment.cases.count() >= MOST_CASES:
            raise InputError(f"An experiment can have at most {MOST_CASES:,} instances.")
        same = Q(instance__upload__data=source.data) | Q(instance__originals__data=source.data)
        if experiment.cases.filter(same).exists():
            raise InputError("This file is already in the experiment.")
        with transaction.atomic():
            stored = store(experiment.owner, Source(path.name, source.data))
            experiment.cases.create(instance=stored, folder=tidy(path.parent.name))
        summary.instances += 1


def _members(source: Source) -> Iterator[Source]:
    """The files in a zip archive, or else the file itself. Nothing is written to disk."""
    if not source.data.startswith(ZIP):
        yield source
        return
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            if WORKBOOK_PARTS.intersection(archive.namelist()):
                yield source
                return
            members = [member for member in archive.infolist() if not _is_clutter(member)]
            if len(members) > MOST_MEMBERS:
                raise InputError(f"An archive can hold at most {MOST_MEMBERS:,} files.")
            UNPACKED.check(sum(member.file_size for member in members) / 1e6, "The archive")
            UPLOAD.check(
                max((member.file_size for member in members), default=0) / 1e6, "A file in the archive"
            )
            yield from (Source(_name_of(member), archive.read(member)) for member in members)
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError):
        raise InputError("The archive is damaged or has a password. Zip the files again.") from None


def _name_of(member: zipfile.ZipInfo) -> str:
    """macOS writes names in UTF-8 without saying so, and `zipfile` then reads them in DOS's code page."""
    if not member.flag_bits & UTF8_FLAG:
        with suppress(UnicodeError):
            return member.filename.encode("cp437").decode()
    return member.filename


def _is_clutter(member: zipfile.ZipInfo) -> bool:
    return member.is_dir() or any(part.startswith((".", "__MACOSX")) for part in member.filename.split("/"))
