"""A scorecard as JSON."""

from typing import Any

from rest_framework import serializers

from scheduler.domain.review.scorecard import Against, baselines_of, choose_baseline, scorecard_of
from scheduler.models import Schedule


class BaselineSerializer(serializers.Serializer[Any]):
    against = serializers.ChoiceField(list(Against), required=False, help_text="By default, the first that there is.")


class ShapeSerializer(serializers.Serializer[Any]):
    """Less is better in each."""

    stacked_pairs = serializers.IntegerField(help_text="Pairs of one course's classes that overlap.")
    peak = serializers.IntegerField(help_text="The most classes that meet at once.")
    five_day_professors = serializers.IntegerField()
    teaching_days = serializers.IntegerField(help_text="Each professor's days with a class, summed.")


class TallySerializer(serializers.Serializer[Any]):
    count = serializers.IntegerField(source="part")
    total = serializers.IntegerField()


class WorstOffSerializer(serializers.Serializer[Any]):
    professor = serializers.CharField()
    points = serializers.IntegerField(help_text="Of all the rules that name them.")
    wishes_met = TallySerializer(source="wishes")
    tied = serializers.IntegerField(help_text="Others who lose as many points.")


class MovesSerializer(serializers.Serializer[Any]):
    """Classes, such as MATH 140/001."""

    moved = serializers.ListField(child=serializers.CharField(), help_text="To another professor or time.")
    rehoused = serializers.ListField(child=serializers.CharField())
    added = serializers.ListField(child=serializers.CharField(), help_text="Not there before, or not placed.")


class FiguresSerializer(serializers.Serializer[Any]):
    schedule = serializers.IntegerField(source="schedule.pk", allow_null=True, help_text="Null for a start.")
    valid = serializers.BooleanField(source="figures.valid")
    classes = serializers.IntegerField(source="figures.classes")
    unplaced = serializers.IntegerField(source="figures.unplaced")
    left_to_staff = serializers.IntegerField(source="figures.left_to_staff")
    wishes_met = TallySerializer(source="figures.wishes")
    first_wishes_met = TallySerializer(source="figures.first_wishes")
    worst_off = WorstOffSerializer(source="figures.worst_off", allow_null=True)
    student_clashes = serializers.IntegerField(
        source="figures.student_clashes", allow_null=True, help_text="Null if the term doesn't say what students take."
    )
    at_best_course_time = TallySerializer(source="figures.course_times")
    shape = ShapeSerializer(source="figures.shape")
    in_prime_time = TallySerializer()
    moves = MovesSerializer(allow_null=True)


class ScorecardSerializer(serializers.Serializer[Any]):
    against = serializers.CharField(allow_null=True, help_text="What before is: start or last_term.")
    prime_time = serializers.CharField(help_text="The hours in which a class must start to count.")
    before = FiguresSerializer(allow_null=True)
    after = FiguresSerializer()


def scorecard_data(schedule: Schedule, against: str | None = None) -> dict[str, Any]:
    baselines = baselines_of(schedule)
    chosen = choose_baseline(baselines, against)
    card = scorecard_of([schedule], baselines[chosen] if chosen else None)
    found = {"against": chosen, "prime_time": card.prime_time.hours, "before": card.before, "after": card.columns[0]}
    return ScorecardSerializer(found).data
