from decimal import Decimal
from fractions import Fraction

import pytest

from scheduler.domain.schedules import score_of
from scheduler.templatetags.common import number
from tests.builders import course, problem, professor, section
from tests.schedules import NOON
from tests.web import make_plan, make_schedule


def test_a_number_reads_the_same_however_it_is_held():
    assert {number(each) for each in (Fraction(88, 3), Decimal("29.33"), Decimal("29.33333"))} == {"29.33"}
    assert [number(Decimal(each)) for each in ("3.00000", "0.125", "0.001", "100", "0")] == [
        "3",
        "0.125",
        "0.001",
        "100",
        "0",
    ]


@pytest.mark.django_db
def test_a_third_of_a_team_reads_as_its_target_does(client_for):
    team = [professor("Ann", "1.33"), professor("Bob", "1.3333"), professor("Cy", 1)]
    schedule = make_schedule(make_plan(problem(team, [course("X", credits=4)], [section("X", "Ann Bob Cy", NOON)])))
    page = client_for("admin").get(f"/schedules/{schedule.pk}/summary/").text
    assert ("1.333" in page, page.count("1.33 of 1.33<"), "0.33 over" in page) == (False, 2, True)
    assert "Ann has a load that only rounds to the target of 1.33 credits." in page
    assert "Cy has 1.33 credits against a target of 1." in page
    stored = {each.detail for each in score_of(schedule).violations}  # these key the reasons given for exceptions
    assert "1.333 credits against a target of 1.33" in stored
