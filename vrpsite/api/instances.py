from typing import Any

from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja import File, Form, Query, Router, Status, UploadedFile

from solver.errors import InputError
from solver.tables import Recipe, Source
from vrpsite.accounts.identity import user_of
from vrpsite.accounts.origin import origin_of
from vrpsite.api import schemas
from vrpsite.instances.models import StoredInstance
from vrpsite.instances.uploads import source_of, store
from vrpsite.web.listing import searched

router = Router(tags=["instances"])


def owned(request: HttpRequest, instance_id: str) -> StoredInstance:
    return get_object_or_404(user_of(request).instances, pk=instance_id)


@router.post("", response={201: schemas.ReadInstance, 422: schemas.Fault}, summary="Add an instance")
def add(
    request: HttpRequest,
    file: File[UploadedFile],
    depots: File[UploadedFile | None] = None,
    fleet: File[UploadedFile | None] = None,
    distances: File[UploadedFile | None] = None,
    durations: File[UploadedFile | None] = None,
    name: Form[str] = "",
    answers: Form[str] = "",
) -> Any:
    """Upload a file in any supported format.

    A table of stops may come with further tables, and with `answers` to questions, as `KEY=CHOICE,...`.
    """
    named = {"depots": depots, "fleet": fleet, "distances": distances, "durations": durations}
    others: dict[str, Source] = {role: source_of(each) for role, each in named.items() if each is not None}
    pairs = [pair.partition("=") for pair in answers.split(",") if pair.strip()]
    if not all(choice for _, _, choice in pairs):
        raise InputError('Answers should look like "repeats=more,times=min".')
    recipe = Recipe(answers={key.strip(): choice.strip() for key, _, choice in pairs})
    stored = store(user_of(request), source_of(file), name=name, others=others, recipe=recipe)
    return Status(201, one(request, stored.pk))


@router.get("", response=schemas.Instances, summary="List instances, newest first")
def listed(request: HttpRequest, paging: Query[schemas.Paging]) -> Any:
    rows = searched(request, user_of(request).instances.order_by("-created", "pk"), "name", "filename")
    shown = rows[paging.offset : paging.offset + paging.limit]
    return {"count": rows.count(), "items": [_described(request, stored) for stored in shown]}


@router.get("/{slug:id}", response={200: schemas.ReadInstance, 404: schemas.Fault}, summary="Get an instance")
def one(request: HttpRequest, id: str) -> Any:
    stored = owned(request, id)
    return _described(request, stored) | {"findings": stored.as_read().findings}


@router.delete(
    "/{slug:id}", response={204: None, 404: schemas.Fault}, summary="Delete an instance and its runs"
)
def delete(request: HttpRequest, id: str) -> Any:
    owned(request, id).delete()
    return Status(204, None)


def _described(request: HttpRequest, stored: StoredInstance) -> dict[str, Any]:
    plain = {name: getattr(stored, name) for name in ("id", "name", "stops", "depots", "created")}
    return plain | {"url": origin_of(request) + stored.get_absolute_url()}
