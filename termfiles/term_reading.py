"""Reads a term, and says all that is wrong with it at once."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TypeVar

from solver import Problem, SectionKey
from solver.classes import fixed_part
from solver.faults import Fault, find_faults
from solver.numbers import join_names
from solver.problem import Record
from solver.rules.review import idle_rules, known_names
from termfiles import layout, records
from termfiles.entries import Entry, read_entries
from termfiles.errors import MAX_MESSAGES, Warn, python_warning, quoted
from termfiles.names import Names, match_names, nearest, suggestion
from termfiles.report import Report
from termfiles.rule_values import read_value
from termfiles.settings import read_settings
from termfiles.sources import files_at, find_sheets
from termfiles.tables import Sheet

T = TypeVar("T")
Tables = Mapping[str, list[Entry]]


def read_term(path: str | PathLike[str], *, warn: Warn = python_warning) -> Problem:
    """A folder, a workbook or a zip file. Raises ``BadFile``, and calls ``warn`` for what was ignored or guessed."""
    report = Report(warn)
    return _read(files_at(Path(path), report), str(path), report)


def parse_term(files: Mapping[str, bytes], *, warn: Warn = python_warning) -> Problem:
    """The same for uploads, by file name: one workbook, one zip file, or a folder's files together."""
    return _read(files, next(iter(files)) if len(files) == 1 else "The upload", Report(warn))


def _read(files: Mapping[str, bytes], name: str, report: Report) -> Problem:
    sheets = find_sheets(files, report)
    if missing := [f"{table.name}.csv" for table in layout.TABLES if table.required and table.name not in sheets]:
        mend = "A term needs professors, courses, time_slots and sections, as CSV files or as sheets of one workbook."
        report.errors.append(f"{name} lacks {join_names(missing)}. {mend}")
    read = {each.name: read_entries(sheets[each.name], each, report) for each in layout.TABLES if each.name in sheets}
    tables = {table.name: read.get(table.name) or [] for table in layout.TABLES}
    for table in layout.TABLES:
        if not table.required and read.get(table.name) == [] and not sheets[table.name].name:
            report.warn(f"{sheets[table.name].where} has no rows, so the term is read without it.")
    settings, setting_rows = read_settings(tables["settings"], report)
    tables["rules"] = [entry for entry in tables["rules"] if _read_rule_value(entry, report)]
    problem = match_names(replace(_build(tables), settings=settings))
    if not missing and None not in read.values():
        empty = list(_empty_tables(problem, tables, sheets))
        report.errors += empty or _located(problem, _rows_by_record(problem, tables, setting_rows))
    report.raise_errors()
    for row, warning in idle_rules(problem).items():
        report.warn(f"{tables['rules'][row].where()}: {warning}")
    return problem


def _read_rule_value(entry: Entry, report: Report) -> bool:
    """Whether the whole row can be read. A value can't be until its kind is known."""
    if "rule" in entry.values:
        try:
            entry.values |= read_value(entry.values["rule"], entry.values.get("value", ""))
        except ValueError as error:
            entry.fail("value", str(error), report)
    return not entry.flawed


def _named(entries: list[Entry], *columns: str) -> list[Entry]:
    return [entry for entry in entries if all(column in entry.values for column in columns)]


def _build(tables: Tables) -> Problem:
    def build(make: Callable[[records.Values], T], table: str, *names: str) -> tuple[T, ...]:
        return tuple(make(entry.values) for entry in _named(tables[table], *names))

    return Problem(
        professors=build(records.to_professor, "professors", "professor"),
        courses=build(records.to_course, "courses", "course"),
        slots=build(records.to_slot, "time_slots", "meetings"),
        sections=build(records.to_section, "sections", "course", "section"),
        rooms=build(records.to_room, "rooms", "room"),
        blocked_times=build(records.to_blocked_time, "blocked_times", "name"),
        rules=build(records.to_rule, "rules"),
    )


def _empty_tables(problem: Problem, tables: Tables, sheets: Mapping[str, Sheet]) -> Iterator[str]:
    own_slots = {course.name for course in problem.courses if course.time_slots}
    to_time = any(fixed_part(each).meetings is None and each.course not in own_slots for each in problem.sections)
    all_staff = problem.settings.allow_staff and not any(course.professors for course in problem.courses)
    spare = {"time_slots": not to_time, "professors": all_staff} if problem.sections else {}
    for table in layout.TABLES:
        if table.required and not tables[table.name] and not spare.get(table.name):
            what = table.name.replace("_", " ")
            yield f"{sheets[table.name].where} lists no {what}. Add a row for each, under a header row."
    if problem.cancelled and not problem.sections:
        yield f"{sheets['sections'].where} lists only cancelled sections. Add one that runs."


def _rows_by_record(problem: Problem, tables: Tables, settings: Mapping[str, Entry]) -> dict[Record, list[Entry]]:
    rows = {Record("setting", name): [entry] for name, entry in settings.items()}
    rows |= {Record("rule", str(number)): [entry] for number, entry in enumerate(tables["rules"], 1)}
    for table in (layout.PROFESSORS, layout.COURSES, layout.ROOMS):
        for entry in _named(tables[table.name], table.record):
            rows.setdefault(Record(table.record, entry.values[table.record]), []).append(entry)
    courses = Names(problem.course)
    for entry in _named(tables["sections"], "course", "section"):
        key = SectionKey(courses.match(entry.values["course"]), entry.values["section"])
        rows.setdefault(Record("section", str(key)), []).append(entry)
    if "afternoon_starts" in settings:  # the two are at fault together
        rows.setdefault(Record("setting", "evening_starts"), [settings["afternoon_starts"]])
    return rows


def _located(problem: Problem, rows: Mapping[Record, list[Entry]]) -> list[str]:
    """The solver's faults, each with its file and row. A row with an unreadable cell has been reported already."""
    messages: list[str] = []
    for fault in find_faults(problem):
        *earlier, entry = rows[fault.record]
        if not entry.flawed:
            also = f" It is also in row {earlier[0].number}." if earlier and fault.field == fault.record.kind else ""
            hint = _hint(problem, fault) if len(messages) < MAX_MESSAGES else ""
            messages.append(f"{entry.where(fault.field)}: {fault.text}{also}{hint}")
    return messages


def _hint(problem: Problem, fault: Fault) -> str:
    """The nearest known name, for a fault about an unknown one."""
    if not fault.unknown:
        return ""
    known = {**known_names(problem), "course": problem.course}
    name, names = fault.unknown.name, list(known[fault.unknown.kind])
    if fault.record.kind == "rule" and fault.unknown.kind == "room":
        names += known["feature"]
    if (likely := suggestion(name, names)) or fault.record.kind != "rule":
        return likely
    return f" The nearest is {quoted(close)}." if (close := nearest(name, names)) else ""
