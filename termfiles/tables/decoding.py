"""Bytes to text, in whatever encoding they were saved."""

from __future__ import annotations

import codecs
import re
from contextlib import suppress

from termfiles.errors import BadFile, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LATIN_PAGES = {"cp1252": "Windows Western", "mac_roman": "Mac Roman", "cp850": "DOS Western"}
_EAST_ASIAN_PAGES = {
    "euc_kr": r"\A[\x00-\x7f가-힣]*\Z",
    "gb2312": "[一-龥]",
    "cp932": "[ぁ-ヶ]",
}  # and what each must show
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "big5", "cp949", "koi8_r"]
_NOT_UTF8 = re.compile("[\udc80-\udcff]+")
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
    mixed = data.decode("utf-8", "surrogateescape")
    strays, sample = _NOT_UTF8.findall(mixed[:_SAMPLE]), _NOT_UTF8.sub("", mixed[:_SAMPLE])
    if _plausibility(sample) > 0 or len(re.findall(r"[^\x00-\x7f]", sample)) > 3 * sum(map(len, strays)):
        page = max(_LATIN_PAGES, key=lambda page: _plausibility(_patched(mixed[:_SAMPLE], page)))
        return _patched(mixed, page), f"UTF-8 mixed with {_LATIN_PAGES[page]}"  # as when pasted from several sources
    if other := _other_alphabet(b"\n".join(line for line in data.splitlines() if not line.isascii())):
        return data.decode(other, "replace"), other
    page = max(_LATIN_PAGES, key=lambda page: _plausibility(data[:_SAMPLE].decode(page, "replace")))
    return data.decode(page, "replace"), _LATIN_PAGES[page]


def _patched(mixed: str, page: str) -> str:
    return _NOT_UTF8.sub(lambda run: run[0].encode("utf-8", "surrogateescape").decode(page, "replace"), mixed)


def _other_alphabet(lines: bytes) -> str | None:
    """The code page of text in which whole words, and not just accents, are outside ASCII."""
    lines = lines[:_SAMPLE].rpartition(b"\n")[0] if len(lines) > _SAMPLE else lines
    runs = re.findall(rb"(?:[\x80-\xff]|(?<=[\x81-\x83])[@-~])+", lines)
    if sum(len(run) > 3 for run in runs) <= len(runs) / 4:
        return None
    if all(re.fullmatch(rb"[\xa8\xc0-\xff][\xb8\xe0-\xff]*", run) for run in runs):  # a letter, then small ones
        return "cp1251"
    for page, pattern in _EAST_ASIAN_PAGES.items():
        with suppress(UnicodeDecodeError):
            if re.search(pattern, lines.decode(page)):
                return page
    from charset_normalizer import from_bytes

    best = from_bytes(lines, cp_isolation=_OTHER_PAGES).best()
    return best.encoding if best else None


def _plausibility(text: str) -> int:
    """Detectors need long prose to tell Western code pages apart, and a term has only a few accented names."""
    points = 0
    for found in re.finditer(r"[^\x00-\x7f]", text):
        char, before, after = found[0], text[found.start() - 1 : found.start()], text[found.end() : found.end() + 2]
        if char.lower() in _USUAL_LETTERS:
            misplaced = char.isupper() and (before.islower() or (before.isalpha() and after[-1:].islower()))
            points += -1 if misplaced or not (before.isalpha() or after[:1].isalpha()) else 2
        elif char in _USUAL_MARKS:
            points += 0 if before.isalpha() and after[:1].islower() and char not in "’\xa0" else 2
        else:
            points -= 1
    return points
