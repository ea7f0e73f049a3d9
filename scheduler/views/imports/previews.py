"""An upload's preview, which becomes its report once it is confirmed."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render

from scheduler import access
from scheduler.access import Action
from scheduler.domain.campus.following import count_unjoined
from scheduler.domain.errors import Refused, Stale
from scheduler.domain.imports import Preview, change_choices, confirm_upload, discard_upload, preview_upload
from scheduler.forms.campus.filing import CampusChoicesForm
from scheduler.forms.imports import ChoicesForm
from scheduler.models import Plan, Term, Upload
from scheduler.views.guards import FORM, POST, Request, guard
from scheduler.views.imports.listings import ACTIONS, list_details

SHOWN, A_PAGE = 12, 100


@guard(Action.EDIT, Upload, FORM)
def preview_page(request: Request, upload: Upload) -> HttpResponse:
    if upload.imported_into:
        return (
            redirect("upload", upload.pk)
            if request.method == "POST"
            else _report(request, upload, upload.imported_into)
        )
    preview = preview_upload(request.user, upload)
    kind = CampusChoicesForm if preview.choices.campus else ChoicesForm
    form = kind(request.user, preview, bool(upload.opened_from_id), request.POST or None)
    if not form.is_valid():
        return _show(request, upload, preview, form)
    chosen = upload.choices, upload.department_id
    try:
        change_choices(upload, **form.changes())
        if "confirm" in request.POST:
            confirm_upload(request.user, upload, form.cleaned_data["token"])
    except Refused as error:
        if isinstance(error, Stale) and chosen != (upload.choices, upload.department_id):
            messages.info(request, "Here is the preview with your choices. If it looks right, import it.")
        else:
            messages.error(request, str(error))
    return redirect("upload", upload.pk)


def _report(request: Request, upload: Upload, plan: Plan) -> HttpResponse:
    if not upload.for_campus:
        request.plan = plan
        return render(request, "imports/done.html", {"upload": upload, "tab": "plan_import"})
    plans = plan.term.plans.select_related("department")
    context = {"upload": upload, "term": plan.term, "plans": plans, "unjoined": count_unjoined(plan.term)}
    return render(request, "imports/campus_done.html", context | {"tab": "campus_term_import"})


def _show(request: Request, upload: Upload, preview: Preview, form: ChoicesForm) -> HttpResponse:
    listings = list_details(preview)
    context = {
        "preview": preview,
        "target": preview.target,
        "form": form,
        "listings": [(each, each.rows[:SHOWN]) for each in listings],
        "doubts": [each for each in listings if each.group == "Worth a look"],
        "skipped": sum(len(each.rows) for each in listings if each.group == "Skipped"),
        "tallies": {title: preview.target.tally(action) for action, title in ACTIONS.items() if preview.target},
        "stored_terms": access.permitted(request.user, Action.READ, Term)[:50],
    }
    return render(request, "imports/preview.html", context | _frame(request, upload, preview))


@guard(Action.EDIT, Upload)
def list_page(request: Request, upload: Upload) -> HttpResponse:
    preview = None if upload.imported_into_id else preview_upload(request.user, upload)
    listings = list_details(preview) if preview else []
    if not preview or not (listing := next((each for each in listings if each.key == request.GET.get("of")), None)):
        return redirect("upload", upload.pk)
    page = Paginator(listing.rows, A_PAGE).get_page(request.GET.get("page"))
    return render(request, "imports/list.html", {"listing": listing, "page": page} | _frame(request, upload, preview))


def _frame(request: Request, upload: Upload, preview: Preview) -> dict[str, object]:
    if upload.opened_from:
        request.plan = upload.opened_from
    return {"upload": upload, "tab": "plan_import", "several_sheets": len(preview.reading.layouts) > 1}


@guard(Action.EDIT, Upload, POST)
def discard(request: Request, upload: Upload) -> HttpResponse:
    discard_upload(upload)
    if upload.opened_from_id:
        return redirect("plan_import", upload.opened_from_id)
    return redirect("campus_import" if upload.for_campus else "import")
