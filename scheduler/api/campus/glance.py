"""A term's progress, deadlines and reminders, and rolling it forward whole."""

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from scheduler import access
from scheduler.access import Action
from scheduler.api.base import Resource
from scheduler.api.campus import glance_shapes as shapes
from scheduler.api.records.plans import RollForwardToSerializer
from scheduler.domain.policy.figures import Figure
from scheduler.domain.policy.reading import Policy
from scheduler.domain.progress.deadlines import deadlines_of, set_deadlines
from scheduler.domain.progress.overview import survey_term
from scheduler.domain.progress.reminding import draft_reminders, remind_late
from scheduler.domain.rolling.whole_term import departments_rolled, roll_campus
from scheduler.links import absolute_address
from scheduler.models import Department, Term


class TermProgress(Resource):
    model, pagination_class, filter_backends = Term, None, ()  # type: ignore[assignment]
    needs = dict.fromkeys(("set_deadlines", "reminders", "remind", "roll_forward"), Action.ADMINISTER)
    needs |= dict.fromkeys(("overview", "deadlines"), Action.READ)

    @extend_schema(responses=shapes.StandingSerializer(many=True))
    @action(detail=True)
    def overview(self, request: Request, pk: int) -> Response:
        """Where each of the caller's departments stands, with the campus's rules for it and its figures."""
        policy, rows, _ = survey_term(self.get_object())
        visible = set(access.permitted(self.user, Action.VIEW, Department))
        found = [
            {
                "standing": each,
                "policy": [_figure(e, figures.get(e.row.pk)) for e in policy if each.plan and e.is_for(each.plan)],
            }
            for each, figures in rows
            if each.department in visible
        ]
        return Response(shapes.StandingSerializer(found, many=True).data)

    @extend_schema(responses=shapes.DeadlinesSerializer)
    @action(detail=True)
    def deadlines(self, request: Request, pk: int) -> Response:
        return Response(shapes.DeadlinesSerializer(deadlines_of(self.get_object())).data)

    @extend_schema(request=shapes.DeadlinesSerializer, responses=shapes.DeadlinesSerializer)
    @deadlines.mapping.patch
    def set_deadlines(self, request: Request, pk: int) -> Response:
        term, dates = self.get_object(), self.read(shapes.DeadlinesSerializer)
        revision = dates.pop("revision", None)
        return Response(shapes.DeadlinesSerializer(set_deadlines(self.user, term, dates, revision)).data)

    @extend_schema(responses=shapes.ReminderSerializer(many=True))
    @action(detail=True)
    def reminders(self, request: Request, pk: int) -> Response:
        """What each late department would be sent."""
        drafts = draft_reminders(self.get_object(), absolute_address(request, "/"))
        return Response(shapes.ReminderSerializer(drafts, many=True).data)

    @extend_schema(request=shapes.RemindSerializer, responses=shapes.RemindedSerializer)
    @reminders.mapping.post
    def remind(self, request: Request, pk: int) -> Response:
        """Mail the chairs and staff of late departments."""
        term, site = self.get_object(), absolute_address(request, "/")
        letters, meant = remind_late(self.user, term, site, **self.read(shapes.RemindSerializer))
        return Response(shapes.RemindedSerializer({"letters": letters, "reminders": meant}).data)

    @extend_schema(request=RollForwardToSerializer, responses=shapes.CampusRollSerializer)
    @action(detail=True, methods=["post"], url_path="roll-forward")
    def roll_forward(self, request: Request, pk: int) -> Response:
        """Copy every department, and all that the campus owns, into another term."""
        roll, _ = roll_campus(self.user, self.get_object(), **self.read(RollForwardToSerializer))
        return Response(shapes.CampusRollSerializer({"roll": roll, "departments": departments_rolled(roll)}).data)


def _figure(policy: Policy, figure: Figure | None) -> dict[str, object]:
    stated = {"rule": policy.row.pk, "sentence": str(policy), "weight": policy.rule.weight}
    return stated | ({"kept": figure.kept, **figure._asdict()} if figure else {"kept": None})
