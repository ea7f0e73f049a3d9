"""Tables as the docs print them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

NOTHING = "–"


def table(rows: Sequence[Mapping[str, object]]) -> str:
    """Each row maps headings to cells. Columns come in the order that they are first met."""
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    lines = [headings, ["---", *["--:"] * (len(headings) - 1)]]
    lines += [[str(row.get(heading, NOTHING)) for heading in headings] for row in rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def figure(value: float | None, places: int = 0) -> str:
    return NOTHING if value is None else f"{value:,.{places}f}"


def slashed(cells: Iterable[str]) -> str:
    return " / ".join(cells)


def publish(blocks: Mapping[str, str], out: Path, page: Path | None) -> None:
    """Print and save each block. In ``page``, it goes between ``<!-- NAME -->`` and ``<!-- end -->``."""
    out.mkdir(parents=True, exist_ok=True)
    for name, block in blocks.items():
        print(f"\n{block}")
        (out / f"{name}.md").write_text(f"{block}\n", encoding="utf-8")
    if page:
        filled = re.sub(
            r"<!-- ([\w-]+) -->\n.*?<!-- end -->",
            lambda at: f"<!-- {at[1]} -->\n{blocks[at[1]]}\n\n<!-- end -->" if at[1] in blocks else at[0],
            page.read_text(encoding="utf-8"),
            flags=re.DOTALL,
        )
        page.write_text(filled, encoding="utf-8")
