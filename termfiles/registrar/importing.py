"""From files and a user's choices to terms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from solver.rules.wording import join_names
from termfiles.errors import quoted
from termfiles.names import squeeze
from termfiles.registrar.cells.codes import subject_of
from termfiles.registrar.identities import settle_names
from termfiles.registrar.proposals.evidence import Evidence
from termfiles.registrar.proposals.oddities import own_schedule
from termfiles.registrar.proposals.term import complete, outline
from termfiles.registrar.results import Choices, Import, ImportedTerm, Kind, Note
from termfiles.registrar.roles import Role
from termfiles.registrar.rows.joining import join_rows
from termfiles.registrar.rows.offerings import Offering
from termfiles.registrar.samples import Sources, find_sources, pick_samples
from termfiles.registrar.sheets import find_tables, open_exports, read_table, unread_files
from termfiles.registrar.terms import Offered, find_term, sort_into_terms
from termfiles.tables import Sheet
from termfiles.term_reading import parse_term


def read_import(files: Mapping[str, bytes], choices: Choices = Choices()) -> Import:  # noqa: B008
    """Exports, or a term's own tables, by file name. Raises ``BadFile`` for what no other choice could mend."""
    if (sheets := open_exports(files)) is None:
        return _whole_term(files, choices)
    return finish_import(gather_sections(sheets, choices.mappings), choices)


class Gathered(NamedTuple):
    """The files' sections by term, with nothing chosen or proposed yet. ``finish_import`` uses it up."""

    found: Import
    terms: list[Offered]
    left_out: list[list[Offering]]  # for each term
    notes: list[Note]
    sources: Sources


def gather_sections(sheets: list[Sheet], mappings: Mapping[str, Mapping[int, Role]]) -> Gathered:
    """The slow half of reading exports, for a caller whose choices depend on what they hold."""
    notes: list[Note] = []
    tables = list(find_tables(sheets, mappings, notes.append))
    found = Import(layouts=tuple(table.layout for table in tables))
    if errors := unread_files(tables):
        return Gathered(replace(found, errors=tuple(errors)), [], [], notes, {})
    readings, doubts = zip(*(read_table(table, mappings) for table in tables), strict=True)
    found = Import(layouts=tuple(each.table.layout for each in readings), doubts=tuple(chain(*doubts)))
    notes += [note for reading in readings for note in reading.notes]
    sources = find_sources(readings, sheets)
    terms, left_out = sort_into_terms([reading.rows for reading in readings]), []
    for term in terms:
        term.offerings, others = join_rows(term.offerings)
        left_out.append(others)
    counts = Counter(subject_of(each.course) for term in terms for each in term.offerings if not each.whole)
    found = replace(found, term_names=tuple(term.name for term in terms), subjects=dict(sorted(counts.items())))
    return Gathered(found, terms, left_out, notes, sources)


def finish_import(gathered: Gathered, choices: Choices) -> Import:
    found, terms, _, notes, sources = gathered
    if found.errors:
        return found
    _keep_subjects(gathered, choices.subjects)
    target = _target(terms, choices.term, notes)
    if errors := _bad_choices(found, target, choices):
        return replace(found, errors=tuple(errors), notes=tuple(notes))
    terms = [term for term in terms if term.offerings]
    imported = _propose(terms, choices, notes)
    chosen = next(each for each, term in zip(imported, terms, strict=True) if term is target)
    notes.sort(key=lambda note: (note.file, note.row or 0))
    samples = tuple(pick_samples(target.offerings if target else (), chosen.problem, sources))
    return replace(found, terms=tuple(imported), target=chosen, notes=tuple(notes), samples=samples)


def _whole_term(files: Mapping[str, bytes], choices: Choices) -> Import:
    warnings: list[str] = []
    problem = parse_term(files, warn=warnings.append)
    if choices.subjects:
        warnings.append("A term's own tables are taken whole, so the choice of subjects was not used.")
    term = ImportedTerm(choices.term or "", None, problem, own_schedule(problem))
    subjects = dict(Counter(subject_of(section.course) for section in problem.sections))
    return Import((), (term.name,), subjects, (term,), term, tuple(Note(Kind.FILE, text) for text in warnings))


def _keep_subjects(gathered: Gathered, subjects: Sequence[str]) -> None:
    wanted = set(map(squeeze, subjects))
    for term, others in zip(gathered.terms, gathered.left_out, strict=True):
        term.offerings, left_out = (
            [each for each in found if not wanted or squeeze(subject_of((each.whole or each).course)) in wanted]
            for found in (term.offerings, others)
        )
        gathered.notes.extend(note for section in left_out for note in section.told(term.name))


def _target(terms: Sequence[Offered], name: str | None, notes: list[Note]) -> Offered | None:
    if name and len(terms) == 1 and not terms[0].name:
        terms[0].name = name
    if name:
        return find_term(terms, name)
    offered = [term for term in terms if term.offerings]
    if len(offered) > 1:
        names = join_names([term.name or "an unnamed term" for term in offered])
        notes.append(Note(Kind.TERM, f"The files hold {names}. None was chosen, so the last of these is imported."))
    return offered[-1] if offered else None


def _bad_choices(found: Import, target: Offered | None, choices: Choices) -> list[str]:
    if not found.subjects:
        return [f"{join_names([each.where for each in found.layouts])}: no row gives a section that is running."]
    known = set(map(squeeze, found.subjects))
    errors = [
        f"No section has the subject {quoted(subject)}. Choose among {join_names(list(found.subjects))}."
        for subject in choices.subjects
        if squeeze(subject) not in known
    ]
    if choices.term and not target:
        errors.append(f"No one term is named {quoted(choices.term)}. Choose among {join_names(found.term_names)}.")
    elif target and not target.offerings and not errors:
        errors.append(f"{target.name} has no running section in the chosen subjects. Choose another term or subject.")
    return errors


def _propose(terms: Sequence[Offered], choices: Choices, notes: list[Note]) -> list[ImportedTerm]:
    settle_names([section for term in terms for section in term.offerings], notes.append)
    known = {course.name: course for problem, _ in choices.history for course in problem.courses}
    outlines = [outline(term, known) for term in terms]
    evidence = Evidence([*((problem, problem.given) for problem in outlines), *choices.history])
    imported = [complete(term, problem, evidence, notes.append) for term, problem in zip(terms, outlines, strict=True)]
    notes += [note for term in terms for section in term.offerings for note in section.told(term.name)]
    return imported
