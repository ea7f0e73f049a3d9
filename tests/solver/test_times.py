from datetime import date

import pytest

from solver import UNTIMED, Dates, Meetings
from solver.times import dates_meet

parse = Meetings.parse


@pytest.mark.parametrize("text", ["MWF 10:10-11:00", "M 13:25-14:15; TR 13:00-14:15", "SU 00:00-24:00", "none"])
def test_meetings_are_written_as_they_are_read(text):
    assert str(parse(text)) == text


def test_the_same_meetings_are_equal_however_they_are_grouped():
    assert {parse("W 9:00-10:00; FM 09:00-10:00"), parse("MWF 09:00-10:00")} == {parse("MWF 09:00-10:00")}


@pytest.mark.parametrize("text", ["", "MWF", "X 09:00-10:00", "M 09:60-10:00", "M 10:00-10:00", "M 23:00-25:00"])
def test_nonsense_is_refused(text):
    with pytest.raises(ValueError, match=r"is not written like|must end after it starts"):
        parse(text)


@pytest.mark.parametrize(
    ("other", "overlaps"),
    [
        ("W 09:59-11:00", True),
        ("M 09:20-09:30", True),
        ("T 08:00-09:00; W 08:00-12:00", True),
        ("MW 10:00-11:00", False),
        ("TR 09:00-10:00", False),
        ("none", False),
    ],
)
def test_meetings_overlap_if_they_share_a_day_and_a_minute(other, overlaps):
    assert parse("MW 09:00-10:00").overlaps(parse(other)) == parse(other).overlaps(parse("MW 09:00-10:00")) == overlaps


def test_midnight_does_not_run_into_the_next_day():
    assert not parse("M 23:00-24:00").overlaps(parse("T 00:00-01:00"))


def test_earliest_start_and_weekly_minutes():
    meetings = parse("M 13:25-14:15; TR 13:00-14:15")
    assert (meetings.earliest_start, meetings.weekly_minutes, UNTIMED.weekly_minutes) == (13 * 60, 200, 0)


def test_dates_include_both_ends_and_none_is_the_whole_term():
    january = Dates(date(2027, 1, 1), date(2027, 1, 31))
    assert dates_meet(january, Dates(date(2027, 1, 31), date(2027, 2, 28)))
    assert not dates_meet(january, Dates(date(2027, 2, 1), date(2027, 2, 28)))
    assert dates_meet(january, None)
