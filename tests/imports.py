"""Files to import, and importing them in one step."""

from pathlib import Path

from scheduler.domain.imports import change_choices, confirm_upload, preview_upload, start_upload

LAYOUTS = Path(__file__).parent / "data" / "layouts"
EXPORTS = sorted(path.name for path in LAYOUTS.iterdir() if path.name != "expected.csv")
HEADER = "Term,Subject,Number,Section,Credits,Instructor,Instructor ID,Days,Start,End,Room,Start date,End date"
ROWS = (
    "Fall 2026,MATH,140,001,3,Ada Byron,11,MWF,9:00am,9:50am,Hall 1,2026-08-24,2026-12-11",
    "Fall 2026,MATH,140,002,3,Ada Byron,11,MWF,10:00am,10:50am,Hall 1,2026-08-24,2026-12-11",
    "Fall 2026,MATH,220,001,3,Ada Byron,11,MWF,11:00am,11:50am,Hall 1,2026-08-24,2026-12-11",
    "Fall 2026,MATH,230,001,3,Emmy Noether,12,MWF,11:00am,11:50am,Hall 2,2026-08-24,2026-12-11",
    "Fall 2026,STAT,200,001,3,Emmy Noether,12,TR,1:00pm,2:15pm,Hall 2,2026-08-24,2026-12-11",
)
WITH_LABS = (
    "Term,CRN,Course,Section,Title,Type,Credits,Instructor,Meetings,Room",
    "Fall 2026,101,CHEM 110,01,Atoms,LEC,4,Ada Byron,MW 09:00-10:15,Hall 1",
    "Fall 2026,101,CHEM 110,01,Atoms,LAB,4,Ben Marsh,T 13:00-15:50,Lab 5",
    "Fall 2026,102,CHEM 110,02,Atoms,LEC,4,Ada Byron,MW 09:00-10:15,Hall 1",
    "Fall 2026,102,CHEM 110,02,Atoms,LAB,4,Ben Marsh,R 13:00-15:50,Lab 5",
    "Fall 2026,103,CHEM 200,01,Bonds,LEC,4,Ada Byron,TR 09:00-10:15,Hall 1",
    "Fall 2026,104,CHEM 200,70,Bonds,LEC,4,Ben Marsh,TR 18:00-19:15,Hall 2",
)


def export(rows=ROWS, header=HEADER, **replaced):
    """A small export. Each keyword's pair of texts is replaced in it."""
    text = "\n".join((header, *rows))
    for old, new in replaced.values():
        text = text.replace(old, new)
    return {"export.csv": text.encode()}


def layout(name):
    return {name: (LAYOUTS / name).read_bytes()}


def preview_files(user, files, plan=None, **choices):
    upload = change_choices(start_upload(user, files, plan), **choices)
    return upload, preview_upload(user, upload)


def import_files(user, files, plan=None, **choices):
    upload, preview = preview_files(user, files, plan, **choices)
    return confirm_upload(user, upload, preview.token)


def campus_export(**replaced):
    """Mathematics, Computing and Chemistry. The first two share Ada Byron and a class, and all use Main Hall."""
    header, *rows = (LAYOUTS.parent / "campus" / "three-departments.csv").read_text().splitlines()
    return export(rows, header, **replaced)


def import_campus(admin, files=None, **choices):
    """Gives the term's plans, by their departments' names."""
    term = import_files(admin, files or campus_export(), campus=True, **choices).imported_into.term
    return {plan.department.name: plan for plan in term.plans.all()}
