"""Rules to and from a problem, a term's files and a draft."""

from dataclasses import replace

import pytest

import termfiles
from scheduler.domain.drafts import find_updates, open_draft, update_draft
from scheduler.domain.imports import confirm_upload
from scheduler.domain.problems import read_records
from scheduler.domain.records import save_record
from scheduler.domain.rolling import roll_forward
from scheduler.domain.rules.reading import gist
from scheduler.domain.schedules import problem_of
from scheduler.domain.storing import store_problem
from scheduler.models import Rule as Row
from scheduler.models import Term
from solver import NO_ROOM, Placement, Rule
from tests.imports import ROWS, export, import_files, preview_files
from tests.rules import RULES, row_of, rules_off, term_with_rules
from tests.solver.tiny_rules import ruled_term
from tests.web import make_plan, make_schedule, make_user


@pytest.mark.parametrize("seed", range(12))
def test_any_rules_are_stored_whole_and_storing_them_again_writes_nothing(db, django_assert_max_num_queries, seed):
    term = ruled_term(seed, size=6, rules=20)
    plan = make_plan(term)
    stored = read_records(plan)
    assert [(gist(each), each.weight) for each in stored.rules] == [(gist(each), each.weight) for each in term.rules]
    assert {key for key, at in stored.given.items() if at.room == NO_ROOM} == {
        key for key, at in term.given.items() if at.room == NO_ROOM
    }
    with django_assert_max_num_queries(50) as queries:
        store_problem(plan, term)
    assert [query["sql"] for query in queries if query["sql"].startswith(("INSERT", "UPDATE", "DELETE"))] == []


def test_a_downloaded_workbook_changes_nothing_and_keeps_rules_that_are_off(ruled, chair):
    ruled.rules.filter(kind="avoid_rooms").update(active=False)
    ruled.professors.filter(name="Ada").update(active=False)
    term = read_records(ruled)
    _, preview = preview_files(chair, {"term.xlsx": termfiles.term_workbook(term)}, ruled)
    assert (preview.errors, preview.target.changes) == ([], [])
    import_files(chair, termfiles.term_csvs(term.with_settings(allow_staff=True)), ruled)
    assert (ruled.rules.count(), read_records(ruled).rules) == (len(RULES), term.rules)


def test_a_table_of_rules_takes_the_place_of_the_stored_ones(ruled, chair):
    rules = (replace(RULES["days"], weight=None), RULES["sinks"], Rule("same_days", classes=("LAB 1",), weight=3))
    kept = row_of(ruled, "days").pk
    upload, preview = preview_files(chair, termfiles.term_csvs(term_with_rules(*rules)), ruled)
    assert [preview.target.tally(each) for each in ("created", "changed", "removed")] == ["1 rule", "1 rule", "4 rules"]
    confirm_upload(chair, upload, preview.token)
    assert read_records(ruled).rules == rules
    assert ruled.rules.first().pk == kept
    import_files(chair, {"term.xlsx": termfiles.term_workbook(replace(term_with_rules(), rules=()))}, ruled)
    assert not ruled.rules.exists()


def test_files_without_a_table_of_rules_keep_them_and_switch_off_those_left_with_nothing(ruled, chair):
    term = term_with_rules()
    older = replace(term, rules=(), rooms=term.rooms[1:], sections=term.sections[:3])
    upload, preview = preview_files(chair, termfiles.term_csvs(older), ruled)
    assert preview.target.rules_off == [RULES["order"], RULES["hall"]]
    confirm_upload(chair, upload, preview.token)
    assert rules_off(ruled) == {"order", "hall"}
    assert read_records(ruled).rules == preview.target.problem.rules
    assert ruled.log.get(action="switched off").subject == "2 rules"


def test_an_export_that_drops_a_section_switches_off_its_rule(db):
    admin = make_user("admin")
    plan = import_files(admin, export(), department=None, department_name="Mathematics").imported_into
    for classes in (["MATH 140/002"], ["MATH 140/002", "MATH 220"]):
        save_record(admin, Row(plan=plan, kind="avoid_times", when="Saturday"), {"classes": classes})
    import_files(admin, export(ROWS[:1] + ROWS[2:]), plan)
    assert plan.rules.count() == 2
    assert [each.classes for each in read_records(plan).rules] == [("MATH 220",)]


def test_a_draft_hears_of_a_new_rule_and_takes_it_in(ruled, chair):
    draft = open_draft(chair, make_schedule(ruled))
    assert find_updates(draft) == []
    save_record(chair, Row(plan=ruled, kind="spread_sections", weight=5))
    assert find_updates(draft) == ["1 rule added"]
    assert problem_of(update_draft(chair, draft)).rules == read_records(ruled).rules


def test_a_section_that_needs_no_room_still_needs_none_in_a_workbook_and_next_term(ruled, chair):
    term = term_with_rules()
    online = replace(term.sections[0], given=Placement(room=NO_ROOM))
    import_files(
        chair, {"a.xlsx": termfiles.term_workbook(replace(term, sections=(online, *term.sections[1:])))}, ruled
    )
    report, _ = roll_forward(chair, ruled, Term(name="Fall 2027"))
    assert read_records(report.plan).sections[0] == online
