"""Managing departments."""

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse

from scheduler.access import Action
from scheduler.forms.accounts import DepartmentForm
from scheduler.models import Department
from scheduler.views.guards import FORM, Request, guard
from scheduler.views.records.editing import delete_page, edit_page
from scheduler.views.requests import posted


@guard(Action.ADMINISTER)
def departments(request: Request) -> HttpResponse:
    rows = Department.objects.prefetch_related("memberships__user", "plans__term")
    return render(request, "accounts/departments.html", {"departments": rows})


@guard(Action.ADMINISTER, methods=FORM)
def department_new(request: Request) -> HttpResponse:
    return edit_page(request, DepartmentForm(posted(request)), "department", reverse("departments"), tab="departments")


@guard(Action.ADMINISTER, Department, FORM)
def department_edit(request: Request, department: Department) -> HttpResponse:
    form = DepartmentForm(posted(request), instance=department)
    delete = reverse("department_delete", args=[department.pk])
    return edit_page(request, form, "department", reverse("departments"), tab="departments", delete=delete)


@guard(Action.ADMINISTER, Department, FORM)
def department_delete(request: Request, department: Department) -> HttpResponse:
    return delete_page(request, department, reverse("departments"), tab="departments")
