import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

import solver
from scheduler.domain.grids import GRIDS, Row, Sent, Unsaved, fingerprint, read_cells, save_grid
from scheduler.domain.problems import build_problem, read_records
from termfiles.pasted import read_pasted
from tests.builders import at
from tests.web import DEMO, make_plan, make_user

HEADINGS = "course|section|professor|meetings\n"


@pytest.fixture
def user(db):
    return make_user("admin")


@pytest.fixture
def empty(db):
    return make_plan(department="Art")


def rows_of(text, noun="section"):
    pasted = read_pasted(text.replace("|", "\t"), GRIDS[noun].table)
    return [Row(n, dict(zip(pasted.columns, cells, strict=True))) for n, cells in enumerate(pasted.rows, 1)]


def opened(plan, noun="section"):
    return {key: fingerprint(cells) for key, cells in read_cells(plan, GRIDS[noun]).items()}


def save(user, plan, rows, noun="section", accepted=(), read=None):
    """Agrees to the notes, and gives them as one text."""
    rows = rows_of(rows, noun) if isinstance(rows, str) else rows
    sent = Sent(rows, opened(plan, noun) if read is None else read, set(accepted))
    try:
        save_grid(user, plan, GRIDS[noun], sent)
    except Unsaved as error:
        if error.troubles:
            raise
        sent.agreed = error.digest
        save_grid(user, plan, GRIDS[noun], sent)
        return "\n".join(line for note in error.notes for line in (note.text, *note.items))
    return ""


def troubles(*args, **options):
    with pytest.raises(Unsaved) as raised:
        save(*args, **options)
    return {(each.row, each.column): each for each in raised.value.troubles}


def edit(plan, record, noun="section", number=1, **cells):
    return Row(number, cells, record.pk, read_cells(plan, GRIDS[noun])[record.pk])


def start_is_valid(plan):
    problem = build_problem(plan)
    return solver.score(problem, problem.given).valid


def test_sections_alone_make_a_term_whose_start_is_valid(user, empty):
    text = (DEMO / "math-cs-department/sections.csv").read_text()
    with pytest.raises(Unsaved, match=r"Add 41 courses.* Add 37 professors"):
        save_grid(user, empty, GRIDS["section"], Sent(rows_of(text)))
    assert not empty.courses.exists()
    save(user, empty, text)
    assert start_is_valid(empty)
    before = read_records(empty)
    assert save(user, empty, text) == ""
    assert (read_records(empty), len(before.sections), empty.log.count()) == (before, 85, 1)


def test_every_column_of_the_term_files_is_stored(user, empty, full_plan):
    save(user, empty, (DEMO / "sciences-department/sections.csv").read_text())
    ours, theirs = (list(read_cells(plan, GRIDS["section"]).values()) for plan in (empty, full_plan))
    blanked = {"credits": "", "title": ""}
    assert [each | blanked for each in ours] == [each | blanked for each in theirs]


@pytest.mark.parametrize("noun", GRIDS)
def test_what_a_grid_shows_reads_back_unchanged(user, full_plan, noun):
    before, cells = read_records(full_plan), read_cells(full_plan, GRIDS[noun])
    assert save(user, full_plan, [Row(n, each) for n, each in enumerate(cells.values())], noun) == ""
    assert read_records(full_plan) == before and not full_plan.log.exists()


def test_labs_staff_rooms_and_undecided_times_get_what_a_run_needs(user, empty):
    notes = save(
        user,
        empty,
        """course|professor|meetings|room|enrollment|credits
        BIO-1-A|Ann|MWF 9-9:50|Sci 1|45|
        bio 1|Bo & Cy|TR 9-10:15|SCI1||
        BIO 2|Staff|online|||
        BIO 1 lab|Ann|T 1-3:50pm|||
        BIO 3|TBA|TBA|||4""",
    )
    problem = read_records(empty)
    assert [str(each.key) for each in problem.sections] == ["BIO 1/A", "BIO 1/B", "BIO 2/A", "BIO 1 lab/A", "BIO 3/A"]
    assert {each.name: each.credit_target for each in problem.professors} == {"Ann": 4, "Bo": 1.5, "Cy": 1.5}
    assert [(room.name, room.seats) for room in problem.rooms] == [("Sci 1", 45)]
    assert "Allow Staff" in notes and "standard time slots" in notes
    empty.refresh_from_db()
    problem = build_problem(empty)
    chosen = {problem.sections[3].key: at("Ann", "T 13:00-15:50", "Sci 1")}
    chosen[problem.sections[4].key] = at("Staff", "MTWR 08:00-08:50", "Sci 1")
    assert solver.score(problem, {**problem.given, **chosen}).valid


