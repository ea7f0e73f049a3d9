import pytest

from solver import Room
from tests.builders import course, problem, professor, section
from tests.web import make_plan, make_user


@pytest.fixture
def small(db):
    return make_plan(
        problem(
            [professor("Ada"), professor("Bo"), professor("Cy")],
            [course("A", "Ada Bo"), course("B", "Bo"), course("C", "Cy")],
            [
                section("A", "Ada", "MWF 09:00-09:50", room="Hall", pinned="professor time room"),
                section("B", "Bo", "MWF 10:00-10:50", pinned="time"),
                section("C", "Ada Cy", shares=(75, 25)),
            ],
            rooms=[Room("Hall", 30)],
        )
    )


@pytest.fixture
def user(small):
    return make_user("staff", small)
