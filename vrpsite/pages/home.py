"""The home page: the upload form, the examples, and the lists of what the user has stored."""

from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Count, Exists, OuterRef, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from solver.examples import EXAMPLES, Example
from solver.formats import instance_format_names
from solver.options import Options
from solver.text import counted
from vrpsite.accounts.identity import user_of
from vrpsite.comparisons.models import Comparison
from vrpsite.instances.drawing import thumbnail
from vrpsite.instances.models import StoredInstance, rules_of
from vrpsite.instances.uploads import Submission, receive, report_refusals
from vrpsite.runs.models import ACTIVE, SEARCHED, Run
from vrpsite.runs.starting import start
from vrpsite.tables.files import new_draft, readable, table_file
from vrpsite.tables.instance_creation import make
from vrpsite.web.listing import page_of, search_words, searched
from vrpsite.web.methods import page_with_form


@never_cache
@page_with_form
def page(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    submission = receive(request) if request.method == "POST" else Submission()
    tables = readable(submission)
    if len(submission.stored) == 1 and not tables and not submission.refusals:
        return redirect(submission.stored[0])
    if submission.stored:
        where = " to the home page" if tables else ""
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
        "instance_formats": instance_format_names(),
        "examples": [(example, thumbnail(slug)) for slug, example in EXAMPLES.items()],
        **_lists(request, user),
    }
    return render(
        request, "home.html", context, status=HTTPStatus.UNPROCESSABLE_ENTITY if submission.refusals else 200
    )


def _lists(request: HttpRequest, user: User) -> dict[str, Any]:
    """A page of each list. An experiment has so many runs that they are listed only in search results."""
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
    user = user_of(request)
    stored = user.instances.filter(example=slug).first() or _store_example(user, example, options)
    return redirect(start(stored, options))


@transaction.atomic
def _store_example(user: User, example: Example, options: Options) -> StoredInstance:
    """Tables are stored as if they had been uploaded, so that the user can see and change each rule."""
    if example.has_tables:
        stored = make(new_draft(user, [table_file(source, ()) for source in example.files], example.title))
    else:
        stored = StoredInstance.from_file(example.data(), example.filename, owner=user, name=example.title)
    stored.example, stored.rules = example.slug, rules_of(options.model_dump(exclude_defaults=True))
    stored.save(update_fields=["example", "rules"])
    return stored
