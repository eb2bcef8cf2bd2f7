"""The pages that bring instances and runs together."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import DatabaseError
from django.db.models import Count
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from solver.checks import impossibilities, warnings
from solver.examples import EXAMPLES
from solver.options import Options
from vrpsite.attachments import attachment
from vrpsite.instances.drawing import drawing, thumbnail
from vrpsite.instances.facts import facts
from vrpsite.instances.fleet import fleet_table
from vrpsite.instances.models import StoredInstance, rules_of
from vrpsite.instances.uploads import Submission, receive, report_refusals
from vrpsite.runs.forms import RunForm
from vrpsite.runs.models import Run
from vrpsite.runs.ranking import ranked
from vrpsite.runs.starting import start
from vrpsite.tables.files import download, new_draft, readable
from vrpsite.tables.models import Draft
from vrpsite.wording import counted

LISTED = 12
FINDINGS_SHOWN = 4
UNUSABLE = 422

page_with_form = require_http_methods(["GET", "HEAD", "POST"])


@never_cache
@page_with_form
def home(request: HttpRequest) -> HttpResponse:
    submission = receive(request) if request.method == "POST" else Submission()
    tables = readable(submission)
    if len(submission.stored) == 1 and not tables and not submission.refusals:
        return redirect(submission.stored[0])
    if submission.stored:
        where = ", which you find on the home page" * bool(tables)
        messages.success(request, f"Added {counted(len(submission.stored), 'instance')}{where}.")
    if tables and not submission.refused_text:
        report_refusals(request, submission)
        return redirect(new_draft(tables, submission.name))
    if tables:
        new_draft(tables, "")
    if submission.stored and not submission.refusals:
        return redirect("home")
    instances = StoredInstance.objects.annotate(run_count=Count("runs")).order_by("-created")
    context = {
        "submission": submission,
        "examples": [(example, thumbnail(slug)) for slug, example in EXAMPLES.items()],
        "runs": Run.objects.listed().select_related("instance").order_by("-created")[:LISTED],
        "instances": Paginator(instances, LISTED).get_page(request.GET.get("page")),
    }
    return render(request, "home.html", context, status=UNUSABLE if submission.refusals else 200)


@require_POST
def solve_example(request: HttpRequest, slug: str) -> HttpResponse:
    if slug not in EXAMPLES:
        raise Http404
    example = EXAMPLES[slug]
    options = Options(**example.options)
    stored = StoredInstance.objects.filter(example=slug).first() or StoredInstance.from_file(
        example.data(),
        example.filename,
        name=example.title,
        example=slug,
        rules=rules_of(options.model_dump(exclude_defaults=True)),
    )
    return redirect(start(stored, options))


@never_cache
@page_with_form
def instance(request: HttpRequest, instance_id: str) -> HttpResponse:
    """A POST remembers the form's rules, and starts a run unless its action is only to apply them."""
    stored = get_object_or_404(StoredInstance, pk=instance_id)
    form = RunForm(stored, request.POST if request.method == "POST" else None)
    if form.is_bound:
        form.remember_rules()
    ruled = stored.as_ruled()
    causes = impossibilities(ruled, use_all=stored.rules.get("use_all", False))
    solving = form.is_bound and request.POST.get("action") != "apply"
    if solving and form.options and (form.options.serve_what_fits or not causes):
        return redirect(start(stored, form.options))
    context = {
        "stored": stored,
        "form": form,
        "facts": facts(ruled),
        "fleet": fleet_table(ruled),
        "causes": causes[:FINDINGS_SHOWN],
        "more_causes": len(causes[FINDINGS_SHOWN:]),
        "warnings": [*ruled.findings, *warnings(ruled)],
        "flagged": [cause.stop for cause in causes if cause.stop is not None],
        "drawing": drawing(stored.as_read()),
        "rows": ranked(stored),
    }
    return render(request, "instances/instance.html", context, status=UNUSABLE if solving else 200)


@require_safe
def original(request: HttpRequest, instance_id: str) -> HttpResponse:
    stored = get_object_or_404(StoredInstance, pk=instance_id)
    if draft := Draft.objects.filter(instance=stored).first():
        return download(draft)
    return attachment(bytes(stored.upload.data), "application/octet-stream", stored.filename)


@never_cache
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    try:
        Run.objects.exists()
    except DatabaseError:
        return HttpResponse("The database does not answer.\n", content_type="text/plain", status=503)
    return HttpResponse("ok\n", content_type="text/plain")
