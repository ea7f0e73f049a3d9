"""What a professor has asked for, their claims to be unavailable, and the chair's extra weight."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

import solver
from scheduler.access import Action
from scheduler.api.records import resources
from scheduler.api.records.shapes import texts
from scheduler.domain.rules.reading import StoredRule, lists_of
from scheduler.domain.wishes.claims import accept_claim, claims_of, make_claim_a_wish
from scheduler.domain.wishes.fairness import losses_last_term, weigh_professors
from scheduler.domain.wishes.ranking import MOST, rank_wishes, read_wishes
from scheduler.models import Professor
from solver.rules.kinds import KINDS, Takes
from termfiles.section_values import read_busy_times, read_slot_time

_KINDS = [key for key, kind in KINDS.items() if kind.professors != Takes.NO and "share" not in kind.value.fields]


class WishSerializer(serializers.Serializer[object]):
    """The fields of a rule about one professor."""

    rule = serializers.IntegerField(read_only=True, help_text="Its id among the rules.")
    kind = serializers.ChoiceField(_KINDS)
    when = serializers.CharField(required=False, allow_blank=True)
    number = serializers.IntegerField(required=False, allow_null=True, min_value=0)
    classes = texts("As in a rule.")
    slots = texts("As in a rule.")
    rooms = texts("By name.")
    features = texts("Each stands for the rooms that have it.")
    weight = serializers.IntegerField(read_only=True, help_text="Its share of the budget.")
    active = serializers.BooleanField(read_only=True)
    sentence = serializers.CharField(read_only=True)

    def validate(self, attrs: dict[str, str]) -> solver.Rule:
        try:
            when = attrs.get("when") and read_busy_times(attrs["when"])
            slots = tuple(map(read_slot_time, attrs.get("slots", ())))
        except ValueError as error:
            raise serializers.ValidationError(str(error)) from None
        return solver.Rule(
            attrs["kind"],
            classes=tuple(attrs.get("classes", ())),
            when=when or solver.UNTIMED,
            number=None if attrs.get("number") is None else int(attrs["number"]),
            slots=slots,
            rooms=tuple(attrs.get("rooms", ())),
            features=tuple(attrs.get("features", ())),
        )


class LossSerializer(serializers.Serializer[object]):
    points = serializers.IntegerField()
    missed = texts("The wishes that were not met.")


class WishesSerializer(serializers.Serializer[object]):
    wishes = serializers.ListField(child=WishSerializer(), max_length=MOST, help_text="First wish first.")
    comment = serializers.CharField(read_only=True)
    claims = serializers.ListField(child=serializers.CharField(), read_only=True, help_text="Those still to decide.")
    extra_weight = serializers.BooleanField(read_only=True)
    last_term = LossSerializer(read_only=True, allow_null=True)


class ClaimDecisionSerializer(serializers.Serializer[object]):
    claim = serializers.CharField(help_text="As it is listed in `claims`.")
    accept = serializers.BooleanField(help_text="False makes it a wish.")


class ExtraWeightSerializer(serializers.Serializer[object]):
    extra_weight = serializers.BooleanField()


class Professors(resources.Professors):
    needs = {"weigh": Action.ADJUST}

    @extend_schema(responses=WishesSerializer)
    @action(detail=True, filter_backends=[])
    def wishes(self, request: Request, pk: int) -> Response:
        """Their ranked wishes, comment and undecided claims, and what they lost last term."""
        return _answer(self.get_object())

    @extend_schema(request=WishesSerializer, responses=WishesSerializer)
    @wishes.mapping.post
    def rank(self, request: Request, pk: int) -> Response:
        """Replace their own wishes, as answering their link does. Staff's rules about them stay."""
        rank_wishes(self.user, self.get_object(), self.read(WishesSerializer)["wishes"])
        return _answer(self.get_object())

    @extend_schema(request=ClaimDecisionSerializer, responses=WishesSerializer)
    @action(detail=True, methods=["post"])
    def claim(self, request: Request, pk: int) -> Response:
        """Accept a claim to be unavailable, or make it a wish."""
        professor, given = self.get_object(), self.read(ClaimDecisionSerializer)
        (accept_claim if given["accept"] else make_claim_a_wish)(self.user, professor, given["claim"])
        return _answer(self.get_object())

    @extend_schema(request=ExtraWeightSerializer, responses=WishesSerializer)
    @action(detail=True, methods=["post"])
    def weigh(self, request: Request, pk: int) -> Response:
        """Count what they ask for twice this term, or once again. For the chair."""
        plan, raised = self.get_object().plan, self.read(ExtraWeightSerializer)["extra_weight"]
        weigh_professors(self.user, plan, [pk] * raised, [pk] * (not raised))
        return _answer(self.get_object())


def _answer(professor: Professor) -> Response:
    link, loss = getattr(professor, "preference_link", None), losses_last_term(professor.plan)[1].get(professor.name)
    answer = {
        "wishes": list(map(_wish, read_wishes(professor))),
        "comment": link.comment if link else "",
        "claims": claims_of(professor),
        "extra_weight": professor.extra_weight,
        "last_term": loss and {"points": loss.points, "missed": [each.sentence for each in loss.missed]},
    }
    return Response(WishesSerializer(answer).data)


def _wish(stored: StoredRule) -> dict[str, object]:
    own = {name: getattr(stored.row, name) for name in ("kind", "when", "number", "weight", "active")}
    return own | lists_of(stored.rule) | {"rule": stored.row.pk, "sentence": str(stored)}
