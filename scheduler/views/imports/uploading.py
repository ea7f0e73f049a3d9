"""The page that takes files, and the workbooks that it offers."""

from django.http import HttpResponse
from django.shortcuts import redirect, render

import termfiles
from scheduler import access
from scheduler.access import Action
from scheduler.domain.errors import Invalid
from scheduler.domain.exports import FORMATS, Export
from scheduler.domain.imports import read_files, start_upload
from scheduler.domain.problems import read_records
from scheduler.downloads import attachment
from scheduler.models import Plan, Term, Upload
from scheduler.views.guards import FORM, Request, guard
from termfiles.tables.limits import MAX_BYTES, MAX_ROWS


@guard(Action.EDIT, methods=FORM)
def import_page(request: Request) -> HttpResponse:
    return _take_files(request, None)


@guard(Action.EDIT, Plan, FORM)
def plan_import(request: Request, plan: Plan) -> HttpResponse:
    return _take_files(request, plan)


@guard(Action.ADMINISTER, methods=FORM)
def campus_import(request: Request) -> HttpResponse:
    return _take_files(request, None, campus=True)


@guard(Action.ADMINISTER, Term, FORM)
def campus_term_import(request: Request, term: Term) -> HttpResponse:
    return _take_files(request, None, campus=True, term=term)


def _take_files(request: Request, plan: Plan | None, campus: bool = False, term: Term | None = None) -> HttpResponse:
    errors: list[str] = []
    if request.method == "POST":
        try:
            files = read_files(request.FILES.getlist("files"))
            return redirect("upload", start_upload(request.user, files, plan, campus=campus, term=term).pk)
        except Invalid as error:
            errors = error.fields["files"]
    waiting = access.permitted(request.user, Action.EDIT, Upload).filter(created_by=request.user, imported_into=None)
    context = {
        "errors": errors,
        "campus": campus,
        "term": term,
        "most_bytes": MAX_BYTES,
        "most_megabytes": MAX_BYTES // 2**20,
        "most_rows": MAX_ROWS,
        "waiting": waiting.filter(opened_from=plan)[:5],
        "has_records": plan and plan.sections.exists(),
    }
    return render(request, "imports/upload.html", context)


@guard(Action.EDIT)
def template(request: Request) -> HttpResponse:
    return _download(termfiles.template_workbook(), "Coursewright term template")


@guard(Action.VIEW, Plan)
def workbook(request: Request, plan: Plan) -> HttpResponse:
    return _download(termfiles.term_workbook(read_records(plan)), f"{plan.department} {plan.term}")


def _download(data: bytes, name: str) -> HttpResponse:
    name = "".join(each if each.isalnum() else "-" for each in name)
    return attachment(Export(f"{name}.xlsx", FORMATS["xlsx"].content_type, data))
