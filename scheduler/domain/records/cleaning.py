"""Putting each field of a record in its stored form, and saying which can't be."""

from collections.abc import Callable, Iterator
from typing import Any, cast

from django.core.exceptions import ValidationError
from django.db.models import Field, Model

from scheduler.domain.records.values import own_fields
from scheduler.models import Section
from scheduler.models.base import NAME_LENGTH
from solver.rules.catalog import RULES
from termfiles.section_values import read_busy_times, read_section_time, read_slot_time
from termfiles.values import read_count

Complaints = Iterator[tuple[str, str]]  # a field, and what is wrong with it
LONGEST_NOTE = 2000


def clean_fields(record: Model) -> Complaints:
    for field in own_fields(record):
        try:
            if (read := _reader(record, field.name)) and (value := getattr(record, field.name)) is not None:
                setattr(record, field.name, read(value))
        except ValueError as error:
            yield field.name, str(error)
    try:
        record.clean_fields(exclude=["published"])
    except ValidationError as error:
        yield from ((name, messages[0]) for name, messages in error.message_dict.items())


def set_field(record: Model, name: str, value: object) -> None:
    """One field, cleaned and checked with no query. Raises ``ValueError``, and then the field is as it was."""
    read, field = _reader(record, name), cast("Field[object, object]", record._meta.get_field(name))
    try:
        setattr(record, name, field.clean(read(value) if read and value is not None else value, record))
    except ValidationError as error:
        raise ValueError(error.messages[0]) from None


def _reader(record: Model, name: str) -> Callable[[Any], Any] | None:
    return _section_time if name == "meetings" and isinstance(record, Section) else _READERS.get(name)


def clean_rule_lists(lists: dict[str, list[str]]) -> Complaints:
    for part, items in lists.items():
        try:
            lists[part] = _READERS["time_slots"](items) if part == "slots" else list(map(_listed_name, _texts(items)))
        except ValueError as error:
            yield part, str(error)


def _listed_name(text: str) -> str:
    if len(text) > 2 * NAME_LENGTH + 1:  # a section's name
        raise ValueError("One of these is longer than any name. Correct it.")
    return text.strip() if text.isprintable() else _name(text)


def _name(text: object) -> str:
    if not isinstance(text, str) or "\0" in text:
        raise ValueError("Give plain text.")
    return " ".join(text.split())


def _note(text: object) -> str:
    if len(note := _name(text)) > LONGEST_NOTE:
        raise ValueError(f"Keep the note to {LONGEST_NOTE:,} characters.")
    return note


def _texts(items: object) -> list[str]:
    if not isinstance(items, list) or not all(isinstance(each, str) for each in items):
        raise ValueError("Give a list of texts.")
    return [each for each in items if each.strip()]


def _features(items: object) -> list[str]:
    features = list(dict.fromkeys(map(_name, _texts(items))))
    if any(len(each) > NAME_LENGTH for each in features):
        raise ValueError(f"Keep each feature to {NAME_LENGTH} characters.")
    return features


def _section_time(text: str) -> str:
    meetings = read_section_time(text)
    return "" if meetings is None else str(meetings)


def _busy_times(text: str) -> str:
    return str(read_busy_times(text) or "") if text.strip() else ""


def _weights(weights: object) -> dict[str, int]:
    if not isinstance(weights, dict):
        raise ValueError("Give a weight for each rule's key.")
    for key in weights:
        if key not in RULES or not RULES[key].adjustable:
            raise ValueError(f"{key!r} is not a rule with a weight. Remove it.")
    return {key: _count(weight) for key, weight in weights.items()}


def _count(value: object) -> int:
    return read_count(str(value))


_READERS: dict[str, Callable[[Any], Any]] = {
    "name": _name,
    "label": _name,
    "campus_id": _name,
    "meetings": lambda text: str(read_slot_time(text)),
    "note": _note,
    "unavailable": _busy_times,
    "when": _busy_times,
    "time_slots": lambda items: list(dict.fromkeys(str(read_slot_time(each)) for each in _texts(items))),
    "features": _features,
    "room_features": _features,
    "weights": _weights,
    "seats": _count,
    "enrollment": _count,
    "max_at_once": _count,
    "weight": _count,
}
