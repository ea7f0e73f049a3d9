"""Gives each column one role: the user's word first, then its header, then its content."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from statistics import median

from termfiles.meetings import read_time
from termfiles.registrar.cells.codes import SUBJECT, read_code
from termfiles.registrar.cells.dates import find_dates
from termfiles.registrar.cells.hours import days_and_start, lines_of, plain_time
from termfiles.registrar.cells.words import is_cancelled, is_exam
from termfiles.registrar.columns.content import TELLS, is_full_name, share_passing, suitability
from termfiles.registrar.columns.headings import SURE, is_decoy, rank, stem, suggested_roles
from termfiles.registrar.columns.samples import Sampled
from termfiles.registrar.results import Basis
from termfiles.registrar.roles import HOURS, REPEATABLE, WEEKDAYS, WHEN, Role

_SUITED, _TOLD = 0.5, 0.8
# Each of these makes the roles after it needless.
_SUPERSEDES = {
    Role.MEETINGS: tuple(role for role in HOURS if role is not Role.MEETINGS),
    Role.DAYS: WEEKDAYS,
    Role.TIMES: (Role.START_TIME, Role.END_TIME, Role.MINUTES),
    Role.COURSE: (Role.SUBJECT, Role.NUMBER),
    Role.PROFESSOR: (Role.LAST_NAME, Role.FIRST_NAME),
}


def _says_cancelled(text: str) -> bool:
    return is_cancelled(text) and 3 < len(text) < 12 and text.casefold().startswith(("can", "cn", "cx"))


class Matcher:
    def __init__(self, columns: Sequence[Sampled], chosen: Mapping[int, Role]) -> None:
        self.columns = columns
        self.found = {at: (Role(role), Basis.CHOSEN) for at, role in chosen.items() if 0 <= at < len(columns)}

    def match(self) -> dict[int, tuple[Role, Basis]]:
        self._by_header()
        self._complete_course()
        self._by_content()
        self._complete_course()
        self._named_courses()
        self._put_in_order(Role.START_TIME, Role.END_TIME)
        self._put_in_order(Role.START_DATE, Role.END_DATE)
        self._drop_needless()
        self._salvage()
        return self.found

    def _with(self, *roles: Role) -> list[int]:
        return sorted(at for at, (role, _) in self.found.items() if role in roles)

    def _filled(self, *roles: Role) -> bool:
        return any(self.columns[at].values for at in self._with(*roles))

    def _by_header(self) -> None:
        offers = []
        for at, (header, values, _) in enumerate(self.columns):
            for role, strength in suggested_roles(header).items():
                suited = suitability(role, values, strength == SURE)
                if suited >= _SUITED if values else strength == SURE:
                    offers.append((bool(values), strength, round(suited, 1), self._detail(role, at), -at, role))
        for *_, negated, role in sorted(offers, key=lambda offer: offer[:-1], reverse=True):
            if -negated not in self.found and self._has_place(role, -negated):
                self.found[-negated] = role, Basis.HEADER
        if len({self.found[at][0] for at in self._with(*WEEKDAYS)}) < 3:  # a lone F or M is no day
            self._drop(self._with(*WEEKDAYS))

    def _detail(self, role: Role, at: int) -> float:
        """Of two columns for one role, the better names sections, buildings as well as rooms, or the least credits."""
        header, values, _ = self.columns[at]
        if role is Role.COURSE:
            return share_passing(lambda text: (code := read_code(text)) and code.label, values)
        if role is Role.SUBJECT:
            return share_passing(str.isupper, values)
        if role in (Role.TERM, Role.DATES):
            return share_passing(TELLS[role], values)
        if role in (Role.TITLE, Role.PROFESSOR) and stem(header) in ("name", ""):
            return (share_passing(is_full_name, values) >= _TOLD) == (role is Role.PROFESSOR)
        if role is Role.CREDITS:
            return ("min" in stem(header)) - bool(rank(header)[1])
        return role is Role.ROOM and "building" in stem(header)

    def _has_place(self, role: Role, at: int) -> bool:
        others, this = self._with(role), self.columns[at]
        if not others:
            return role is not Role.MAX_CREDITS or bool(self._with(Role.CREDITS)) or "max" in stem(this.header)
        if role not in REPEATABLE or any(self.found[other][1] is Basis.CHOSEN for other in others):
            return False
        if role in WEEKDAYS and len(this.header) == 1:  # the second T is Thursday, and the second S Sunday
            return len(self._with(Role.MONDAY)) > len(others) and role is not Role.TUESDAY
        alike = stem(this.header).removesuffix(" name") == stem(self.columns[others[0]].header).removesuffix(" name")
        if role in WHEN:  # the same header twice may be the term's dates and the section's
            return alike and rank(this.header) != rank(self.columns[others[0]].header)
        return alike or role is Role.KIND

    def _by_content(self) -> None:
        unnamed = sum(basis is Basis.HEADER for _, basis in self.found.values()) < 3
        for role, tell in TELLS.items():
            if not self._is_wanted(role, unnamed):
                continue
            free = [at for at, each in enumerate(self.columns) if at not in self.found and not is_decoy(each.header)]
            shares = {at: share_passing(tell, self.columns[at].values) for at in free}
            if told := [at for at in free if shares[at] >= _TOLD and self._is_plausible(role, at)]:
                best = max(told, key=lambda at: (self._detail(role, at), shares[at], self.columns[at].filled))
                self.found[best] = role, Basis.CONTENT

    def _is_wanted(self, role: Role, unnamed: bool) -> bool:
        """Where the headers make sense, content supplies only what a schedule can't do without."""
        given = [role, *(other for other, needless in _SUPERSEDES.items() if role in needless)]
        if role is Role.COURSE and self._with(Role.SUBJECT) and self._with(Role.NUMBER):
            return False
        if role in (Role.MEETINGS, Role.DAYS, Role.TIMES, Role.PROFESSOR):
            given += _SUPERSEDES[role]
        if role in HOURS and any(
            share_passing(TELLS[Role.TIMES], self.columns[at].values) for at in self._with(*WEEKDAYS)
        ):
            return False  # each day's column has its own hours
        if role is Role.SECTION and any(self._detail(Role.COURSE, at) > _SUITED for at in self._with(Role.COURSE)):
            return False
        return not self._filled(*given) and not self._with(role) and (unnamed or role not in {*WHEN, Role.TITLE})

    def _is_plausible(self, role: Role, at: int) -> bool:
        values = set(self.columns[at].values)
        if role in (Role.DAYS, Role.PROFESSOR, Role.TITLE):
            return len(values) > 1 or len(self.columns[at].values) < 4
        if role is Role.CRN:  # not a term's code, a postcode or a professor's ID
            named = suggested_roles(self.columns[at].header) or "id" in stem(self.columns[at].header).split()
            return not named and len(values) > 0.7 * len(self.columns[at].values) > 2
        if role is Role.KIND:
            return not all(map(is_exam, values)) or self._is_sparse(at)
        return role is not Role.SECTION or not values <= {"Y", "N"}

    def _is_sparse(self, at: int) -> bool:
        return self.columns[at].filled <= 0.6 * max(each.filled for each in self.columns)

    def _salvage(self) -> None:
        """A column with no role may yet be the only one to give dates, or to mark exams or cancellations."""
        for at, (header, values, _) in enumerate(self.columns):
            if at in self.found or is_decoy(header):
                continue
            dated = any(any(map(find_dates, self.columns[each].values)) for each in self._with(*WHEN, Role.MEETINGS))
            enough = 0 if Role.MEETINGS in suggested_roles(header) else _TOLD
            if not dated and share_passing(TELLS[Role.DATES], values) > enough:
                self.found[at] = Role.DATES, Basis.CONTENT
            elif any(map(is_exam, values)) and share_passing(TELLS[Role.KIND], values) >= _SUITED:
                if self._is_plausible(Role.KIND, at):
                    self.found[at] = Role.KIND, Basis.CONTENT
            elif not self._with(Role.CANCELLED) and any(map(_says_cancelled, values)):
                self.found[at] = Role.REMARKS if self._with(Role.STATUS) else Role.STATUS, Basis.CONTENT

    def _complete_course(self) -> None:
        """A department may stand for the subject, and a class number for the course's. LEC 001 is only a section."""
        numbers = {value for at in self._with(Role.NUMBER) for value in self.columns[at].values}
        for at in self._with(Role.COURSE) if numbers and self._with(Role.SUBJECT) else ():
            header, values, _ = self.columns[at]
            named = any(number in value for value in values for number in numbers)
            if (
                not named
                and "section" in stem(header)
                and self.found[at][1] is Basis.HEADER
                and not self._with(Role.SECTION)
            ):
                self.found[at] = Role.SECTION, Basis.HEADER
        if self._with(Role.SUBJECT) and not self._with(Role.NUMBER, Role.COURSE):
            self._recast(Role.CRN, Role.NUMBER)
        if self._with(Role.NUMBER) and not self._with(Role.SUBJECT, Role.COURSE):
            self._recast(Role.DEPARTMENT, Role.SUBJECT)

    def _recast(self, old: Role, new: Role) -> None:
        for at in self._with(old):
            header, values, _ = self.columns[at]
            if new in suggested_roles(header) and self.found[at][1] is Basis.HEADER:
                fits = SUBJECT.fullmatch if new is Role.SUBJECT else TELLS[new]
                self.found[at] = (new if share_passing(fits, values) >= _TOLD else old), Basis.HEADER

    def _named_courses(self) -> None:
        """A home-made sheet may call its courses by name or number alone."""
        if self._with(Role.COURSE) or (self._with(Role.NUMBER) and self._with(Role.SUBJECT)):
            return
        for at, (header, values, _) in enumerate(self.columns):
            role, basis = self.found.get(at, (Role.TITLE, Basis.HEADER))
            free = role in (Role.TITLE, Role.NUMBER) and basis is not Basis.CHOSEN
            if free and values and stem(header) in ("course", "class", "course name", "class name", "course number"):
                self.found[at] = Role.COURSE, Basis.HEADER
                return

    def _put_in_order(self, start: Role, end: Role) -> None:
        pair = self._with(start, end)
        if len(pair) == 2 and all(self.found[at][1] is Basis.CONTENT for at in pair):
            with suppress(ValueError):
                first, last = sorted(pair, key=lambda at: self._middle(start, at))
                self.found[first], self.found[last] = (start, Basis.CONTENT), (end, Basis.CONTENT)

    def _middle(self, role: Role, at: int) -> float:
        values = self.columns[at].values
        if role is Role.START_TIME:
            return median(read_time(plain_time(value)) for value in values)
        return median(day.toordinal() for value in values for day in find_dates(value))

    def _drop_needless(self) -> None:
        for role, needless in _SUPERSEDES.items():
            if role is Role.DAYS and all(rank(self.columns[at].header)[0] for at in self._with(role)):
                continue  # Days 2, after a column for each day
            if role is Role.MEETINGS and any(map(self._lacks_ends, self._with(role))):
                needless = tuple(each for each in needless if each not in (Role.END_TIME, Role.MINUTES))
            chosen = any(self.found[at][1] is Basis.CHOSEN for at in self._with(*needless))
            if self._with(role) and self._filled(*needless):
                self._drop(self._with(role) if chosen or not self._filled(role) else self._with(*needless))

    def _lacks_ends(self, at: int) -> bool:
        return any(days_and_start(lines_of(value)[0]) for value in self.columns[at].values)

    def _drop(self, positions: Sequence[int]) -> None:
        for at in positions:
            if self.found[at][1] is not Basis.CHOSEN:
                del self.found[at]
