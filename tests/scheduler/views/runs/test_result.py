from scheduler.domain.runs import Start, solve_next, start_run
from tests.alternatives import torn_term
from tests.web import make_plan


def test_a_result_from_nothing_stands_alone_and_outlives_a_deleted_alternative(db, client_for):
    plan = make_plan(torn_term())
    chair = client_for("chair", plan)
    run = start_run(chair.user, plan, start=Start.EMPTY, offer_alternatives=True, time_limit=4)
    solve_next()
    professors, students = (run.alternatives.get(aim=aim).schedule for aim in ("professors", "students"))
    assert chair.get(f"/schedules/{students.pk}/compare/").context["other"].run == run
    chair.post(f"/schedules/{professors.pk}/delete/", {"revision": professors.revision})
    page = chair.get(f"/runs/{run.pk}/")
    assert [title for title, _ in page.context["card"].heads] == ["Best overall", "Best for students"]
    for words in ("no starting schedule to keep", "It has since been deleted", "doesn’t say which courses"):
        assert words in page.text
    assert not [words for words in ('class="change', "Classes moved") if words in page.text]
    assert "There are none." in chair.get(f"/schedules/{students.pk}/summary/?rule=clashes").text
