"""Time every page, and count its queries, on a large department and on a campus, each in a scratch database."""

import json
import subprocess
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.arguments import add_output_arguments, positive
from benchmarks.machine import describe_machine
from benchmarks.markdown import figure, publish, table
from benchmarks.site.processes import clean_environment

TARGET_MS = 300
SLOWEST = 12  # pages and downloads in the short table
TABLES = {"department": "pages", "campus": "campus-pages"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--sections", type=positive(int), default=2000, help="about how many")
    parser.add_argument("--repeats", type=positive(int), default=3)
    parser.add_argument("--sites", nargs="+", choices=list(TABLES), default=list(TABLES))
    parser.add_argument("--only", default="", help="pages whose route contains this")
    add_output_arguments(parser)


def run(args: Namespace) -> None:
    tables = {}
    for site in args.sites:
        found = _measure(site, args)
        slowest = sorted(found["pages"], key=lambda each: -each["cold"])[:SLOWEST]
        for name, pages in ((TABLES[site], found["pages"]), (f"slowest-{TABLES[site]}", slowest)):
            tables[name] = f"{_headline(found)}\n\n{table(list(map(_row, pages)))}"
    publish(tables, args.out, args.page)


def _measure(site: str, args: Namespace) -> dict[str, Any]:
    with TemporaryDirectory() as folder:  # Django runs in a process of its own, which can't see a real site
        report = Path(folder) / "report.json"
        command = [sys.executable, "-m", __name__, site, str(args.sections), str(args.repeats), args.only, str(report)]
        subprocess.run(command, env=clean_environment(COURSEWRIGHT_DATA=folder), check=True)
        found: dict[str, Any] = json.loads(report.read_text())
    return found


def _headline(found: dict[str, Any]) -> str:
    pages = [each for each in found["pages"] if not each["download"]]
    warm, cold = (sum(each[kind] < TARGET_MS for each in pages) for kind in ("warm", "cold"))
    where = f"{found['departments']} departments" if found["departments"] > 1 else "one department"
    return (
        f"{found['sections']:,} sections in {where}, on {describe_machine()}. "
        f"Of {len(pages)} pages, {warm} answer in under {TARGET_MS} ms warm and {cold} cold."
    )


def _row(page: dict[str, Any]) -> dict[str, str]:
    def time(ms: float) -> str:
        return f"**{figure(ms)}**" if ms >= TARGET_MS else figure(ms)

    return {
        "Page": f"`{page['name']}`{' (download)' if page['download'] else ''}",
        "Cold, ms": time(page["cold"]),
        "Warm, ms": time(page["warm"]),
        "Processor ms, cold / warm": f"{figure(page['cold_processor'])} / {figure(page['processor'])}",
        "Queries, cold / warm": f"{page['cold_queries']} / {page['queries']}",
        "kB": figure(page["bytes"] / 1000),
    }
