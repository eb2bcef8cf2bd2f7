from typing import Any

from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Query, Router, Status

from solver.errors import InputError
from solver.formats import result_document
from solver.options import Options
from vrpsite.accounts.identity import user_of
from vrpsite.accounts.origin import origin_of
from vrpsite.api import schemas
from vrpsite.runs.models import SEARCHED, Run, RunState
from vrpsite.runs.output.documents import result_of
from vrpsite.runs.starting import reason_to_decline, start
from vrpsite.runs.workers.availability import current_outage
from vrpsite.sharing.models import ShareLink
from vrpsite.web.listing import searched
from vrpsite.web.names import tidy

router = Router(tags=["runs"])
MISSING = {404: schemas.Fault}


def _owned(request: HttpRequest, run_id: str) -> Run:
    return get_object_or_404(Run.objects.select_related("instance"), pk=run_id, instance__owner=request.user)


@router.post("", response={201: schemas.Run, 422: schemas.Fault, **MISSING}, summary="Start a run")
def add(request: HttpRequest, asked: schemas.NewRun) -> Any:
    """Rules that were set on the instance's page apply too, unless an option replaces them."""
    stored = get_object_or_404(user_of(request).instances, pk=tidy(asked.instance))
    options = Options(**stored.present_rules | asked.model_dump(exclude_unset=True, exclude={"instance"}))
    if reason := reason_to_decline(stored, options):
        raise InputError(reason)
    return Status(201, _described(request, start(stored, options)))


@router.get("", response=schemas.Runs, summary="List runs, newest first")
def listed(request: HttpRequest, paging: Query[schemas.Paging], instance: str = "") -> Any:
    rows = Run.objects.filter(instance__owner=user_of(request)).only("name", "instance", "state", "created")
    rows = rows.filter(instance=tidy(instance)) if instance else rows
    found = searched(request, rows.order_by("-created", "pk"), *SEARCHED)
    shown = found[paging.offset : paging.offset + paging.limit]
    return {"count": found.count(), "items": [_described(request, run) for run in shown]}


@router.get(
    "/{slug:id}", response={200: schemas.RunWithResult, **MISSING}, summary="Get a run and its result"
)
def one(request: HttpRequest, id: str) -> Any:
    run = _owned(request, id)
    described, plans = _described(request, run), run.current_plans()
    result = result_document(result_of(run, plans)) if plans or run.state == RunState.FINISHED else None
    message = (current_outage() if run.active else None) or run.error
    return described | {"message": message, "result": result}


@router.delete("/{slug:id}", response={204: None, **MISSING}, summary="Delete a run")
def delete(request: HttpRequest, id: str) -> Any:
    _owned(request, id).delete()
    return Status(204, None)


@router.post("/{slug:id}/stop", response={200: schemas.Run, **MISSING}, summary="Stop a run")
def stop(request: HttpRequest, id: str) -> Any:
    """The run keeps its best plan. A running run takes a moment to become `stopped`."""
    Run.objects.filter(pk=_owned(request, id).pk).stop()
    return _described(request, _owned(request, id))


@router.post("/{slug:id}/share", response={200: schemas.Link, **MISSING}, summary="Get a run's share link")
def share(request: HttpRequest, id: str) -> Any:
    link, _ = ShareLink.objects.get_or_create(run=_owned(request, id))
    return {"url": origin_of(request) + link.get_absolute_url()}


@router.delete("/{slug:id}/share", response={204: None, **MISSING}, summary="Revoke a run's share link")
def revoke(request: HttpRequest, id: str) -> Any:
    ShareLink.objects.filter(run=_owned(request, id)).delete()
    return Status(204, None)


def _described(request: HttpRequest, run: Run) -> dict[str, Any]:
    return {
        "id": run.pk,
        "url": origin_of(request) + run.get_absolute_url(),
        "name": run.name,
        "instance": run.instance_id,
        "status": run.state,
        "created": run.created,
    }
