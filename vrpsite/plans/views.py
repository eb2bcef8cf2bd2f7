from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_POST, require_safe

from solver.errors import InputError
from vrpsite.instances.models import StoredInstance
from vrpsite.instances.uploads import source_of
from vrpsite.plans.documents import labelled_drawing, uploaded_plan_document
from vrpsite.plans.models import UploadedPlan
from vrpsite.plans.routes import as_plan
from vrpsite.roads import shapes
from vrpsite.web.names import tidy
from vrpsite.web.wording import MEASURES


def uploaded_plan(plan_id: str) -> UploadedPlan:
    return get_object_or_404(UploadedPlan.objects.select_related("instance"), pk=plan_id)


@require_POST
def upload(request: HttpRequest, instance_id: str) -> HttpResponse:
    stored = get_object_or_404(StoredInstance, pk=instance_id)
    if (file := request.FILES.get("plan")) is None:
        messages.error(request, "No file was chosen, so no plan was added.")
        return redirect(stored)
    try:
        return redirect(UploadedPlan.from_file(stored, source_of(file).data, file.name or ""))
    except InputError as error:
        messages.error(request, f'"{tidy(file.name or "")}" was not added. {error}')
        return redirect(stored)


@never_cache
@require_safe
def page(request: HttpRequest, plan_id: str) -> HttpResponse:
    uploaded = uploaded_plan(plan_id)
    ruled, plan = uploaded.instance.as_ruled(), uploaded.checked
    figure = "driving" if ruled.objective == "driving" else "distance"  # Cost and duration have own places.
    data = {
        "url": request.path,
        "drawing": labelled_drawing(uploaded.instance.as_read()),
        "plan": uploaded_plan_document(ruled, as_plan(uploaded.routes), plan),
        "figures": {name: getattr(plan, name) for name in ("distance", "duration", "driving")},
        "figure": figure,
    }
    assigned = ruled.has_mixed_fleet and any(route["vehicle"] is None for route in uploaded.routes)
    context = {"uploaded": uploaded, "data": data, "assigned": assigned, "lead": MEASURES.get(figure)}
    return render(request, "plans/plan.html", context)


@never_cache
@gzip_page
@require_safe
def roads(request: HttpRequest, plan_id: str) -> HttpResponse:
    uploaded = get_object_or_404(UploadedPlan, pk=plan_id, instance__by_road=True)
    return shapes.response(uploaded.instance.as_ruled(), uploaded.checked)


@require_POST
def reference(request: HttpRequest, plan_id: str) -> HttpResponse:
    uploaded = uploaded_plan(plan_id)
    uploaded.set_reference(wanted=bool(request.POST.get("wanted")))
    return redirect(uploaded)


@require_POST
def delete(request: HttpRequest, plan_id: str) -> HttpResponse:
    uploaded = uploaded_plan(plan_id)
    uploaded.delete()
    messages.success(request, f'Deleted "{uploaded.name}".')
    return redirect(uploaded.instance)
