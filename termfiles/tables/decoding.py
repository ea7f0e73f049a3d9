"""Bytes to text, in whatever encoding they were saved."""

from __future__ import annotations

import codecs
import re

from termfiles.errors import BadFile, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LATIN_PAGES = {"cp1252": "Windows Western", "mac_roman": "Mac Roman", "cp850": "DOS Western"}
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "big5", "cp949", "koi8_r"]
_USUAL_LETTERS = set("áàâäãåæçéèêëíìîïñóòôöõøúùûüß")
_USUAL_MARKS = set("–—‘’“”…\xa0°·•€£§½")
_SAMPLE = 200_000
_SAVE_AS = 'save it as "CSV UTF-8"'


def decode(data: bytes, name: str) -> tuple[str, tuple[str, ...]]:
    """The text, and a warning if its encoding had to be guessed."""
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding), ()
        except UnicodeDecodeError:
            raise BadFile(f"{name} is cut short or is not text. Open it in a spreadsheet and {_SAVE_AS}.") from None
    try:
        return data.decode("utf-8-sig"), ()
    except UnicodeDecodeError:
        text, page = _guess(data)
    odd = re.search(r"[^\s,;\"]{0,20}[^\x00-\x7f][^\s,;\"]{0,20}", text[:_SAMPLE])
    example = quoted(odd[0]) if odd else "a name"
    return text, (f"{name} is not UTF-8, so its encoding was guessed: {page}. If {example} looks wrong, {_SAVE_AS}.",)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guess(data: bytes) -> tuple[str, str]:
    data = data.removeprefix(codecs.BOM_UTF8)
    runs = re.findall(rb"[\x80-\xff]+", data[:_SAMPLE])
    if sum(len(run) > 3 and not _is_utf8(run) for run in runs) > len(runs) / 4:  # whole words: not a Latin alphabet
        from charset_normalizer import from_bytes

        if best := from_bytes(data[:_SAMPLE].rpartition(b"\n")[0] or data, cp_isolation=_OTHER_PAGES).best():
            return data.decode(best.encoding, "replace"), best.encoding
    foreign = b"\n".join(line for line in data.splitlines() if not _is_utf8(line))[:_SAMPLE]
    page = max(_LATIN_PAGES, key=lambda page: _plausibility(foreign.decode(page, "replace")))
    lines = data.splitlines(keepends=True)  # rows pasted from several sources may differ
    return "".join(line.decode("utf-8" if _is_utf8(line) else page, "replace") for line in lines), _LATIN_PAGES[page]


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _plausibility(text: str) -> int:
    """Detectors need long prose to tell Western code pages apart, and a term has only a few accented names."""
    points = 0
    for found in re.finditer(r"[^\x00-\x7f]", text):
        char, before, after = found[0], text[: found.start()][-1:], text[found.end() : found.end() + 1]
        if char.lower() in _USUAL_LETTERS:
            misplaced = char.isupper() and (before.islower() or (before.isalpha() and after.islower()))
            points += -1 if misplaced or not (before.isalpha() or after.isalpha()) else 2
        elif char in _USUAL_MARKS:
            points += 0 if before.isalpha() and after.islower() and char not in "’\xa0" else 2
        else:
            points -= 1
    return points
