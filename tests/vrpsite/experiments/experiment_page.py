"""An experiment's page as a test drives it."""

import csv
import io

from django.core.files.uploadedfile import SimpleUploadedFile

from vrpsite.runs.models import Run

HEADER = "set,instance,objective,vehicles,distance,rounding\n"


class ExperimentPage:
    def __init__(self, client):
        self.client, self.address = client, client.post("/experiments").url

    def add(self, files, **typed):
        uploads = [
            SimpleUploadedFile(name, data if isinstance(data, bytes) else data.encode())
            for name, data in files.items()
        ]
        return self.client.post(self.address, {"files": uploads} | typed, follow=True)

    def start(self, **fields):
        usual = {"action": "start", "algorithms": ["anneal"], "seeds": "1-2", "objective": "cost"}
        return self.client.post(self.address, usual | fields, follow=True)

    def get(self, rest=""):
        return self.client.get(self.address + rest)

    def rows(self, kind):
        return list(csv.DictReader(io.StringIO(self.get(f"/download/{kind}").content.decode("utf-8-sig"))))


def finish(distances):
    """Gives the runs these results, in the order of the queue: by seed, instance and variant."""
    for run, distance in zip(Run.objects.order_by("trial"), distances, strict=True):
        plan = {"distance": distance, "cost": distance, "vehicles": 2, "longest": 1, "unserved": 0}
        status = "feasible" if distance else "not-found"
        Run.objects.filter(pk=run.pk).update(state="finished", status=status, seconds=2, plans=[plan])
