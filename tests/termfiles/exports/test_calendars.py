from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from icalendar import Calendar

from solver import Dates, Meetings
from termfiles.exports.calendars import CalendarClass, TermDays, calendar_bytes
from tests.calendars import expand

MARCH = Dates(date(2027, 3, 1), date(2027, 3, 31))


def calendar(meetings, zone="America/New_York", holidays=(), term=MARCH, summary="MATH 1/1", **more):
    klass = CalendarClass("a", summary, Meetings.parse(meetings), **more)
    return calendar_bytes("Spring", [klass], TermDays(term, zone, holidays), datetime(2026, 12, 1, tzinfo=UTC))


def days(first, last):
    return Dates(date(2027, 3, first), date(2027, 3, last))


def test_a_class_meets_on_its_days_from_the_first_to_the_last_except_holidays():
    events = expand(calendar("MW 09:00-09:50", holidays=[days(15, 19)]))
    assert [event.start.day for event in events] == [1, 3, 8, 10, 22, 24, 29, 31]
    assert {event.end - event.start for event in events} == {timedelta(minutes=50)}


def test_holidays_may_fall_on_the_first_and_last_meeting():
    events = expand(calendar("W 09:00-09:50", holidays=[days(1, 3), days(31, 31)]))
    assert [event.start.day for event in events] == [10, 17, 24]


@pytest.mark.parametrize(
    ("zone", "utc_hours"),
    [("America/New_York", [14, 14, 13, 13, 13]), ("Europe/London", [9, 9, 9, 9, 8]), ("UTC", [9] * 5)],
)
def test_the_local_hour_holds_when_the_clocks_change(zone, utc_hours):
    events = expand(calendar("M 09:00-09:50", zone))
    assert [event.start.astimezone(UTC).hour for event in events] == utc_hours


def test_the_file_defines_its_own_time_zone():
    (zone,) = Calendar.from_ical(calendar("M 09:00-09:50")).timezones
    defined = zone.to_tz(lookup_tzid=False)
    assert [datetime(2027, 3, day, 9, tzinfo=defined).astimezone(UTC).hour for day in (8, 15)] == [14, 13]


def test_part_of_a_term_with_two_patterns_and_a_class_that_ends_at_midnight():
    events = expand(calendar("T 22:00-24:00; S 09:00-12:00", dates=days(10, 23)))
    assert [(event.start.day, event.start.hour) for event in events] == [(13, 9), (16, 22), (20, 9), (23, 22)]
    assert (events[-1].end.day, events[-1].end.hour) == (24, 0)


def test_a_class_that_never_meets_has_no_event():
    assert expand(calendar("F 09:00-09:50", dates=days(1, 4))) == []


def test_text_stays_text():
    (event,) = expand(calendar("M 09:00-09:50", term=days(1, 1), summary="Art; été, 2\r\nEND:VEVENT"))
    assert event["summary"] == "Art; été, 2 END:VEVENT"


def test_an_event_keeps_its_identity_when_it_moves():
    assert expand(calendar("M 09:00-09:50"))[0]["uid"] == expand(calendar("TR 13:00-14:15"))[0]["uid"]


@pytest.mark.parametrize(
    ("zone", "rules"),
    [
        ("America/New_York", {"DAYLIGHT": "BYDAY=2SU;BYMONTH=3", "STANDARD": "BYDAY=1SU;BYMONTH=11"}),
        ("Europe/Dublin", {"DAYLIGHT": "BYDAY=-1SU;BYMONTH=3", "STANDARD": "BYDAY=-1SU;BYMONTH=10"}),
        ("Australia/Sydney", {"DAYLIGHT": "BYDAY=1SU;BYMONTH=10", "STANDARD": "BYDAY=1SU;BYMONTH=4"}),
    ],
)
def test_the_clocks_change_by_one_yearly_rule_each_way_as_outlook_needs(zone, rules):
    data = calendar("M 09:00-09:50", zone)
    found = [
        (each.name, each["rrule"].to_ical().decode()) for each in Calendar.from_ical(data).timezones[0].subcomponents
    ]
    assert sorted(found) == [(name, f"FREQ=YEARLY;{rule}") for name, rule in rules.items()]
    assert b"RDATE" not in data


@pytest.mark.parametrize("year", [2022, 2027])
@pytest.mark.parametrize(
    "zone",
    [
        *("Africa/Cairo", "Africa/Casablanca", "America/Mexico_City", "America/Nuuk", "America/Santiago"),
        *("Asia/Almaty", "Asia/Amman", "Asia/Jerusalem", "Asia/Kolkata", "Australia/Lord_Howe", "UTC"),
    ],
)
def test_an_irregular_zone_is_defined_rightly_on_each_day(zone, year):
    first = datetime(year, 8, 1, 12)
    data = calendar("M 09:00-09:50", zone, term=Dates(first.date(), first.date() + timedelta(700)))
    defined = Calendar.from_ical(data).timezones[0].to_tz(lookup_tzid=False)
    noons = [first + timedelta(n) for n in range(701)]
    assert [each for each in noons if defined.utcoffset(each) != ZoneInfo(zone).utcoffset(each)] == []


@pytest.mark.parametrize("zone", ["America/New_York", "UTC"])
def test_a_calendar_with_no_classes_still_has_the_component_that_the_standard_asks_for(zone):
    data = calendar_bytes("Spring", [], TermDays(MARCH, zone), datetime(2026, 12, 1, tzinfo=UTC))
    assert [each.name for each in Calendar.from_ical(data).subcomponents] == ["VTIMEZONE"]


@pytest.mark.parametrize(
    ("first", "last", "held"),
    [
        (date.min, date(2027, 3, 9), [1, 8]),
        (date(2027, 3, 20), date.max, [22, 29]),
        (date(2027, 2, 20), date(7027, 3, 2), [22, 1, 8, 15, 22, 29]),
        (date(9000, 1, 1), date.max, []),
    ],
)
def test_an_open_or_far_off_end_of_a_class_is_the_terms(first, last, held):
    assert [event.start.day for event in expand(calendar("M 09:00-09:50", dates=Dates(first, last)))] == held
