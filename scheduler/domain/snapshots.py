"""Problems and placements as stored text. This is a released format: later code must read what this writes."""

import hashlib
from collections.abc import Collection, Iterable
from functools import lru_cache
from types import MappingProxyType

import msgspec

import solver
from scheduler.models import Snapshot

_Row = tuple[str, str, tuple[str, ...], solver.Meetings | None, str | None]


def _to_meetings(_: type, text: str) -> solver.Meetings:
    return solver.Meetings.parse(text)


_encoder = msgspec.json.Encoder(enc_hook=str, order="deterministic")
_problems = msgspec.json.Decoder(solver.Problem, dec_hook=_to_meetings)
_rows = msgspec.json.Decoder(list[_Row], dec_hook=_to_meetings)


def digest_of(problem: solver.Problem) -> str:
    """The key that the problem's snapshot has, or would have."""
    return hashlib.sha256(_encoder.encode(problem)).hexdigest()


def freeze_problem(problem: solver.Problem) -> str:
    """Store a problem, if it is new, and give the key of its snapshot."""
    text = _encoder.encode(problem)
    digest = hashlib.sha256(text).hexdigest()
    Snapshot.objects.bulk_create([Snapshot(digest=digest, problem=text.decode())], ignore_conflicts=True)
    return digest


@lru_cache(maxsize=16)
def thaw_problem(digest: str) -> solver.Problem:
    return _problems.decode(Snapshot.objects.get(pk=digest).problem)


def thaw_problems(digests: Iterable[str]) -> dict[str, solver.Problem]:
    """With one query, and without crowding out those that are cached."""
    return {each.digest: _problems.decode(each.problem) for each in Snapshot.objects.filter(pk__in=digests)}


class _Offerings(msgspec.Struct):
    courses: tuple[solver.Course, ...] = ()
    sections: tuple[solver.Section, ...] = ()
    cancelled: tuple[solver.Section, ...] = ()


def thaw_offerings(digests: Collection[str]) -> dict[str, solver.Problem]:
    """Only the courses and sections of each, in one query. Most of a campus's snapshots is each other's classes."""
    rows = Snapshot.objects.filter(pk__in=digests).values_list("digest", "problem")
    found = ((digest, msgspec.json.decode(text, type=_Offerings, dec_hook=_to_meetings)) for digest, text in rows)
    return {digest: solver.Problem(**msgspec.structs.asdict(each)) for digest, each in found}


def encode_placements(schedule: solver.Schedule) -> str:
    rows = [(*key, each.professors, each.meetings, each.room) for key, each in schedule.items()]
    return _encoder.encode(rows).decode()


@lru_cache(maxsize=32)
def decode_placements(text: str) -> solver.Schedule:
    rows = _rows.decode(text)
    return MappingProxyType({solver.SectionKey(*row[:2]): solver.Placement(*row[2:]) for row in rows})
