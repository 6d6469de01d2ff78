"""Stabilizer codes against Magma's published times, and codes over Z(p^s): python benchmarks/alphabets.py CODES.json

The file is a list of codes, each with `rows` (X | Z) as strings, `d_magma` (null if Magma gave up), `magma_seconds` and
`d_table`, as collected for arXiv:2603.22532.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from measuring import shown, table, timed

import rcodes_magic as rc

MINUTE = 60.0


def quantum_distance(case: dict[str, Any], threads: int | None) -> tuple[float, Any]:
    return timed(lambda: rc.StabilizerCode(case["rows"], 2).minimum_distance(timeout=MINUTE, threads=threads), 1)


def finished_by_magma(cases: list[dict[str, Any]]) -> list[object]:
    total = 0.0
    for case in cases:
        seconds, d = quantum_distance(case, threads=1)
        if not d.lower == d.upper == case["d_magma"]:
            sys.exit(f"[[{case['n']}, {case['k']}]]: we say {d}, and Magma {case['d_magma']}")
        total += seconds
    return [len(cases), shown(total), f"{sum(case['magma_seconds'] for case in cases) / 3600:.1f} hours"]


def left_by_magma(cases: list[dict[str, Any]]) -> Iterator[list[object]]:
    for case in sorted(cases, key=lambda case: case["n"]):
        seconds, d = quantum_distance(case, threads=None)
        if d.upper < case["d_table"]:
            sys.exit(f"[[{case['n']}, {case['k']}]]: we say {d}, below the table's {case['d_table']}")
        yield [f"[[{case['n']}, {case['k']}]]", d, shown(seconds) if d.exact else "not settled"]


def over_residue_rings() -> Iterator[list[object]]:
    cells = ["golay over=Z(8)", "golay over=Z(9)", "golay over=Z(16)", "quadratic_residue over=Z(8) n=31"]
    for cell in (f"{cell} extended=true" for cell in cells):
        seconds, report = timed(lambda cell=cell: rc.evaluate(cell), 3)  # type: ignore[misc]
        yield [f"`{cell}`", report.d, report.gray.d, report.lee, shown(seconds)]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    codes = json.loads(Path(sys.argv[1]).read_text())
    rc.evaluate("golay over=Z(8)", timeout=None)  # Compiles the kernels.
    table(["whole report", "Hamming", "homogeneous", "Lee", "time"], over_residue_rings())
    table(
        ["codes that Magma finished", "ours, on one thread", "Magma"],
        [finished_by_magma([c for c in codes if c["d_magma"]])],
    )
    table(["left by Magma", "d", "time"], left_by_magma([case for case in codes if not case["d_magma"]]))
