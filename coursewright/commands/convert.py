"""`coursewright convert`."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from coursewright.import_output import columns_text, doubt_text, import_text
from coursewright.import_saving import check_destination, report_path, save_import
from coursewright.import_summary import summary_text
from coursewright.safeguard_output import safeguards_text
from termfiles import BadFile
from termfiles.errors import quoted
from termfiles.names import squeeze
from termfiles.registrar import Choices, Layout, Role, read_import
from termfiles.registrar.proposals.safeguards.kinds import TITLES
from termfiles.report import Report
from termfiles.sources import files_at


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "exports",
        metavar="EXPORT",
        nargs="+",
        type=Path,
        help="an export or a wall chart (CSV, TSV, Excel, ODS or HTML), or a term",
    )
    add("--out", metavar="FOLDER", required=True, type=Path, help="the term to write: a folder, .xlsx or .zip")
    add("--term", metavar="NAME", help="the term to import, if there are several (default: the latest)")
    add("--subject", metavar="CODE", action="append", default=[], help="import only this subject; may be repeated")
    add(
        "--column",
        metavar="COLUMN=ROLE",
        action="append",
        default=[],
        type=_correction,
        help=f"correct a column, named by its header or letter; may be repeated. Roles: {', '.join(Role)}",
    )
    add(
        "--without",
        metavar="NAME",
        action="append",
        default=[],
        choices=list(TITLES),
        help=f"leave out these proposed rules and pins; may be repeated. Names: {', '.join(TITLES)}",
    )
    add("--preview", action="store_true", help="report what would be imported, and write nothing")
    add("--full", action="store_true", help="print every column, skipped row and doubt, not only the summary")
    add("--accept-doubts", action="store_true", help="import a reading that doesn't add up, as it is")
    add("--overwrite", action="store_true", help="replace a term at --out that was edited or came from elsewhere")
    parser.epilog = "The exit status is 0 for a converted term and 2 for bad input or a reading that doesn't add up."


def run(args: Namespace) -> int:
    files = _read_files(args.exports)
    choices = Choices(term=args.term, subjects=args.subject)
    found = read_import(files, choices)
    if args.column:
        found = read_import(files, replace(choices, mappings=_mappings(found.layouts, args.column)))
    if found.stopped and not args.accept_doubts and not found.errors:
        print(import_text(found) if args.full else summary_text(replace(found, doubts=())), end="\n\n", flush=True)
        way_out = "This reading doesn't add up, so nothing was written. If it is right, add --accept-doubts."
        raise BadFile([*(doubt_text(doubt) for doubt in found.doubts if doubt.stops), way_out])
    if found.errors:
        lacking = [layout for layout in found.layouts if layout.missing]
        print(*map(columns_text, lacking), sep="\n\n", end="\n" if lacking else "")
        mend = ['Give a column its role like --column "B=course". --help lists the roles.'] if lacking else []
        raise BadFile([*found.errors, *(doubt_text(each) for each in found.doubts if each.stops), *mend])
    found = found.without(args.without)
    if not args.preview:
        if not args.overwrite:
            check_destination(args.out, found)
        save_import(args.out, found)
    print(import_text(found) if args.full else summary_text(found))
    if found.target and found.target.safeguards:
        print(f"\n{safeguards_text(found.target.safeguards)}")
    if args.preview:
        print("\nNothing was written." + ("" if args.full else " --full lists every skipped row and doubt."))
    else:
        print(f"\nWrote {args.out}. Every skipped row and doubt is in {report_path(args.out)}.")
    return 0


def _read_files(paths: Sequence[Path]) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    for path in dict.fromkeys(paths):
        found = files_at(path, Report(lambda _: None))
        if not found:
            raise BadFile(f"{path} is a folder with no term in it. Name the exports in it, one by one.")
        files |= {f"{path}" if name in files else name: data for name, data in found.items()}
    return files


def _correction(text: str) -> tuple[str, Role]:
    column, _, role = text.rpartition("=")
    roles = {squeeze(each): each for each in Role}
    if not column or squeeze(role) not in roles:
        raise ArgumentTypeError(f"write {quoted(text)} like Teacher=professor, with one of {', '.join(Role)}.")
    return column.strip(), roles[squeeze(role)]


def _mappings(layouts: Sequence[Layout], corrections: Sequence[tuple[str, Role]]) -> dict[str, dict[int, Role]]:
    mappings: dict[str, dict[int, Role]] = defaultdict(dict)
    columns = [(layout.signature, column) for layout in layouts for column in layout.columns]
    for name, role in corrections:
        named = [each for each in columns if each[1].header.casefold() == name.casefold()]
        lettered = [each for each in columns if each[1].letter == name.upper()]
        if not named and not lettered:
            raise BadFile(f"No column has the header or letter {quoted(name)}. --preview lists the columns.")
        for signature, column in named or lettered:
            mappings[signature][column.position] = role
    return mappings
