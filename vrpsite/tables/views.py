"""The draft's page, and the actions on it."""

from collections.abc import Callable
from functools import wraps

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from solver.errors import InputError
from solver.formats import XLSX
from solver.options import Options
from solver.tables import template
from vrpsite.instances.drawing import drawing
from vrpsite.instances.uploads import receive, report_refusals
from vrpsite.roads.models import FetchState, RoadFetch
from vrpsite.runs.starting import start
from vrpsite.tables import changes, depots, files, fleet_rules, instance_creation
from vrpsite.tables.draft_tables import tables_of
from vrpsite.tables.models import Draft
from vrpsite.tables.page_context import context
from vrpsite.web.downloads import attachment
from vrpsite.web.names import typed_name


def of_draft(view: Callable[[HttpRequest, Draft], HttpResponse]) -> Callable[..., HttpResponse]:
    """Pass the view its draft. An `InputError` leads back to the draft's page, which shows the message."""

    @wraps(view)
    def found(request: HttpRequest, draft_id: str) -> HttpResponse:
        try:
            return view(request, Draft.objects.get(pk=draft_id))
        except Draft.DoesNotExist:
            raise Http404 from None
        except InputError as error:
            messages.error(request, str(error))
            return redirect("draft", draft_id)

    return found


@require_safe
def blank(request: HttpRequest) -> HttpResponse:
    return attachment(template(), XLSX, "routefront-template.xlsx")


@never_cache
@require_safe
@of_draft
def page(request: HttpRequest, draft: Draft) -> HttpResponse:
    return render(request, "tables/draft.html", context(draft, request.GET.dict()))


@never_cache
@require_safe
@of_draft
def map_drawing(request: HttpRequest, draft: Draft) -> HttpResponse:
    preview = tables_of(draft).reading.preview
    return JsonResponse({"drawing": preview and drawing(preview)})


@require_POST
@of_draft
def change(request: HttpRequest, draft: Draft) -> HttpResponse:
    fields = request.POST.dict()
    fields.pop("csrfmiddlewaretoken", None)
    try:
        changes.apply(draft, fields)
    except InputError as error:
        return JsonResponse({"refusal": str(error)})
    return JsonResponse({"refusal": None})


@require_POST
@of_draft
def add_files(request: HttpRequest, draft: Draft) -> HttpResponse:
    submission = receive(request, tables_only=True)
    if tables := files.readable(submission, draft.listed_files()):
        files.add(draft, tables)
    report_refusals(request, submission)
    return redirect(draft)


@require_POST
@of_draft
def remove_file(request: HttpRequest, draft: Draft) -> HttpResponse:
    if file := draft.files.defer("data").filter(name=request.POST.get("file", "")).first():
        files.remove(draft, file)
    return redirect(draft)


@require_POST
@of_draft
def add_depot(request: HttpRequest, draft: Draft) -> HttpResponse:
    depots.add_depot(draft, request.POST.get("name", ""), request.POST.get("place", ""))
    return redirect(draft)


@require_POST
@of_draft
def remove_fleet_rules(request: HttpRequest, draft: Draft) -> HttpResponse:
    fleet_rules.remove(draft)
    return redirect(f"{draft.get_absolute_url()}#fleet")


@require_safe
@of_draft
def originals(request: HttpRequest, draft: Draft) -> HttpResponse:
    return files.download(draft)


@require_POST
@of_draft
def make(request: HttpRequest, draft: Draft) -> HttpResponse:
    return redirect(instance_creation.make(draft))


@require_POST
@of_draft
def solve(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Start a run with default options, or go to the instance's page if road distances are still loading."""
    stored = instance_creation.make(draft)
    if RoadFetch.objects.filter(instance=stored).exclude(state=FetchState.READY).exists():
        return redirect(stored)
    return redirect(start(stored, Options(**stored.present_rules, serve_what_fits=True)))


@require_POST
@of_draft
def rename(request: HttpRequest, draft: Draft) -> HttpResponse:
    if name := typed_name(request):
        Draft.objects.filter(pk=draft.pk, instance=None).update(name=name)
    return redirect(draft)


@require_POST
@of_draft
def delete(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Delete the draft. A draft that has made an instance is deleted only with that instance."""
    if draft.instance:
        return redirect(draft.instance)
    draft.delete()
    messages.success(request, f'Deleted the draft "{draft.name}".')
    return redirect(draft.revises or "home")
