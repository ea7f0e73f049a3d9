"""What is known so far about an impossible term: its causes, and the mends that have worked."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from solver.mends import Mend
from solver.problem import Schedule
from solver.proofs.causes.cause import Cause
from solver.proofs.counting.staffing import TOTALS
from solver.proofs.mending.effects import describe_effects
from solver.proofs.mending.offers import Offer
from solver.proofs.mending.trying import Partial
from solver.result import Reason
from solver.term import Term

MOST_MENDS = 5
FAR_WORSE = 90  # than the mildest, in price, and three times as much: such a mend is not offered


@dataclass
class Findings:
    term: Term
    start: Schedule
    causes: list[Cause]
    offers: dict[Mend, Offer] = field(default_factory=dict)
    partial: dict[Cause, Partial] = field(default_factory=dict)

    def add(self, offer: Offer) -> None:
        """One that needs all the edits of another, and more, is left out."""
        edits = set(offer.edits)
        if not any(edits.issuperset(mend.edits) for mend in self.offers):
            self.offers = {mend: each for mend, each in self.offers.items() if not edits.issubset(mend.edits)}
            self.offers[Mend(offer.edits, describe_effects(self.term, offer.edits, self.start, offer.schedule))] = offer

    @property
    def mends(self) -> list[Mend]:
        """The mildest first."""
        prices = {mend: offer.price for mend, offer in self.offers.items()}
        least = min(prices.values(), default=0)
        near = [mend for mend, price in prices.items() if price <= max(least + FAR_WORSE, 3 * least)]
        return sorted(near, key=prices.__getitem__)[:MOST_MENDS]

    @property
    def reasons(self) -> tuple[Reason, ...]:
        """If one edit mends the totals, the smaller causes were only a part of them."""
        causes, mends = self.causes, self.mends
        if not mends:
            return tuple(cause.reason(self.term, str(self.partial.get(cause, ""))) for cause in causes)
        if any(len(mend.edits) == 1 for mend in mends):
            causes = [cause for cause in causes if cause.check == TOTALS] or causes
        *others, last = (cause.reason(self.term) for cause in causes)
        mend = f"{mends[0].doing} would work: it gives a valid schedule."
        return *others, replace(last, mend=mend, mends=tuple(mends))
