"""One kind of trouble, with each case of it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from solver.problem import Record
from solver.result import Reason


@dataclass(frozen=True)
class Finding:
    title: str
    blocks: bool  # no valid schedule can be had until it is mended
    cases: tuple[Reason, ...] = ()
    route: str = ""  # the page of the plan that mends it all, if one does
    mendable: bool = False  # a run would try mends for it


def case(kind: str, name: object, text: str) -> Reason:
    return Reason(f"{name} {text}", records=(Record(kind, str(name)),))


def counted(total: int, noun: str) -> str:
    return f"{total} {noun}{'' if total == 1 else 's'}"


def gather(
    noun: str, trouble: str, cases: Iterable[Reason], *, blocks: bool = False, route: str = ""
) -> Iterator[Finding]:
    """A finding such as "3 courses with no sections", unless there are no cases."""
    if found := tuple(cases):
        yield Finding(f"{counted(len(found), noun)} {trouble}".strip(), blocks, found, route)
