"""Tells apart two topics of a course that an export gives one label and no number of their own."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence

from termfiles.names import squeeze
from termfiles.registrar.results import Kind
from termfiles.registrar.rows.offerings import Offering

_PART = re.compile(r"(?i)\b(?:lab\w*|rec|recitation|disc|discussion|studio|tutorial|lecture|exam)\b")


def part_topics(rows: Sequence[Offering]) -> None:
    """Relabels a row whose title and professors both differ from those of the rows with its label."""
    topics: dict[tuple[str, str, str], list[Offering]] = defaultdict(list)
    label = ""
    for row in rows:
        if row.continues:
            row.label = label
        elif row.label and row.title and row.people and not row.crn and not row.exam:
            earlier = topics[row.term, row.course, row.label]
            if same := next((each for each in earlier if not _differ(each, row)), None):
                row.label = same.label
            else:
                if earlier:
                    row.note(Kind.SECTION, f"is labelled {row.label} like another topic, so it was renamed.")
                    row.label = f"{row.label}-{len(earlier) + 1}"
                earlier.append(row)
        label = row.label


def _differ(a: Offering, b: Offering) -> bool:
    one_title = squeeze(a.title) == squeeze(b.title) or set(_PART.findall(a.title)) != set(_PART.findall(b.title))
    return not one_title and a.kind == b.kind and a.meetings != b.meetings and set(a.names).isdisjoint(b.names)
