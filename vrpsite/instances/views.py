from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST, require_safe

from vrpsite.attachments import attachment
from vrpsite.instances.models import StoredInstance
from vrpsite.names import typed_name


@require_safe
def original(request: HttpRequest, instance_id: str) -> HttpResponse:
    stored = get_object_or_404(StoredInstance, pk=instance_id)
    return attachment(bytes(stored.upload.data), "application/octet-stream", stored.filename)


@require_POST
def rename(request: HttpRequest, instance_id: str) -> HttpResponse:
    stored = get_object_or_404(StoredInstance, pk=instance_id)
    if name := typed_name(request):
        stored.name = name
        stored.save(update_fields=["name"])
    return redirect(stored)


@require_POST
def delete(request: HttpRequest, instance_id: str) -> HttpResponse:
    stored = get_object_or_404(StoredInstance, pk=instance_id)
    stored.delete()
    messages.success(request, f'Deleted "{stored.name}" and its runs.')
    return redirect("home")
