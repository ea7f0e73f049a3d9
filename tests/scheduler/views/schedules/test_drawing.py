from datetime import date

from scheduler.domain.review.listings import Listing
from scheduler.domain.review.people import Shares
from scheduler.views.schedules.charts import heat_map, segments
from scheduler.views.schedules.marks import Shade
from scheduler.views.schedules.strips import Group, draw_strips
from scheduler.views.schedules.week import draw_week
from solver import Dates, Meetings, SectionKey


def listing(meetings, dates=None):
    return Listing((SectionKey("MATH 1", "1"),), "", ("Ann",), Meetings.parse(meetings), "", dates)


def test_a_week_is_to_scale_and_overlaps_share_the_column():
    week = draw_week([listing("M 09:00-10:00"), listing("M 09:30-11:30"), listing("M 11:30-12:00")])
    assert [tuple(block.box) for block in week.days[0].blocks] == [  # the day runs from 8 to 18
        ("0.00%", "10.00%", "50.00%", "10.00%"),
        ("50.00%", "15.00%", "50.00%", "20.00%"),
        ("0.00%", "35.00%", "100.00%", "5.00%"),
    ]


def test_three_at_once_are_too_many_for_a_calendar():
    assert [draw_week([listing("T 09:00-10:00") for _ in range(count)]).crowded for count in (2, 3)] == [False, True]


def test_weekend_days_and_late_hours_only_when_a_class_uses_them():
    closed = [Shade("blocked", "Closed", Meetings.parse("MS 00:00-24:00"))]
    week = draw_week([listing("M 09:00-10:00")], closed)
    assert (week.days[-1].name, week.days[0].shades[0][0].height) == ("Friday", "100.00%")
    week = draw_week([listing("U 21:00-22:10")])
    assert ([day.name for day in week.days[-2:]], week.hours[-1][1]) == (["Friday", "Sunday"], "10 pm")


def test_strips_put_the_days_side_by_side():
    classes = [listing("MW 08:00-13:00")]
    (strip,) = draw_strips([Group("Ann", "", classes, [], "")], classes).strips
    assert strip.lines[0].spans == [("0.00%", "10.00%"), ("40.00%", "10.00%")]


def test_the_heat_map_counts_only_classes_that_meet_at_one_moment():
    first, second = Dates(date(2027, 1, 11), date(2027, 3, 5)), Dates(date(2027, 3, 15), date(2027, 4, 30))
    classes = [listing("M 08:00-08:30"), listing("M 08:30-09:10"), listing("M 09:00-10:00", first)]
    monday = heat_map([*classes, listing("M 09:00-10:00", second)])["rows"][0][1]
    assert [count for count, _ in monday[:3]] == [1, 2, 0]
    assert heat_map([])["most"] == 0


def test_a_few_classes_never_round_to_none():
    assert [each.share for each in segments(Shares(999, 1, 0))] == [">99", "<1", "0"]
    assert segments(Shares()) == []
