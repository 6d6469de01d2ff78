"""A table of codes for a paper."""

from collections.abc import Iterable, Mapping

from ..codes.additive import StabilizerCode
from ..codes.code import Code
from ..formats import exports
from ..formats.typesetting import words
from ..reports.analysis import evaluate
from ..reports.report import AnyReport, Report
from ..runtime.budget import DEFAULT_TIMEOUT


def latex_table(
    codes: Mapping[str, Code | Report] | Iterable[Code | Report],
    caption: str | None = None,
    *,
    timeout: float | None = DEFAULT_TIMEOUT,
) -> str:
    """A table of codes for a paper, named by a mapping's keys or else numbered. It needs the amssymb package.

    >>> print(rc.latex_table({"tetracode": rc.Code("1 0 1 1; 0 1 1 2", 3)}).splitlines()[4])
    tetracode & $\\mathbb{F}_{3}$ & $[4, 2, 3]$ & no & yes & 3 \\\\
    """
    named = codes.items() if isinstance(codes, Mapping) else enumerate(codes, 1)
    reports = {str(name): item if isinstance(item, Report) else evaluate(item, timeout=timeout) for name, item in named}
    with_gray = any(report.gray for report in reports.values())

    def parameters(report: AnyReport) -> str:
        code, d = report.code, report.d
        k = code.k if isinstance(code, Code) else None
        size = k if k is not None else f"{code.log_base}^{{{code.log_size}}}"
        distance = "" if d is None else f", {d.upper}" if d.exact else f", {d.lower} \\le d \\le {d.upper}"
        if isinstance(code, StabilizerCode):
            return f"$[[{code.n}, {size}{distance}]]$"
        return f"$[{code.n}, {size}{distance}]$" if k is not None else f"$({code.n}, {size}{distance})$"

    answers = {True: "yes", False: "no", None: "undecided"}
    rows = [["Code", "Alphabet", "Parameters", *["Gray image"] * with_gray, "LCD", "Formally self-dual", "Upper bound"]]
    for name, report in reports.items():
        gray = [parameters(report.gray) if report.gray else "--"] * with_gray
        alphabet_name = f"${exports.latex_alphabet(report.code.over)}$"
        upper = str(int(report.bounds.linear.upper)) if report.bounds else "--"
        verdicts = [answers[report.code.is_lcd(report.form)], answers[report.fsd.holds]]
        if isinstance(report.code, StabilizerCode):
            verdicts, upper = ["--", "--"], str(report.quantum_bounds.upper) if report.quantum_bounds else "--"
        elif report.bounds and not report.bounds.is_linear:
            upper += " if linear"
        rows.append([words(name), alphabet_name, parameters(report), *gray, *verdicts, upper])
    head, *body = (" & ".join(row) + r" \\" for row in rows)
    lines = [
        f"\\begin{{tabular}}{{{'l' * len(rows[0])}}}",
        r"\hline",
        head,
        r"\hline",
        *body,
        r"\hline",
        r"\end{tabular}",
    ]
    if caption is not None:
        lines = [r"\begin{table}", r"\centering", f"\\caption{{{words(caption)}}}", *lines, r"\end{table}"]
    return "\n".join(lines) + "\n"
