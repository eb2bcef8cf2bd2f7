"""The files that an instance was made from, as they were sent."""

from django.db.models import BinaryField
from django.db.models.functions import Substr

from solver.formats import snapshot
from vrpsite.instances.models import StoredInstance, Upload
from vrpsite.tables.models import TableFile

NOT_KEPT = (
    "An earlier version of Routefront made this instance from tables, and did not keep their files. "
    "The instance and its runs are not affected. Upload the files again if you want them kept."
)


def original_files(stored: StoredInstance) -> list[tuple[str, bytes]]:
    """The name and bytes of each file. Release 0.1 did not keep tables from the API or an experiment."""
    tables = TableFile.objects.filter(draft__instance=stored) or stored.originals.all()
    if tables:
        return [(file.name, bytes(file.data)) for file in tables]
    data = bytes(stored.upload.data)
    return [] if data.startswith(snapshot.SIGNATURE) else [(stored.filename, data)]


def count_originals(stored: StoredInstance) -> int:
    """How many files `original_files` would return, without loading them."""
    if tables := TableFile.objects.filter(draft__instance=stored).count() or stored.originals.count():
        return tables
    start = Substr("data", 1, len(snapshot.SIGNATURE), output_field=BinaryField())
    return int(bytes(Upload.objects.values_list(start, flat=True).get(pk=stored.pk)) != snapshot.SIGNATURE)
