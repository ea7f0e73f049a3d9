"""What an Excel workbook shows that its values don't say: number formats, errors and hidden rows."""

from __future__ import annotations

import re
import zipfile
from dataclasses import dataclass, field
from html import unescape
from posixpath import basename

from termfiles.tables.number_formats import BUILT_IN, changes_text
from termfiles.tables.workbook_limits import chunks, column_number

_ATTRIBUTE = re.compile(r"""(?:\w+:)?(\w+)\s*=\s*(["'])(.*?)\2""")
_ADDRESS = re.compile(rb"""\sr=["']([A-Z]{1,3})(\d{1,9})""")
_ERROR = re.compile(
    rb"""(<(?:\w+:)?c\s[^<>]*\bt=["']e["'][^<>]*>)(?:<(?:\w+:)?f\b[^<>]*>[^<>]*(?:</[\w:]+>)?)?<[\w:]+>([^<>]+)"""
)
_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row\s(?=[^<>]*\bhidden=["'](?:1|true))[^<>]*?\br=["'](\d{1,9})""")

Place = tuple[int, int]  # a row from 1 and a column from 0


@dataclass
class Appearance:
    formats: dict[Place, str] = field(default_factory=dict)
    errors: dict[Place, str] = field(default_factory=dict)
    hidden_rows: list[int] = field(default_factory=list)


def read_appearances(archive: zipfile.ZipFile) -> dict[str, Appearance]:
    """By the sheet's name."""
    parts = {basename(part.filename.replace("\\", "/")).lower(): part for part in archive.infolist()}
    book, links, styles = (
        archive.read(parts[name]).decode("utf-8", "replace") if name in parts else ""
        for name in ("workbook.xml", "workbook.xml.rels", "styles.xml")
    )
    targets = {each.get("Id"): basename(each.get("Target", "")).lower() for each in _elements(links, "Relationship")}
    codes = BUILT_IN | {each.get("numFmtId", ""): each.get("formatCode", "") for each in _elements(styles, "numFmt")}
    used = _elements("".join(styles.split("cellXfs")[1:2]), "xf")
    formats = {b"%d" % at: codes.get(each.get("numFmtId", ""), "") for at, each in enumerate(used)}
    formats = {style: code for style, code in formats.items() if changes_text(code)}
    sheets = {each.get("name", ""): parts.get(targets.get(each.get("id"), "")) for each in _elements(book, "sheet")}
    return {name: _scan(archive, part, formats) for name, part in sheets.items() if part}


def _elements(xml: str, tag: str) -> list[dict[str, str]]:
    found = re.findall(rf"""<(?:\w+:)?{tag}\b((?:[^<>"]|"[^"<]*")*+)>""", xml)
    return [{name: unescape(value) for name, _, value in _ATTRIBUTE.findall(each[:2000])} for each in found]


def _scan(archive: zipfile.ZipFile, part: zipfile.ZipInfo, formats: dict[bytes, str]) -> Appearance:
    found = Appearance()
    styled = re.compile(rb"""(<(?:\w+:)?c\s[^<>]*?\bs=["'](\d+)["'][^<>]*(?<!/)>)""")
    for chunk in chunks(archive, part):
        for tag, style in styled.findall(chunk) if formats else ():
            if style in formats and (place := _place(tag)):
                found.formats[place] = formats[style]
        for tag, error in _ERROR.findall(chunk) if b">#" in chunk else ():
            if place := _place(tag):
                found.errors[place] = error.decode("ascii", "replace")
        found.hidden_rows += map(int, _HIDDEN_ROW.findall(chunk) if b"hidden=" in chunk else ())
    return found


def _place(tag: bytes) -> Place | None:
    address = _ADDRESS.search(tag)
    return (int(address[2]), column_number(address[1]) - 1) if address else None
