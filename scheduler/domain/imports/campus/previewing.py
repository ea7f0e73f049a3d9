"""Reading a campus's export once, and working out what it would do to every department."""

from django.contrib.auth.models import User

from scheduler.domain.imports import places
from scheduler.domain.imports.campus.departments import find_filings
from scheduler.domain.imports.campus.terms import import_campus
from scheduler.domain.imports.outcomes import Preview
from scheduler.domain.imports.reading import Files, UploadKind, read_export, survey_export
from scheduler.models import Plan
from termfiles import BadFile
from termfiles.registrar.departments.owning import find_codes

MOST_CODES = 400  # each is a field of the preview's form
NOT_AN_EXPORT = "These are one department's own tables, not an export of the campus. Import them in that department."


def preview_campus(preview: Preview, user: User, files: Files) -> None:
    """Raises ``BadFile``."""
    if preview.kind == UploadKind.TERM:
        raise BadFile([NOT_AN_EXPORT])
    preview.kind, choices = UploadKind.EXPORT, preview.choices
    survey = survey_export(files, choices)
    preview.reading, codes = survey.found, find_codes(survey.departments)
    if (count := len(set(codes.values()))) > MOST_CODES:
        size = f"The file would make {count:,} departments, and the limit is {MOST_CODES}."
        raise BadFile([f"{size} Check which columns are read as the department and the subject."])
    preview.filings = find_filings(codes, choices.departments)
    by_code = {each.code: each.department for each in preview.filings}
    terms = {name: places.find_term(places.name_term(name, choices), choices) for name in survey.term_names(())}
    chosen = choices.term if choices.term in terms else next(reversed(terms), None)
    in_file = list(Plan.objects.filter(term__in=[each.pk for each in terms.values() if each.pk]))
    history = [
        schedule
        for department in dict.fromkeys(each for each in by_code.values() if each.pk)
        if chosen is not None
        for schedule in places.find_history(
            places.find_plan(department, terms[chosen].name, choices), survey.dates[chosen], in_file
        )
    ]
    reading = read_export(files, choices, chosen, history)
    preview.reading, preview.notes, preview.errors = reading, list(reading.notes), list(reading.errors)
    of_course = {course: by_code[code] for course, code in codes.items()}
    for found in reading.terms:
        part = import_campus(terms[found.name], found, of_course, choices, history=found is not reading.target)
        part.dates = places.dates_to_store(user, part.plan.term, survey.dates[found.name])
        if found is reading.target:
            preview.target = part
        else:
            preview.history.append(part)
