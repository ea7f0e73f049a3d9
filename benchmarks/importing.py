"""Time to preview an export: to read it, recognise its columns and propose its term."""

from __future__ import annotations

import gc
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import count, islice
from multiprocessing import get_context
from random import Random
from time import perf_counter, process_time

from benchmarks.arguments import add_output_arguments, positive
from benchmarks.machine import describe_machine
from benchmarks.markdown import figure, publish, table
from termfiles.memory import OBJECTS_BETWEEN_COLLECTIONS
from termfiles.registrar import read_import
from termfiles.tables import csv_bytes, xlsx_bytes

_HEADER = "Term,CRN,Subject,Course,Section,Title,Credits,Days,Begin,End,Instructor,Room,Enrolled,Start Date,End Date"
_PATTERNS = (("MWF", 50), ("TR", 75), ("MW", 75), ("T", 170), ("R", 110))


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--rows", type=positive(int), nargs="+", default=[10_000, 100_000], help="rows of each export")
    add_output_arguments(parser)


def run(args: Namespace) -> None:
    results = []
    for size in args.rows:
        rows = [_HEADER.split(","), *islice(_rows(size), size)]
        for kind, data in (("CSV", csv_bytes(rows)), ("XLSX", xlsx_bytes({"schedule": rows}))):
            with ProcessPoolExecutor(1, get_context("spawn")) as fresh:  # so that no cache is warm
                results.append({"File": kind, "Rows": figure(size)} | fresh.submit(_preview, data).result())
    publish({"importing": f"Measured on {describe_machine()}.\n\n{table(results)}"}, args.out, args.page)


def _preview(data: bytes) -> dict[str, str]:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)  # as in the command and the web process
    started, used = perf_counter(), process_time()
    term = read_import({"export": data}).target
    seconds, cpu = perf_counter() - started, process_time() - used
    assert term
    return {
        "Sections": figure(sum(not each.part_of for each in term.problem.sections)),
        "Seconds": figure(seconds, 1),
        "CPU seconds": figure(cpu, 1),
    }


def _rows(size: int) -> Iterator[list[str]]:
    """Professors, times and rooms are drawn at random, so there are many overlaps to pin."""
    random = Random(0)
    for n in count():
        subject = "".join(chr(ord("A") + n // 200 // 26**place % 26) for place in range(3))
        name = ["Spring 2027", str(10_000 + n), subject, str(100 + n % 200 // 3), f"{n % 200 % 3 + 1:03}"]
        professor = f"Last{random.randrange(size // 4 + 1)}, First" if random.random() > 0.05 else "Staff"
        for days, minutes in random.sample(_PATTERNS, 1 + (n % 5 == 0)):
            start = random.randrange(8 * 60, 19 * 60, 30)
            hours = [f"{each // 60}{each % 60:02}" for each in (start, start + minutes)]
            place = [f"Hall {random.randrange(size // 15 + 1)}", str(random.randrange(60))]
            yield [*name, f"Topic {n // 3}", "3", days, *hours, professor, *place, "01/11/2027", "04/30/2027"]
