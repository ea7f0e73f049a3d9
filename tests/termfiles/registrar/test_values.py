from decimal import Decimal

import pytest

from termfiles.registrar import Kind
from tests.termfiles.registrar.importing import notes, read, rows, section

HEADER = "Course|Section|Credits|Instructor|Days|Start|End\n"


def teams(*written):
    found = read(HEADER + "\n".join(f"ART 100|{n}|3|{each}|||" for n, each in enumerate(written, 1)))
    return [row[2] for row in rows(found)], found


@pytest.mark.parametrize(
    ("written", "team"),
    [
        ("Rigan, Ana", "Ana Rigan"),
        ("Rigan, Ana M.", "Ana M. Rigan"),
        ("van Gipur, Mary Jo", "Mary Jo van Gipur"),
        ("Kopen, Jr., Ben", "Ben Kopen Jr."),
        ("Ben Kopen, Jr.", "Ben Kopen Jr."),
        ("Ana Rigan, Ben Kopen", "Ana Rigan; Ben Kopen"),
        ("A. Rigan, B. Kopen", "A. Rigan; B. Kopen"),
        ("Rigan, A., Kopen, B.", "A. Rigan; B. Kopen"),
        ("Rigan/Kopen/Milar", "Rigan; Kopen; Milar"),
        ("Rigan, Ana [Primary, 75%]; Kopen, Ben [25%]", "Ana Rigan (75%); Ben Kopen (25%)"),
        ("Rigan (33%); Kopen (33%); Milar (34%)", "Rigan; Kopen; Milar"),
        ("Ana Rigan; Staff", "Ana Rigan"),
        ("Ana Rigan, Staff", "Ana Rigan"),
        ("MATH Staff", ""),
        ("N/A", ""),
        ("Wagstaff", "Wagstaff"),
        ("Dr. Rigan and Prof Kopen", "Rigan; Kopen"),
        ("Na, Li", "Li Na"),
    ],
)
def test_people(written, team):
    assert teams(written)[0] == [team]


def test_the_column_settles_what_a_comma_means():
    assert teams("Rigan", "Kopen", "Rigan, Kopen")[0][-1] == "Rigan; Kopen"
    names, found = teams("Rigan, Ana", "Kopen, Ben", "Garcia Lopez, Ana Maria")
    assert names[-1] == "Ana Maria Garcia Lopez"
    assert [row for row, _ in notes(found, Kind.NAME)] == [4]


def test_an_id_tells_people_apart_and_joins_spellings():
    names, found = teams("Ana Rigan (101)", "Ana Rigan (102)", "Ben Kopen (0103)", "Benjamin Kopen (103)", "BEN KOPEN")
    assert names == ["Ana Rigan (101)", "Ana Rigan (102)", "Ben Kopen", "Ben Kopen", "Ben Kopen"]
    assert found.target.campus_ids["Ana Rigan (102)"] == "102"
    assert len(notes(found, Kind.NAME)) == 2


def test_a_name_with_no_id_in_two_subjects_is_flagged():
    found = read(HEADER + "ART 100|1|3|Rigan|||\nMUS 100|1|3|Rigan|||")
    assert "Rigan, who teaches in ART and MUS" in notes(found, Kind.NAME)[0][1]


@pytest.mark.parametrize(
    ("written", "reported"),
    [
        ("MW|11:00AM|12:15AM", "must end after it starts"),
        ("MW|7|9:45", "could start in the morning or evening"),
        ("MW||", "has days but no time"),
        ("|9:00|9:50", "has a time but no days"),
        ("MXQ|9:00|9:50", "is not a list of days"),
        ("MW|9:00|", "lacks a start or an end"),
    ],
)
def test_a_doubtful_time_is_reported_and_left_out(written, reported):
    found = read(HEADER + f"ART 100|1|3|Rigan|TR|9:00|10:15\nART 100|2|3|Rigan|{written}")
    assert rows(found)[1][3] == "none"
    [(row, reason)] = notes(found, Kind.TIME)
    assert (row, reported in reason) == (3, True)


def test_an_unusual_time_is_kept_and_reported():
    found = read(HEADER + "ART 100|1|3|Rigan|MW|1:00AM|2:15AM")
    assert rows(found)[0][3] == "MW 01:00-02:15"
    assert "unusual time" in notes(found, Kind.TIME)[0][1]