def test_every_mistake_is_found_at_its_cell_and_nothing_is_saved(user, empty):
    text = "course|section|meetings|enrollment|dates\nA 1|1|MWF 9-10||\nA 1|2|lunch|many|soon\n|3|||\nA 1|01|M 1-2||"
    found = troubles(user, empty, text)
    assert set(found) == {(2, "meetings"), (2, "enrollment"), (2, "dates"), (3, "course"), (4, "meetings")}
    assert "MWF 10:10-11:00" in found[2, "meetings"].text and "Row 1" in found[4, "meetings"].text
    assert set(troubles(user, empty, "course|professor|pinned\nA 1|Al (60%); Bo (30%)|room")) == {
        (1, "professor"),
        (1, "pinned"),
    }
    assert not (empty.courses.exists() or empty.log.exists())


@pytest.mark.parametrize("noun", ["section", "professor"])
def test_a_name_that_is_nearly_known_is_asked_about(user, empty, noun):
    empty.professors.create(name="J. Smith", credit_target=9)
    text = "course|professor\nA 1|Smith, J" if noun == "section" else "name|target\nSmith, J|3"
    same, other = troubles(user, empty, text, noun)[1, "professor"].mends
    assert same.value == "J. Smith"
    save(user, empty, text, noun, accepted=[other.token])
    assert empty.professors.count() == 2


def test_rows_without_labels_are_not_doubled_unless_asked(user, empty):
    text = HEADINGS + "A 1||Ann|MW 9-10:15\nA 1|||\nA 1|||\n"
    save(user, empty, text + "A 1||Ann|MW 9-10:15")
    assert "Leave out 3 rows" in save(user, empty, text)
    assert empty.sections.count() == 3
    notes = save(user, empty, text, accepted=["further sections", "raise targets"])
    assert [each.label for each in empty.sections.all()] == ["001", "002", "003", "004", "005", "006"]
    assert "Ann (target: 3, needs 6)" in notes and empty.professors.get().credit_target == 6


def test_another_editors_change_is_kept_or_asked_about(user, empty):
    save(user, empty, HEADINGS + "A 1|1|Ann|MW 9-10:15\nA 1|2|Ann|TR 9-10:15")
    (first, second), read = empty.sections.all(), opened(empty)
    mine, clashing = edit(empty, first, enrollment="20"), edit(empty, first, crn="2")
    gone = edit(empty, second, crn="3")
    save(user, empty, [edit(empty, first, crn="1")])
    save(user, empty, [mine])
    second.delete()
    assert "deleted" in troubles(user, empty, [gone])[1, "course"].text
    assert (1, "crn") in troubles(user, empty, "course|section|crn\nA 1|1|2", read=read)
    theirs, keep = troubles(user, empty, [clashing])[1, "crn"].mends
    assert (theirs.value, *empty.sections.values_list("crn", "enrollment")) == ("1", ("1", 20))
    save(user, empty, [clashing], accepted=[keep.token])
    assert empty.log.first().changes == [["A 1/1: CRN", "1", "2"]]
    assert empty.sections.get().revision == first.revision + 3


