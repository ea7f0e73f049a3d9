from decimal import Decimal

import pytest

from termfiles.section_values import read_slot_times, read_team
from termfiles.values import read_count, read_dates, read_list, read_number, write_list


@pytest.mark.parametrize("typed", ["1.5", "1,5", "1.50000", "1½", "1 1/2", "+1.5", "1.5E+00"])
def test_numbers(typed):
    assert str(read_number(typed)) == "1.5"


@pytest.mark.parametrize("typed", ["NaN", "inf", "1,500", "1e99", "three", "1_0", "1.2.3", "0.333333333333"])
def test_what_is_no_plain_number_is_refused_by_value(typed):
    with pytest.raises(ValueError, match=typed):
        read_number(typed)


def test_counts():
    assert [read_count(typed) for typed in ("30", "30.0", "1,200")] == [30, 30, 1200]
    for typed in ("2.5", "-1", "1.200", "1.000"):
        with pytest.raises(ValueError, match=typed):
            read_count(typed)


@pytest.mark.parametrize(
    "typed",
    ["2027-01-11…2027-03-15", "1/11/2027 - 3/15/2027", "11.01.2027-15.03.2027", "Jan 11, 2027 to 15 March 2027"],
)
def test_dates(typed):
    assert str(read_dates(typed)) == "2027-01-11..2027-03-15"


def test_dates_that_read_two_ways_are_refused():
    with pytest.raises(ValueError, match=r"2027-01-02\.\.2027-03-04 or 2027-02-01\.\.2027-04-03"):
        read_dates("01/02/2027..03/04/2027")


def test_lists_keep_any_item():
    items = ("Lee, Ann", "a; b", '"Doc"', 'Al "Doc" Li')
    assert read_list(write_list(items)) == items
    assert read_list("a;;b\nc; ") == ("a", "b", "c")


def test_teams():
    assert read_team("Li (Al) (62,5 %); Wu 37.5%") == (("Li (Al)", "Wu"), (Decimal("62.5"), Decimal("37.5")))


def test_a_bar_separates_slots_but_not_days_from_hours():
    assert [str(each) for each in read_slot_times("T 1-4pm | M W | 9:00 - 9:50")] == ["T 13:00-16:00", "MW 09:00-09:50"]
