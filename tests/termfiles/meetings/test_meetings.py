import random

import pytest

from solver.times import DAYS, Meeting, Meetings, clock
from termfiles.meetings import read_days, read_meetings, read_start_and_end, read_time, read_time_range


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("MWF 10:10-11", "MWF 10:10-11:00"),
        ("TuTh 1-2:15pm", "TR 13:00-14:15"),
        ("M T W F | 8:00 AM - 8:50 AM", "MTWF 08:00-08:50"),
        ("MTTHF 800-850", "MTRF 08:00-08:50"),
        ("Sa 9-noon", "S 09:00-12:00"),
        ("Monday and Wednesday, 11:30–2:30pm", "MW 11:30-14:30"),
        ("Tues./Thurs. 9 a.m. to 10.15 a.m.", "TR 09:00-10:15"),
        ("mwf9-9:50", "MWF 09:00-09:50"),
        ("M 1:25-2:15\nTR 1300-1415", "M 13:25-14:15; TR 13:00-14:15"),
        ("MW 9-10, F 3pm-4pm", "MW 09:00-10:00; F 15:00-16:00"),
        ("M 9-10 and 2-3", "M 09:00-10:00; M 14:00-15:00"),
        ("12:30-1:45 TTh", "TR 12:30-13:45"),
        ("W 6-9", "W 18:00-21:00"),
        ("W 7-9:45p", "W 19:00-21:45"),
        ("MWF 7:30-8:20", "MWF 07:30-08:20"),
        ("F 9pm-midnight", "F 21:00-24:00"),
        ("TU 9:00-10:00", "T 09:00-10:00"),
        ("TU 01:00-02:00", "TU 01:00-02:00"),
        ("Online", "none"),
    ],
)
def test_meetings(typed, meant):
    assert str(read_meetings(typed)) == meant


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("", "like MWF"),
        ("MWF", "a start and an end"),
        ("MWF 10:10", "a start and an end"),
        ("10-11", "no days"),
        ("MXF 10-11", "not a list of days"),
        ("MM 10-11", "twice"),
        ("M-W 10-11", "MW or MTW"),
        ("M 25:00-26:00", "not a time"),
        ("M 10:75-11:00", "not a time"),
        ("M 11:00-10:00", "must end after"),
        ("M 12:00-10:00", "must end after"),
        ("M 10:00-10:00", "must end after"),
        ("M 11am-12:15am", "must end after"),
        ("M 11am-12am", "must end after"),
        ("W 7-9:45", "morning or evening"),
        ("F 6:00-22:00", "morning or evening"),
        ("M 9-11; M 10-12", "overlaps itself"),
        ("M 9-10 Room 4", "a start and an end"),
    ],
)
def test_what_is_ambiguous_or_impossible_says_so(typed, words):
    with pytest.raises(ValueError, match=words):
        read_meetings(typed)


def test_what_we_write_is_read_literally():
    rng = random.Random(0)
    for _ in range(500):
        hours = [sorted(rng.sample(range(0, 1441, 5), 2)) for _ in range(rng.randint(1, 2))]
        meetings = Meetings(Meeting(day, *each) for each in hours for day in rng.sample(range(7), rng.randint(1, 7)))
        assert read_meetings(str(meetings)) == meetings


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("MoWeFr", "MWF"),
        ("TTH", "TR"),
        ("TUTH", "TR"),
        ("TH", "R"),
        ("MTWTF", "MTWRF"),
        ("M-F", "MTWRF"),
        ("Mon through Wed", "MTW"),
        ("M-W-F--", "MWF"),
        ("SaSu", "SU"),
        ("SU", "U"),
        ("MTWRFSU", DAYS),
    ],
)
def test_days(typed, meant):
    assert "".join(DAYS[day] for day in read_days(typed)) == meant


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("800", "08:00"),
        ("3pm", "15:00"),
        ("noon", "12:00"),
        ("12:10 AM", "00:10"),
        ("14:20:00", "14:20"),
        ("5", "17:00"),
    ],
)
def test_times(typed, meant):
    assert clock(read_time(typed)) == meant


def test_one_end_settles_the_other():
    assert read_time_range("11-12:15pm") == read_start_and_end("11am", "12:15") == (660, 735)


def test_days_alone_can_mean_all_day():
    assert str(read_meetings("Fridays; W 3-4:30", whole_days=True)) == "W 15:00-16:30; F 00:00-24:00"