def test_loads():
    lines = ["1|3|Ana|MW|9|10:15", "2|3|Ben|MW|9|10:15", "3|1.5|Cai|M|9|10", "4|1-6|Dee|||", "5|2 TO 4|Eli|TR|9|10:15"]
    found = read(HEADER + "\n".join(f"ART 100|{line}" for line in lines))
    assert found.target.problem.course["ART 100"].credits == 3
    assert [each.load for each in found.target.problem.sections] == [None, None, Decimal("1.5"), 0, 2]


def test_missing_credits_are_estimated_and_reported():
    found = read("Course|Section|Instructor|Meetings\nART 100|1|Rigan|MTWF 9-9:50")
    assert found.target.problem.course["ART 100"].credits == 4
    assert notes(found, Kind.CREDITS)


def test_a_section_with_only_an_exam_stays_untimed():
    found = read(
        """Course|Section|Type|Instructor|Meetings
        ART 100|1|LEC|Rigan|MW 9-10:15
        ART 100|1|TES|Kopen|R 6-7:50pm
        ART 101|1|TES|Kopen|R 6-7:50pm"""
    )
    assert rows(found) == [("ART 100", "1", "Rigan", "MW 09:00-10:15"), ("ART 101", "1", "Kopen", "none")]
    assert [row for row, _ in notes(found, Kind.EXAM)] == [3, 4]


DATED = "Course|Section|Instructor|Meetings|Start Date|End Date\n"


def test_a_row_for_one_day_is_not_a_weekly_meeting():
    found = read(DATED + "ART 100|1|Rigan|MW 9-10:15|1/11/27|4/30/27\nART 100|1|Rigan|T 8-10am|5/4/27|5/4/27")
    assert rows(found)[0][3] == "MW 09:00-10:15"


def test_the_sheet_settles_the_order_of_dates():
    found = read(DATED + "ART 100|1|Rigan|MW 9-10:15|11.01.2027|30.04.2027\nART 101|1|Kopen|TBA|11.01.2027|05.03.2027")
    assert str(section(found, "ART 101/1").dates) == "2027-01-11..2027-03-05"
    assert not notes(found, Kind.DATES)
    assert notes(read(DATED + "ART 100|1|Rigan|MW 9-10:15|01/11/2027|05/12/2027"), Kind.DATES)


def test_halves_keep_their_dates_when_no_section_runs_all_term():
    found = read(DATED + "ART 100|1|Rigan|MW 9-10:15|1/11/27|3/5/27\nART 101|1|Rigan|MW 9-10:15|3/15/27|4/30/27")
    assert all(each.dates and not each.pinned for each in found.target.problem.sections)


def test_two_sections_with_one_label_both_stay():
    found = read("CRN|Course|Section|Instructor|Meetings\n101|ART 100|1|Rigan|M 9-10\n102|ART 100|1|Kopen|T 9-10")
    assert [row[1:3] for row in rows(found)] == [("1", "Rigan"), ("1-2", "Kopen")]
    assert notes(found, Kind.SECTION)


def test_an_unknown_status_is_kept_and_reported():
    found = read("Course|Section|Status|Instructor\nART 100|1|Hold|Rigan\nART 100|2|CANC|Rigan")
    assert len(rows(found)) == 1
    assert notes(found, Kind.SECTION) == [(2, 'ART 100/1 has the unknown status "Hold", and was kept.')]


def test_c_beside_o_means_closed():
    found = read("Course|Section|Status|Instructor\nART 100|1|O|Rigan\nART 100|2|C|Rigan")
    assert (len(rows(found)), len(notes(found, Kind.SECTION))) == (2, 1)


def test_numbers_as_a_spreadsheet_formats_them():
    found = read("Subject|Number|Section|Hrs|Days|Begin|End|Instructor\nART|100.0|1|2.0|MW|1,325|1,440|Rigan")
    assert rows(found) == [("ART 100", "1", "Rigan", "MW 13:25-14:40")]
    assert found.target.problem.course["ART 100"].credits == 2


def test_a_lost_course_is_not_taken_from_another_above():
    found = read("Subject|Number|Section|Instructor\nART|100|1|Rigan\nMUS||2|Kopen\nART|#REF!|1|Milar\nART|200|1|Supan")
    assert [row for row, _ in notes(found, Kind.UNREADABLE) + notes(found, Kind.SECTION)] == [3, 4]


