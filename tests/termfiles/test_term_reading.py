import io
import zipfile
from decimal import Decimal

import pytest

from solver import STAFF, UNTIMED, Pin, SectionKey
from termfiles import BadFile, FileWarning, holds_term, parse_term, read_term, template_workbook, term_workbook
from termfiles.errors import MAX_MESSAGES
from termfiles.tables import xlsx_bytes
from tests import builders
from tests.termfiles.small_term import FILES, errors, folder, term, uploads, warnings

SECTIONS = "course,section,professor,meetings,room,pinned,cross_listed_with\n"


def test_a_plain_term():
    assert term() == builders.problem(
        [builders.professor("Ada", likes="hnl"), builders.professor("Grace")],
        [builders.course("CS 1", "Ada Grace", incompatible=("CS 1",))],
        [builders.section("CS 1", "Ada", "MWF 09:00-09:50", label="001"), builders.section("CS 1", label="002")],
        ["MWF 09:00-09:50", "TR 13:00-14:15"],
    )


def test_a_term_as_people_type_it_reads_like_a_clean_one():
    assert term() == term(
        professors="Our professors\n\nEvening;Credit Target;NAME;Morning;afternoon\nLeast;3,0;Ada;HIGHEST;normal\n"
        ";;;;\n-;3;Grace\n",
        courses='Course,Credits,Professors,Incompatible\nCS 1,3,"ada, grace",cs1\n',
        time_slots="credits\tmeetings\n3\tMon Wed Fri 9-9:50\ncredits\tmeetings\n3.00\tTuTh 1–2:15pm\n",
        sections="course,section,instructor,meetings\ncs 1,001,ADA,MWF 9am-9:50am\nCS 1,002,,TBA\n",
    )


def test_pins_teams_and_cross_listings():
    rows = "CS 1,001,Ada,M 9-10,,yes,\nCS 1,002,staff,M 9-10,A1,Yes,\nCS 1,003,Ada (75%); Grace (25%),none,,time,\n"
    first, second, third, fourth = term(sections=f"{SECTIONS}{rows}CS 1,004,,,,no,cs 1-3").sections
    assert (first.pinned, second.pinned, fourth.pinned) == ({Pin.PROFESSOR, Pin.TIME}, set(Pin), set())
    assert second.given.professors == (STAFF,)
    assert (third.given.professors, third.shares, third.given.meetings) == (("Ada", "Grace"), (75, 25), UNTIMED)
    assert fourth.cross_listed_with == (SectionKey("CS 1", "003"),)


def test_room_features_match_in_any_case():
    problem = term(
        courses="course,credits,professors,room_features\nCS 1,3,Ada,sinks; Hood",
        rooms='room,seats,features\nA,9,Sinks; hood\nB,9,"SINKS, HOOD"',
    )
    assert problem.rooms[0].features == problem.rooms[1].features == problem.courses[0].room_features


def test_all_errors_come_at_once_with_their_place_and_value():
    found = errors(
        professors="professor,credit_target,morning\nAda,lots,higest\nGrace,3\n\nGrace,3",
        courses="course,credits,professors\nCS 1,3,Ada; Grase",
        sections=f"{SECTIONS}CS 1,1,Ada,MWF,,yes\nCS 1,2,Ada (70%); Grace (20%)\nCS 1,3,,,,time\nCS 1,4,,,,,CS 9/1",
    )
    expected = [
        ("professors.csv, row 2, column credit_target", '"lots" is not a number'),
        ("professors.csv, row 2, column morning", 'Did you mean "highest"?'),
        ("sections.csv, row 2, column meetings", '"MWF"'),
        ("professors.csv, row 5, column professor", "also in row 3"),
        ("courses.csv, row 2, column professors", 'Did you mean "Grace"?'),
        ("sections.csv, row 3, column professor", "90%"),
        ("sections.csv, row 4, column pinned", "no time is given"),
        ("sections.csv, row 5, column cross_listed_with", "CS 9/1"),
    ]
    for message, (where, words) in zip(found, expected, strict=True):
        assert message.startswith(f"{where}: ") and words in message


