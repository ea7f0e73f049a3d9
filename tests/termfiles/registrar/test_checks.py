import pytest

from termfiles.registrar import Role
from tests.termfiles.registrar.importing import LAYOUTS, read, read_files, rows

NAMES = ["Ana Rigan", "Ben Kopen", "Cai Milar", "Dee Supan"]


def table(headers, cells):
    """Eight sections at different hours. In ``cells``, {name} varies and {hour} is the section's own."""
    lines = (f"ART {100 + n // 2}|{n % 2 + 1}|" + cells.format(name=NAMES[n % 4], hour=8 + n, n=n) for n in range(8))
    return "\n".join([f"Course|Section|{headers}", *lines])


WHEN = "MW {hour}:00-{hour}:50"
NONSENSE = {
    "One professor": ("Faculty|When", f"Fine Arts|{WHEN}", "Faculty"),
    "clash with another of their professor": ("Who|When", "{name}|MW 9:0{n}-10:15", "Who"),
    "clash with another of their room": ("Who|When|Room", "Name{n} A|MW 9:0{n}-10:15|Main", "Room"),
    "can't be read": ("Who|When", "{name}|MWF {hour}", "When"),
    "at night": ("Who|When", "{name}|M 1:0{n}am-2:00am", "When"),
    "no course has so many": ("Who|When|Credits", f"{{name}}|{WHEN}|300", "Credits"),
    "that no course has": ("Who|When|Credits", f"{{name}}|{WHEN}|45", "Credits"),
    "may name them": ("Lead|When", f"Rigan{'{name:.1}'}|{WHEN}", "Lead"),
    "their class lacks": ("Who|When|Tutorial", f"{{name}}|{WHEN}|F {{hour}}:10-{{hour}}:55", "Tutorial"),
    "can't be read as any": ("Who|Period", "{name}|Block {name:.1}", "Period"),
    "like those of courses": ("Who|When", f"Intro to {{name}}|{WHEN}", "Who"),
    "half an hour": ("Who|When", "{name}|M {hour}:00-{hour}:30", "When"),
    "a second course": ("Who|When|Course 2", f"{{name}}|{WHEN}|MUS 10{{n}}", "Course 2"),
    "It says pm": ("Who|When|AM/PM", f"{{name}}|{WHEN}|PM", "AM/PM"),
    "read as cancelled": ("Who|When|Status", f"{{name}}|{WHEN}|C", "Status"),
}


@pytest.mark.parametrize("reason", NONSENSE)
def test_nonsense_stops_and_names_its_column(reason):
    headers, cells, header = NONSENSE[reason]
    doubt = next(each for each in read(table(headers, cells)).doubts if reason in each.reason)
    assert (doubt.stops, doubt.column.header) == (True, header)
    assert doubt.column.samples[0] in str(doubt)


@pytest.mark.parametrize("reason", ["One professor", "may name them", "their class lacks"])
def test_the_roles_that_a_doubt_gives_settle_it(reason):
    text = table(*NONSENSE[reason][:2])
    (doubt,) = read(text).doubts
    assert not read(text, mappings={doubt.layout.signature: doubt.mend}).doubts


def test_the_next_most_likely_column_is_tried_unless_the_user_chose():
    text = table("Faculty|Lead|When", f"Fine Arts|{{name}}|{WHEN}")
    found = read(text)
    assert ([row[2] for row in rows(found)], found.doubts) == (NAMES * 2, ())
    assert read(text, mappings={found.layouts[0].signature: {2: Role.PROFESSOR}}).stopped


@pytest.mark.parametrize(
    ("header", "values", "role"),
    [
        ("Flg", "AAC", Role.STATUS),
        ("Eqv", ("3", "3", "2.25"), Role.LOAD),
        ("With", ("Kopen", "Rigan", ""), Role.PROFESSOR),
    ],
)
def test_an_unknown_column_that_looks_needed_is_asked_about(header, values, role):
    lines = (
        f"ART 10{n}|1|3|{name}|{value}"
        for n, (name, value) in enumerate(zip(("Rigan", "Kopen", "Milar"), values, strict=True))
    )
    (doubt,) = read("\n".join([f"Course|Section|Credits|Who|{header}", *lines])).doubts
    assert (doubt.stops, doubt.mend[4]) == (True, role)


def test_a_row_that_is_wider_than_the_header_stops():
    found = read(table("Who|When", f"{{name}}|{WHEN}") + "\nART 200|1|Holt|Eve|M 9-9:50")
    assert (found.stopped, found.doubts[0].reason.startswith("Row 10 is wider")) == (True, True)


def test_professors_as_headings_are_asked_for_in_a_column():
    (doubt,) = read("Course|Section|When\nAna Rigan\nART 100|1|M 9-10\nBen Kopen\nART 101|1|M 9-10").doubts
    assert (doubt.stops, '"Ana Rigan"' in doubt.reason) == (True, True)


def test_rooms_under_an_unknown_header_are_found():
    found = read(table("Who|When|Held In", f"{{name}}|{WHEN}|Alder 10{{n}}"))
    assert (len(found.target.problem.rooms), found.doubts) == (8, ())


def test_a_term_that_is_not_staffed_yet_is_no_nonsense():
    lines = (f"ART {100 + n}|Staff|M 9-10|{'Graduate' if n % 2 else 'Undergraduate'}" for n in range(12))
    assert not read("\n".join(["Course|Instructor|When|Level", *lines])).doubts


def test_columns_that_only_look_needed_are_not():
    cells = f"{{name}}|{WHEN}|F 1:00-2:00|Eve Holt|2026-10-0{{n}} 14:2{{n}}|North {{name:.3}}"
    assert not read(table("Who|When|Office Hours|Chair|Stamp|College", cells)).doubts


@pytest.mark.parametrize(
    "file", sorted(set(LAYOUTS.iterdir()) - {LAYOUTS / "expected.csv"}), ids=lambda file: file.name
)
def test_a_sound_export_raises_no_doubt_and_gives_three_samples(file):
    found = read_files({file.name: file.read_bytes()})
    assert (found.doubts, len(found.samples)) == ((), 3)
    for sample in found.samples:
        assert sample.sections[0].course.split()[1] in " ".join(sample.rows[0].cells)
