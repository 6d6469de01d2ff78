"""Claims beside what was computed."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ...runtime.budget import Budget, Progress
from ...runtime.threads import interruptible

HOLDS, FAILS, NOT_REPRODUCED, UNDECIDED = "holds", "does not hold", "not reproduced with this matrix", "undecided"
UNREAD, NO_CLAIM, NOT_REACHED = "not read", "no claim", "not reached"


@dataclass(frozen=True)
class Finding:
    """`kind` is "example", "table" or "statement". `witness` refutes the claim, and `cell` rebuilds the code."""

    kind: str
    place: str
    claim: str
    result: str
    verdict: str
    remark: str = ""
    witness: list[str] | None = None
    cell: str | None = None


def tally_of(findings: Iterable[Finding]) -> str:
    return "; ".join(f"{verdict}: {count}" for verdict, count in Counter(f.verdict for f in findings).most_common())


def check_in_turn(checks: Sequence[tuple[str, Callable[[Budget], Finding]]], budget: Budget) -> list[Finding]:
    """Run named checks, with progress. An interrupt keeps the findings until then."""
    findings = []
    with interruptible(budget):
        for index, (place, check) in enumerate(checks):
            budget.show(Progress(f"{place}, {index + 1} of {len(checks)}", index / len(checks)))
            findings.append(check(budget))
            if budget.cancelled:
                break
    return findings