def test_an_edit_to_one_name_of_a_class_reaches_the_others(user, empty):
    save(user, empty, "course|section|meetings|cross-listed with\nA 1|1|MW 9-10:15|B 1-001\nB 1|1|MW 9-10:15|A 1/1")
    first, second = empty.sections.all()
    assert (first.cross_listed_with, second.cross_listed_with) == (None, first)
    save(user, empty, [edit(empty, second, meetings="TR 1-2:15pm")])
    assert {each.meetings for each in empty.sections.all()} == {"TR 13:00-14:15"}
    save(user, empty, [edit(empty, second, meetings="MW 9-10:15", cross_listed_with="")])
    assert [each.meetings for each in empty.sections.filter(cross_listed_with=None)] == [
        "TR 13:00-14:15",
        "MW 09:00-10:15",
    ]


def test_a_record_is_renamed_in_the_open_and_never_onto_another(user, plan):
    ada, other = plan.professors.all()[:2]
    assert (
        "already"
        in troubles(user, plan, [edit(plan, ada, "professor", professor=other.name)], "professor")[1, "professor"].text
    )
    renaming = edit(plan, ada, "professor", professor="Lovelace", courses="cmpsc101; CMPSC 122", morning="Least")
    assert "Ada becomes Lovelace" in save(user, plan, [renaming], "professor")
    ada.refresh_from_db()
    assert (ada.name, ada.morning, list(map(str, ada.courses.all()))) == (
        "Lovelace",
        "least",
        ["CMPSC 101", "CMPSC 122"],
    )


def test_professors_and_rooms_are_checked_as_their_forms_check_them(user, empty):
    text = "name|target|email|release|can teach\nStaff|3|||\nAl||||\nBo|3|nope||X 1\nCy|3||4|"
    wrong = {(1, "professor"), (2, "credit_target"), (3, "email"), (3, "courses"), (4, "release_credits")}
    assert set(troubles(user, empty, text, "professor")) == wrong
    assert set(troubles(user, empty, f"room|seats\nnone|3\n{'x' * 201}|-1", "room")) == {
        (1, "room"),
        (2, "room"),
        (2, "seats"),
    }
    save(user, empty, 'Room|Capacity|Features\nSci 1|1,200|"sinks\nhoods"', "room")
    assert list(empty.rooms.values_list("seats", "features")) == [(1200, ["sinks", "hoods"])]


def test_more_rows_take_no_more_queries(user):
    def queries(size):
        plan = make_plan(department=str(size))
        text = HEADINGS + "".join(f"C {n // 2}||P{n}|MWF 9-9:50\n" for n in range(size))
        with CaptureQueriesContext(connection) as made:
            save(user, plan, text)
        assert plan.sections.count() == size
        return len(made)

    assert queries(4) == queries(200)


def test_what_is_the_campuses_is_not_changed_in_a_department(user, empty):
    shared = empty.term.campus_rooms.create(name="Hall", seats=90)
    empty.rooms.create(name="Hall", seats=90, joined_to=shared)
    assert "campus's" in troubles(user, empty, "room|seats\nHall|20", "room")[1, "seats"].text


def test_a_registrars_spellings_and_its_row_for_each_meeting(user, empty):
    text = """course|section|professor|meetings|xlist
        Mathematics 140|MATH 140-001 - Calculus|Lee, Ann (0071) [Primary, 100%]|M 9-9:50|Also STAT 1-A
        MATH-140-001|001|Bo Ek|W 2-3:40pm|
        STAT 1|A|||
        STAT 1|B|Cy|Does Not Meet|
        STAT 2|A|Cy|TR 9-10:15|
        STAT 3|A|Cy|TR 9-10:15|"""
    found = troubles(user, empty, text)
    assert set(found) == {(2, "meetings"), (2, "professor")}
    assert "STAT 2/A and STAT 3/A" in save(user, empty, text, accepted=[found[2, "meetings"].mends[-1].token])
    first, second, third, *_ = read_records(empty).sections
    assert (str(first.key), first.given.professors) == ("MATH 140/001", ("Ann Lee", "Bo Ek"))
    assert (str(first.given.meetings), str(third.given.meetings)) == ("M 09:00-09:50; W 14:00-15:40", "none")
    assert (second.cross_listed_with, empty.courses.first().title) == ((first.key,), "Calculus")