def test_column_groups_pair_by_their_numbers():
    found = read("Course|Section|Days 2|Time 1|Days 1|Time 2\nART 100|1|F|9-9:50|MW|1-1:50")
    assert rows(found)[0][3] == "MW 09:00-09:50; F 13:00-13:50"


@pytest.mark.parametrize(("title", "dates"), [("Fall 2026\n", "2026-08-24..2026-10-14"), ("", "None")])
def test_dates_with_no_year(title, dates):
    lines = "ART 100|1|Rigan|M 9-10|08/24-10/14\nART 110|1|Rigan|M 9-10|10/19-12/11"
    first = section(read(f"{title}Course|Section|Instructor|Meetings|Date\n{lines}"), "ART 100/1")
    assert (str(first.dates), first.cross_listed_with) == (dates, ())


def test_an_assistant_and_a_lab_with_repeated_credits_are_reported():
    header = "Course|Section|Component|Units|Instructor|Role\n"
    found = read(header + "ART 100|1|LEC|4|Rigan|PI\nART 100|1|LEC|4|Kopen|TA\nART 100|1L|LAB|4|Rigan|PI")
    assert [row[2] for row in rows(found)] == ["Rigan", "Rigan"]
    assert [row for row, _ in notes(found, Kind.NAME) + notes(found, Kind.CREDITS)] == [3, 4]


def test_remarks_and_joint_courses():
    found = read(
        """Class|Who|When|Notes
        Art 100|Rigan|M 9-10|CANCELLED
        Art 101|Rigan|T 9-10|cancel if small
        Art 310/Rel 310|Kopen|W 9-10"""
    )
    assert [row[0] for row in rows(found)] == ["ART 101", "ART 310", "REL 310"]
    assert section(found, "ART 310/001").cross_listed_with == (("REL 310", "001"),)
    assert (3, 'ART 101/001 has the remark "cancel if small", and was kept.') in notes(found, Kind.SECTION)


def test_dated_meetings_on_one_line():
    dates = "08/24/2026-12/11/2026"
    written = f"{dates} Lecture Monday 01:00PM - 02:15PM, Arts, Room 1 {dates} Laboratory Friday 01:00PM - 03:50PM"
    assert rows(read(f"Course|Faculty|Meetings\nART 100|Rigan|{written}"))[0][3] == "M 13:00-14:15; F 13:00-15:50"


def test_namesakes_may_share_a_section():
    assert teams("Kim Lee (101); Kim Lee (102)")[0] == ["Kim Lee (101); Kim Lee (102)"]


@pytest.mark.parametrize(("other", "days", "noted"), [("MWH", "TR", 1), ("H", "TR", 1), ("TTH", "R", 0)])
def test_the_column_settles_what_th_means(other, days, noted):
    found = read(HEADER + f"ART 100|1|3|Rigan|TH|9:00|10:15\nART 200|1|3|Kopen|{other}|9:00|10:15")
    assert rows(found)[0][3] == f"{days} 09:00-10:15"
    assert len(notes(found, Kind.TIME)) == noted


def test_a_second_list_of_days_follows_a_column_for_each_day():
    found = read(
        """Course|Section|Credits|Instructor|M|T|W|Th|F|Start|End|Days 2|Start 2|End 2
        ART 100|1|3|Rigan|Y|N|Y|N|N|9:00|10:15|||
        ART 100|2|3|Rigan|N|Y|N|Y|N|12:00|13:15|F|13:00|15:00"""
    )
    assert [row[3] for row in rows(found)] == ["MW 09:00-10:15", "TR 12:00-13:15; F 13:00-15:00"]


def test_a_meeting_with_labelled_parts_gives_its_room():
    dates = "Start Date: 01/18/2027 End Date: 05/01/2027"
    found = read(
        f"""Course|Section|Credits|Instructor|Meeting Times
        ART 100|1|3|Rigan|Monday,Friday 09:00 AM - 09:50 AM Type: Class Building: Fine Arts Room: 101 {dates}
        ART 100|2|3|Rigan|None - Type: Class Building: None Room: None {dates}"""
    )
    assert [row[3] for row in rows(found)] == ["MF 09:00-09:50", "none"]
    assert section(found, "ART 100/1").given.room == "Fine Arts 101"
    assert not notes(found, Kind.TIME)
