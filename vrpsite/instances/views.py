from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from vrpsite.instances.models import StoredInstance


@require_POST
def delete(request: HttpRequest, instance_id: str) -> HttpResponse:
    stored = get_object_or_404(StoredInstance, pk=instance_id)
    stored.delete()
    messages.success(request, f'Deleted "{stored.name}" and its runs.')
    return redirect("home")
