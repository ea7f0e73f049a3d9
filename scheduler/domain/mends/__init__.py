"""Making one of the mends that an impossible run has tried, and running the term again."""

from scheduler.domain.mends.making import make_mend
from scheduler.domain.mends.reading import mends_of, why_outdated

__all__ = ["make_mend", "mends_of", "why_outdated"]
