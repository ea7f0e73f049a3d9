"""Working out what an upload would do, with its choices and the records as they are now."""

from collections import Counter

from django.contrib.auth.models import User

import solver
from scheduler.domain.errors import Refused
from scheduler.domain.imports import places, terms
from scheduler.domain.imports.campus.previewing import preview_campus
from scheduler.domain.imports.choices import choices_of
from scheduler.domain.imports.outcomes import PlanImport, Preview
from scheduler.domain.imports.reading import (
    Files,
    UploadKind,
    files_of,
    has_rules_table,
    read_export,
    read_schedule,
    read_term,
    recognise,
    survey_export,
)
from scheduler.domain.problems import add_commitments, build_problem
from scheduler.models import Plan, Upload
from solver.faults import find_faults
from solver.proofs.counting import counting_reasons
from solver.rules.wording import describe
from solver.term import Term
from termfiles import BadFile, registrar
from termfiles.registrar.proposals.oddities import own_schedule


def preview_upload(user: User, upload: Upload) -> Preview:
    """Saves nothing. Raises ``Refused`` once the upload is imported."""
    if upload.imported_into_id:
        raise Refused(f"{upload} has been imported already.")
    files, choices = files_of(upload), choices_of(upload)
    preview = Preview(recognise(files), choices, places.find_department(upload, choices))
    try:
        if choices.campus:
            preview_campus(preview, user, files)
        elif preview.kind == UploadKind.TERM:
            _preview_term(preview, upload, files)
        elif not (preview.kind == UploadKind.SCHEDULE and _preview_schedule(preview, upload, files)):
            preview.kind = UploadKind.EXPORT
            _preview_export(preview, user, upload, files)
    except BadFile as error:
        preview.errors += error.messages
    if preview.target:
        _check(preview, preview.target)
    return preview


def _plan(preview: Preview, found_as: str, opened_from: Plan | None) -> Plan:
    name = places.name_term(found_as, preview.choices, opened_from)
    return places.find_plan(preview.department, name, preview.choices)


def _doubts(warnings: list[str]) -> list[registrar.Note]:
    return [registrar.Note(registrar.Kind.FILE, text) for text in warnings]


def _preview_term(preview: Preview, upload: Upload, files: Files) -> None:
    problem, warnings = read_term(files)
    with_rules = bool(problem.rules) or has_rules_table(files)
    preview.target = terms.replace_records(_plan(preview, "", upload.opened_from), problem, with_rules)
    preview.notes = _doubts(warnings)


def _preview_schedule(preview: Preview, upload: Upload, files: Files) -> bool:
    plan = _plan(preview, "", upload.opened_from)
    if not (plan.pk and (read := read_schedule(files, build_problem(plan)))):
        return False
    preview.target, preview.notes = terms.add_schedule(plan, read[0]), _doubts(read[1])
    return True


def _preview_export(preview: Preview, user: User, upload: Upload, files: Files) -> None:
    choices, survey = preview.choices, survey_export(files, preview.choices)
    names = survey.term_names(choices.subjects)
    chosen = choices.term if choices.term in names else names[-1] if names else None
    plans = {name: _plan(preview, name, upload.opened_from if name == chosen else None) for name in names}
    history = [] if chosen is None else places.find_history(plans[chosen], survey.dates[chosen], plans.values())
    reading = read_export(files, choices, chosen, history)
    preview.reading, preview.notes, preview.errors = reading, list(reading.notes), list(reading.errors)
    if reading.target:
        preview.target = terms.merge_export(plans[reading.target.name], reading.target, choices)
        preview.history = [terms.keep_as_history(plans[each.name], each, choices) for each in reading.others]
        for part in preview.terms:
            part.dates = places.dates_to_store(user, part.plan.term, survey.dates[part.found_as])


def _check(preview: Preview, target: PlanImport) -> None:
    names = Counter(part.plan.term.name.casefold() for part in preview.terms)
    for part in preview.terms:
        name = part.plan.term.name
        if name and names.pop(name.casefold(), 0) > 1:
            preview.errors.append(f"Two terms in the file are both named {name}. Give each its own name.")
        faults = [fault for each in part.plans if each.changes for fault in find_faults(each.problem)]
        preview.errors += [f"{fault.text} Mend it in the file or in {name}." for fault in faults[:20]]
    if not preview.errors and target.does_something and not target.known_valid and not target.parts:
        problem = add_commitments(target.plan, target.problem)
        score = solver.score(problem, target.schedule or own_schedule(problem))
        target.exceptions = list(map(describe, score.exceptions))
        if preview.kind == UploadKind.SCHEDULE:
            target.doubts += map(describe, score.hard_violations)
        elif not score.valid:
            target.obstacles = [reason.text for reason in counting_reasons(Term.of(problem))]
