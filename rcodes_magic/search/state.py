"""How far a search has come, and its checkpoint file. docs/formats.md describes the file."""

import json
import os
from dataclasses import asdict, dataclass, field
from typing import Any

from ..runtime.budget import Budget
from ..runtime.errors import RcodeError, quoted
from ..runtime.files import path_of, read_text, versioned, write_text
from .batch import Judge, Leader, Outcome, merged
from .problem import Problem

FORMAT, VERSION = "rcodes_magic.search", 1
_LONGEST_ROUND = 128
_TABLES = ("leaders", "round_leaders", "loose")


def round_start(batch: int) -> int:
    """Batches of one round all start from the same leaders, so they can run in any order. Rounds grow in length."""
    if batch < 4:
        return batch
    return batch - batch % min(_LONGEST_ROUND, 1 << (batch.bit_length() - 2))


@dataclass
class State:
    """The first `batches` are merged into `leaders`, in order. `loose` has finds of batches that will be run again."""

    batches: int = 0
    tried: int = 0
    refused: int = 0
    undecided: int = 0
    leaders: list[Leader] = field(default_factory=list)
    round_leaders: list[Leader] = field(default_factory=list)
    loose: list[Leader] = field(default_factory=list)

    def merge(self, outcome: Outcome, keep: int) -> None:
        leaders, batches = merged([*self.leaders, *outcome.finds], keep), self.batches + 1
        # One update, so that an interrupt cannot leave half of it.
        vars(self).update(
            batches=batches,
            tried=self.tried + outcome.tried,
            refused=self.refused + outcome.refused,
            undecided=self.undecided + outcome.undecided,
            leaders=leaders,
            round_leaders=leaders if round_start(batches) == batches else self.round_leaders,
        )

    def save(self, path: str, problem: Problem) -> None:
        record = {"format": FORMAT, "version": VERSION, "problem": problem.fingerprint(), **asdict(self)}
        record["cells"] = [
            problem.recipe_at(find.digits).cell() for find in merged(self.leaders + self.loose, problem.keep)
        ]
        write_text(path, json.dumps(record) + "\n")

    @staticmethod
    def load(path: str, problem: Problem, budget: Budget) -> "State":
        """The saved state, with each find judged again; or a new one if there is no such file."""
        if not os.path.exists(path_of(path)):
            return State()
        try:
            record = versioned(read_text(path), FORMAT, VERSION)
            if record.get("problem") != problem.fingerprint():
                raise RcodeError("it belongs to another search, with other values, goals, seed or keep.")
            counts = [record[key] for key in ("batches", "tried", "refused", "undecided")]
            if not all(type(count) is int and 0 <= count < 2**62 for count in counts):
                raise ValueError
            tables = [[_leader(entry, problem) for entry in record[key]] for key in _TABLES]
            judged = {leader: _judged_again(leader, problem, budget) for leader in set().union(*tables)}
        except (KeyError, TypeError, ValueError) as fault:
            cause = fault.cause if isinstance(fault, RcodeError) else "it is damaged."
            raise RcodeError(
                f"cannot go on from {quoted(path, 120)}: {cause} It is left as it is; name another file.",
                key="checkpoint",
            ) from None
        return State(*counts, *([judged[leader] for leader in table] for table in tables))


def _judged_again(saved: Leader, problem: Problem, budget: Budget) -> Leader:
    """The canonical form is made anew as well, since another release of igraph may label differently."""
    found = Judge(problem, [], budget).examine(problem.recipe_at(saved.digits).bare_code(), saved.digits)
    if budget.cancelled:
        return saved
    if found is None:
        raise RcodeError("it lists a code that is not proved to meet the goals.")
    if found.value != saved.value:
        raise RcodeError(f"it claims {problem.objective.path} = {saved.value} for a code that has {found.value}.")
    return found


def _leader(entry: dict[str, Any], problem: Problem) -> Leader:
    if not all(
        type(d) is int and 0 <= d < radix for d, radix in zip(entry["digits"], problem.space.radices, strict=True)
    ):
        raise ValueError
    return Leader(entry["value"], tuple(entry["digits"]), tuple(entry["size"]), entry["form"])