def test_errors_are_capped():
    found = errors(time_slots="meetings,credits\n" + "never,3\n" * 200)
    assert len(found) == MAX_MESSAGES and "151 more" in found[-1]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"courses": None}, "lacks courses.csv"),
        ({"sections": ""}, "sections.csv lists no sections"),
        ({"time_slots": "meetings,credits"}, "time_slots.csv lists no time slots"),
        ({"time_slots": "M 9-10,3"}, "no header row"),
        ({"time_slots": "meetings\nM 9-10"}, "lacks credits"),
        ({"time_slots": "meetings,credits,Credits\nM 9-10,3,4"}, "2 times"),
        ({"time_slots": "meetings,credits\nM 9-10,1,5"}, 'row 2: "5" stands to the right'),
        ({"time_slots": "meetings,credits\nnone,3"}, "not a time"),
        ({"sections": "course,section,pined\nCS 1,1,yes"}, "Rename it to pinned"),
        ({"sections": "course,section\nCS 1,"}, "row 2, column section: it is blank"),
        ({"settings": "setting,value\ntolerence,2"}, "nearest name is tolerance"),
        ({"settings": "setting,value\nS1,2\nweight_S1,3"}, "already set in row 2"),
        ({"settings": "setting,value\nH4,2"}, "row 2, column value: H4 is not a rule with a weight"),
        ({"settings": "setting,value\nafternoon_starts,18:00"}, "row 2, column value: The evening starts before"),
        ({"rooms": "room,seats\nA,many"}, "rooms.csv, row 2, column seats"),
    ],
)
def test_one_fault_gives_one_message(change, words):
    (message,) = errors(**change)
    assert words in message


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"time_slots": "meetings,credits,notes\nM 9-10,3,x"}, '"notes" is not a column'),
        ({"time_slots": ",meetings,credits\n1,M 9-10,3"}, "column 1 has no heading"),
        ({"professors": FILES["professors"] + "Total,6"}, "row 4 looks like a row of totals"),
        ({"roms": "room,seats\nA,1"}, "nearest name is rooms"),
        ({"rooms": ""}, "rooms.csv has no rows"),
    ],
)
def test_nothing_is_ignored_silently(change, words):
    (message,) = warnings(**change)
    assert words in message


def test_warnings_reach_a_caller_who_did_not_ask(tmp_path):
    with pytest.warns(FileWarning, match="blocked_times"):
        read_term(folder(tmp_path, bloked_times="name,meetings", result="a,b"))


@pytest.mark.parametrize("name", ["S7", "s7", "weight_S7", "weight.S7", "Weight S7", "S7 weight", "weights.S7"])
def test_spellings_of_a_weight(name):
    assert term(settings=f"setting,value\n{name},0").settings.weights == {"S7": 0}


def test_spellings_of_settings():
    rows = "Tolerance;0,5\nstaff_allowed;TRUE\nstaff;70\nmax sections at once;4\nafternoon_start;1pm\nevening;18:00"
    settings = term(settings=f"setting;value\n{rows}").settings
    assert vars(settings) == {
        "weights": {"staff": 70},
        "tolerance": Decimal("0.5"),
        "afternoon_starts": 13 * 60,
        "evening_starts": 18 * 60,
        "allow_staff": True,
        "max_at_once": 4,
    }


def test_a_zipped_folder_and_renamed_uploads():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, data in uploads().items():
            archive.writestr(f"Fall/{name}", data)
            archive.writestr(f"__MACOSX/Fall/._{name}", b"\0\5\26\7")
    renamed = uploads(time_slots=None, courses=None) | {
        "Time Slots (1).xlsx": xlsx_bytes({"Sheet1": [row.split(",") for row in FILES["time_slots"].splitlines()]}),
        "Fall - courses.CSV": FILES["courses"].encode(),
    }
    assert parse_term({"fall.zip": file.getvalue()}) == parse_term(renamed) == term()


def test_a_table_given_twice_is_refused():
    with pytest.raises(BadFile, match="both give courses"):
        parse_term(uploads() | {"courses (1).csv": FILES["courses"].encode()})


def test_a_missing_or_empty_term_says_what_is_missing(tmp_path):
    with pytest.raises(BadFile, match="does not exist"):
        read_term(tmp_path / "nowhere")
    with pytest.raises(BadFile, match=r"lacks professors\.csv, courses\.csv, time_slots\.csv and sections\.csv"):
        read_term(tmp_path)
    with pytest.raises(BadFile, match="sheet sections lists no sections"):
        parse_term({"template.xlsx": template_workbook()}, warn=pytest.fail)


def test_a_term_is_told_from_an_export():
    assert holds_term(uploads()) and holds_term({"any.xlsx": term_workbook(term())})
    assert not holds_term({"sections.csv": b"Subject,Course,Days\nCS,1,MWF"})
