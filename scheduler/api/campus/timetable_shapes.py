"""The campus's timetable as JSON, and what can be asked of it."""

from typing import Any

from rest_framework import serializers

from scheduler.api.schedules.shapes import PlacementSerializer
from scheduler.domain.timetable.clashes import KINDS
from solver import Meetings
from solver.times import DAYS
from termfiles.meetings import read_meetings


def _texts(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), **options)


class DaySerializer(serializers.Serializer[Any]):
    day = serializers.ChoiceField(list(DAYS), required=False, help_text="R is Thursday, S Saturday and U Sunday.")


class SearchSerializer(DaySerializer):
    q = serializers.CharField(required=False, max_length=200, help_text="Words of a course, title, CRN, name or room.")
    department = serializers.CharField(required=False, help_text="Its name.")
    professor = serializers.CharField(required=False, help_text="Their name, as the classes have it.")
    room = serializers.CharField(required=False, help_text="Its name.")
    hour = serializers.IntegerField(required=False, min_value=0, max_value=23, help_text="It meets in some of it.")


class NeedSerializer(serializers.Serializer[Any]):
    meetings = serializers.CharField(max_length=200, help_text="Such as MWF 10:10-11:00.")
    first = serializers.DateField(required=False, help_text="By default, the term's first day.")
    last = serializers.DateField(required=False, help_text="By default, the term's last day.")
    seats = serializers.IntegerField(required=False, min_value=0)
    features = _texts(required=False)

    def validate_meetings(self, text: str) -> Meetings:
        try:
            meetings = read_meetings(text)
        except ValueError as error:
            raise serializers.ValidationError(str(error)) from None
        if not meetings:
            raise serializers.ValidationError("Give days and hours, such as MWF 10:10-11:00.")
        return meetings


class StandingSerializer(serializers.Serializer[Any]):
    with_submitted = serializers.BooleanField(default=False, help_text="For admins: with what is only submitted.")


class PublicSerializer(serializers.Serializer[Any]):
    public = serializers.BooleanField(help_text="Whether anyone may read the term's published timetable.")


class CampusClassSerializer(serializers.Serializer[Any]):
    sections = _texts(source="keys", help_text="All its names, such as MATH 140/001.")
    title = serializers.CharField()
    crns = _texts()
    part_of = _texts(source="wholes", help_text="For a lab or other part, its sections.")
    departments = _texts()
    placement = PlacementSerializer()
    starts_on = serializers.DateField(allow_null=True, help_text="Null for the term's.")
    ends_on = serializers.DateField(allow_null=True, help_text="Null for the term's.")


class PlaceSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    seats = serializers.IntegerField()
    features = _texts()
    owner = serializers.CharField(help_text="A department's name, or blank.")


class RoomUseSerializer(serializers.Serializer[Any]):
    room = PlaceSerializer()
    classes = serializers.IntegerField()
    hours = serializers.FloatField(help_text="In use, in the week or on the day.")
    seats_filled = serializers.IntegerField(allow_null=True, help_text="Per cent, while classes meet.")
    by_hour = serializers.ListField(
        child=serializers.IntegerField(), help_text="Per cent of each hour from midnight: on the day, or on weekdays."
    )


class TimetableClashSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField(help_text=", ".join(KINDS))
    about = serializers.CharField(help_text="The room, the professor or the courses.")
    classes = CampusClassSerializer(many=True)
