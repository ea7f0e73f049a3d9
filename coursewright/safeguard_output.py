"""The rules and pins that a conversion proposes, for a terminal."""

from __future__ import annotations

from collections.abc import Sequence

from termfiles.registrar.proposals.safeguards.kinds import Safeguard


def safeguards_text(safeguards: Sequence[Safeguard]) -> str:
    lines = [f"  {each.key:<10}  {each.title}: {each.extent if each.on else 'switched off'}." for each in safeguards]
    heading = "Proposed in rules.csv and under pinned in sections.csv. Edit them there, or give --without NAME:"
    return "\n".join([heading, *lines])
