"""The one place that decides who may do what. Pages, the API, exports and feeds all ask here."""

from enum import StrEnum
from typing import Any, TypeVar

from django.contrib.auth.models import AnonymousUser, User
from django.core.exceptions import PermissionDenied
from django.db.models import Model, Q, QuerySet
from django.http import Http404

from scheduler.models import CalendarFeed, Department, Holiday, Plan, PreferenceLink, Role, Run, Schedule, Term, Upload

Visitor = User | AnonymousUser
M = TypeVar("M", bound=Model)


class Action(StrEnum):
    READ = "read"  # what is published, and a term's timetable; anyone who may VIEW reads the rest too
    VIEW = "view"  # records, runs, drafts, preferences and the log
    EDIT = "edit"  # change and import records, and start or stop runs
    ADJUST = "adjust"  # change a draft and submit it
    ADMINISTER = "administer"  # approve, publish, and manage departments and users


_ALLOWED = {
    Role.VIEWER: {Action.READ},
    Role.STAFF: {Action.READ, Action.VIEW, Action.EDIT},
    Role.CHAIR: {Action.READ, Action.VIEW, Action.EDIT, Action.ADJUST},
}


def is_admin(user: Visitor) -> bool:
    return user.is_active and user.is_superuser


def can(user: Visitor, action: Action, subject: Model | None = None) -> bool:
    """Without a subject: whether the user may do it in some department."""
    if is_admin(user):
        return True
    allowed = _department_ids(user, action)
    match subject:
        case None:
            return bool(allowed)
        case Term() | Holiday() if action == Action.EDIT:  # a term is shared, so every department in it must be theirs
            plans = Plan.objects.filter(term=subject.term_id if isinstance(subject, Holiday) else subject.pk)
            return bool(allowed) and not plans.exclude(department_id__in=allowed).exists()
        case Term() | Holiday():
            return bool(allowed)
        case Schedule() if action == Action.READ and subject.state != Schedule.State.PUBLISHED:
            return can(user, Action.VIEW, subject)
    return _department_of(subject) in allowed


def require(user: Visitor, action: Action, subject: Model | None = None) -> None:
    if not can(user, action, subject):
        raise PermissionDenied(_NEEDS[action])


_NEEDS = {
    Action.READ: "You need a role in this department.",
    Action.VIEW: "Only the department's staff and chair can see this. Viewers see what is published.",
    Action.EDIT: "Only staff and chairs can change this, and only where it belongs to their own departments alone.",
    Action.ADJUST: "Only the department's chair can adjust or submit a schedule.",
    Action.ADMINISTER: "Only a registrar admin can do this.",
}


def permitted(user: Visitor, action: Action, model: type[M]) -> QuerySet[M]:
    """The rows that the user may act on. For terms and holidays, ask ``can`` before changing one."""
    rows = model._default_manager.all()
    if is_admin(user):
        return rows
    allowed = _department_ids(user, action)
    if issubclass(model, Term | Holiday):
        return rows if allowed else rows.none()
    if not (path := _path_to_department(model)):
        return rows.none()
    rows = rows.filter(**{f"{path}__in": allowed})
    if model is Schedule and action == Action.READ:
        return rows.filter(Q(state=Schedule.State.PUBLISHED) | Q(**{f"{path}__in": _department_ids(user, Action.VIEW)}))
    return rows


def needed_to_mend(run: Run) -> Action:
    """A mend from a draft's run changes the draft too."""
    return Action.EDIT if run.from_records else Action.ADJUST


def fetch(user: Visitor, action: Action, model: type[M], pk: Any) -> M:
    """One row, to act on. Another department's row is not found, so that its existence isn't given away."""
    if action == Action.ADMINISTER and not _path_to_department(model):
        require(user, action)
    rows = permitted(user, Action.READ, model)
    if hasattr(model, "plan"):
        rows = rows.select_related("plan__term", "plan__department")
    elif model is Plan:
        rows = rows.select_related("term", "department")
    try:
        row = rows.get(pk=pk)
    except (rows.model.DoesNotExist, ValueError, TypeError):  # type: ignore[attr-defined]
        raise Http404(f"There is no such {model._meta.verbose_name}.") from None
    require(user, action, row)
    return row


def open_preference_link(token: str) -> PreferenceLink | None:
    """Whoever holds the token acts as that professor, until the link expires or is revoked or they leave.

    Once the term is published, one that has expired still reads their own week. Answering needs ``is_open``.
    """
    links = PreferenceLink.objects.select_related("professor", "plan__term", "plan__department", "plan__published")
    link = links.filter(token=token, professor__active=True).first()
    return link if link and (link.is_open or link.plan.published) else None


def open_calendar_feed(token: str) -> CalendarFeed | None:
    """Whoever holds the token reads that professor's published classes, until it is revoked or they leave."""
    feeds = CalendarFeed.objects.select_related("professor", "plan__term", "plan__published")
    return feeds.filter(token=token, professor__active=True).first()


def open_public_timetable(term_id: int) -> Term:
    """Anyone reads the term's published classes, once an admin has switched this on. Until then, it is not found."""
    if not (term := Term.objects.filter(pk=term_id, public_timetable__isnull=False).first()):
        raise Http404("There is no such timetable.")
    return term


def _path_to_department(model: type[Model]) -> str:
    """Blank for what belongs to the campus, such as a term's rooms. But for terms and holidays, that is for admins."""
    if model is Department:
        return "pk"
    if model is Upload:
        return "department_id"
    return "department_id" if model is Plan else "plan__department_id" if hasattr(model, "plan") else ""


def _department_of(subject: Any) -> int | None:
    if isinstance(subject, Department):
        return subject.pk
    if isinstance(subject, Upload):  # one for a new department has none, so it is for admins alone
        return subject.department_id
    plan = subject if isinstance(subject, Plan) else getattr(subject, "plan", None)
    return plan.department_id if plan else None


def _department_ids(user: Visitor, action: Action) -> set[int]:
    if not isinstance(user, User) or not user.is_active:
        return set()
    if not hasattr(user, "_roles"):  # read once for each request
        user._roles = dict(user.memberships.values_list("department_id", "role"))  # type: ignore[attr-defined]
    return {pk for pk, role in user._roles.items() if action in _ALLOWED[role]}  # type: ignore[attr-defined]
