"""A term of two sections, as files."""

import pytest

from termfiles import BadFile, parse_term

FILES = {
    "professors": "professor,credit_target,morning,afternoon,evening\nAda,3,highest,normal,least\nGrace,3,,,\n",
    "courses": "course,credits,morning,afternoon,evening,professors,incompatible\nCS 1,3,,,,Ada; Grace,CS 1\n",
    "time_slots": "meetings,credits\nMWF 09:00-09:50,3\nTR 13:00-14:15,3\n",
    "sections": "course,section,professor,meetings\nCS 1,001,Ada,MWF 09:00-09:50\nCS 1,002,,\n",
}


def uploads(**changes):
    return {f"{name}.csv": text.encode() for name, text in (FILES | changes).items() if text is not None}


def folder(path, **changes):
    path.mkdir(exist_ok=True)
    for name, data in uploads(**changes).items():
        (path / name).write_bytes(data)
    return path


def term(**changes):
    return parse_term(uploads(**changes), warn=pytest.fail)


def errors(**changes):
    with pytest.raises(BadFile) as caught:
        parse_term(uploads(**changes), warn=lambda _: None)
    return caught.value.messages


def warnings(**changes):
    found = []
    parse_term(uploads(**changes), warn=found.append)
    return found
