"""The pages that bring instances and runs together."""

from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.contrib.auth.models import User
from django.db.models import Count, Exists, OuterRef, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from solver.checks import impossibilities, warnings
from solver.errors import InputError
from solver.examples import EXAMPLES
from solver.options import Options
from solver.text import counted
from vrpsite.accounts.identity import user_of
from vrpsite.comparisons.models import Comparison
from vrpsite.comparisons.racing import race
from vrpsite.instances.drawing import drawing, thumbnail
from vrpsite.instances.facts import facts
from vrpsite.instances.fleet import fleet_table
from vrpsite.instances.models import StoredInstance, rules_of
from vrpsite.instances.uploads import Submission, receive, report_refusals
from vrpsite.pages.originals import NOT_KEPT, count_originals, original_files
from vrpsite.runs.forms import RunForm
from vrpsite.runs.models import ACTIVE, SEARCHED, Run
from vrpsite.runs.standings.ranking import ranked
from vrpsite.runs.starting import start
from vrpsite.tables import fleet_rules
from vrpsite.tables.files import new_draft, readable
from vrpsite.web.downloads import files_attachment
from vrpsite.web.listing import page_of, search_words, searched

RUNS_PER_PAGE = 25
FINDINGS_SHOWN = 4
UNUSABLE = 422

page_with_form = require_http_methods(["GET", "HEAD", "POST"])


@never_cache
@page_with_form
def home(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    submission = receive(request) if request.method == "POST" else Submission()
    tables = readable(submission)
    if len(submission.stored) == 1 and not tables and not submission.refusals:
        return redirect(submission.stored[0])
    if submission.stored:
        where = ", which you find on the home page" * bool(tables)
        messages.success(request, f"Added {counted(len(submission.stored), 'instance')}{where}.")
    if tables and not submission.refused_text:
        report_refusals(request, submission)
        return redirect(new_draft(user, tables, submission.name))
    if tables:
        new_draft(user, tables, "")
    if submission.stored and not submission.refusals:
        return redirect("home")
    context = {
        "submission": submission,
        "examples": [(example, thumbnail(slug)) for slug, example in EXAMPLES.items()],
        **_lists(request, user),
    }
    return render(request, "home.html", context, status=UNUSABLE if submission.refusals else 200)


def _lists(request: HttpRequest, user: User) -> dict[str, Any]:
    """An experiment's runs would bury the others, so only a search lists them."""
    runs = Run.objects.listed().filter(instance__owner=user).select_related("instance")
    active = Run.objects.filter(trial__case__experiment=OuterRef("pk"), state__in=ACTIVE)
    lists: dict[str, QuerySet[Any]] = {
        "runs": searched(
            request, runs if search_words(request) else runs.filter(background=False), *SEARCHED
        ),
        "instances": searched(request, user.instances.annotate(run_count=Count("runs")), "name", "filename"),
        "experiments": searched(request, user.experiments.defer("known"), "name").annotate(
            case_count=Count("cases"), active=Exists(active)
        ),
        "comparisons": searched(
            request, Comparison.objects.filter(instance__owner=user), "name", "instance__name"
        ).select_related("instance"),
    }
    keys = {name: "page" if name == "instances" else name for name in lists}
    return {
        name: page_of(request, keys[name], rows.order_by("-created", "pk")) for name, rows in lists.items()
    }


@require_POST
def solve_example(request: HttpRequest, slug: str) -> HttpResponse:
    if slug not in EXAMPLES:
        raise Http404
    example = EXAMPLES[slug]
    options = Options(**example.options)
    stored = user_of(request).instances.filter(example=slug).first() or StoredInstance.from_file(
        example.data(),
        example.filename,
        owner=request.user,
        name=example.title,
        example=slug,
        rules=rules_of(options.model_dump(exclude_defaults=True)),
    )
    return redirect(start(stored, options))


@never_cache
@page_with_form
def instance(request: HttpRequest, instance_id: str) -> HttpResponse:
    """A POST remembers the form's rules, and starts a run or a race unless it is only to apply them."""
    stored = get_object_or_404(StoredInstance, pk=instance_id)
    form = RunForm(stored, request.POST if request.method == "POST" else None)
    if form.is_bound:
        before = stored.fleet_rules
        form.remember_rules()
        if stored.fleet_rules != before:
            fleet_rules.pass_on(stored)
    ruled = stored.as_ruled()
    causes = impossibilities(ruled, use_all=stored.present_rules.get("use_all", False))
    solving = form.is_bound and request.POST.get("action") != "apply"
    if solving and form.options and (form.options.serve_what_fits or not causes):
        try:
            return redirect((race if request.POST.get("action") == "race" else start)(stored, form.options))
        except InputError as error:
            form.add_error(None, str(error))
    context = {
        "stored": stored,
        "originals": count_originals(stored),
        "form": form,
        "facts": facts(ruled),
        "fleet": fleet_table(ruled),
        "causes": causes[:FINDINGS_SHOWN],
        "more_causes": len(causes[FINDINGS_SHOWN:]),
        "warnings": [*ruled.findings, *warnings(ruled)],
        "flagged": [cause.stop for cause in causes if cause.stop is not None],
        "drawing": drawing(stored.as_read()),
        "rows": page_of(
            request, "runs", ranked(stored, searched(request, stored.runs.all(), *SEARCHED)), RUNS_PER_PAGE
        ),
    }
    return render(request, "instances/instance.html", context, status=UNUSABLE if solving else 200)


@require_safe
def original(request: HttpRequest, instance_id: str) -> HttpResponse:
    stored = get_object_or_404(StoredInstance, pk=instance_id)
    if files := original_files(stored):
        return files_attachment(files, stored.name)
    return render(request, "refused.html", {"reason": NOT_KEPT}, status=HTTPStatus.GONE)
