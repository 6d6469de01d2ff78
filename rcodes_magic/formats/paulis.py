"""Pauli strings, such as XZZXI, as the rows (X | Z) of a stabilizer matrix."""

import re

from ..runtime.errors import RcodeError, quoted
from .common.grid import Context

_LABEL = re.compile(r"\s*(?:[A-Za-z]\w*|[A-Za-z]_\{\w+\})\s*:?[=:]|\s*\(?\d+[.):]\s")  # g1 =, S_{2}: or 3.
_BETWEEN_LETTERS = re.compile(r"\\otimes|[⊗&\s*$]")
_BETWEEN_STRINGS = re.compile(r"[,;]|\\\\")
_AROUND_A_STRING = "[](){}<>⟨⟩\"'"
_STRING = re.compile(r"(?P<sign>[-+]?i?)(?P<letters>[IXYZ_.]*[IXYZ][IXYZ_.]*)")
_SPARSE = re.compile(r"\b[XYZ]_?\{?\d+\}?[\s*⊗]*[XYZ]_?\{?\d")  # X1 Z3
_NUMERIC_ROW = re.compile(r"^[\s\[(]*\d[\d\s,|]{3,}[\s\]),;]*$", re.M)
_SHARE_OF_LETTERS = 0.6  # A string with a slip keeps this share of Pauli letters, and a word of prose has far fewer.


def _strings_in(line: str) -> list[re.Match[str]] | None:
    """None unless the line is Pauli strings and nothing else, apart from a label."""
    label = _LABEL.match(line)
    pieces = _BETWEEN_STRINGS.split(line[label.end() if label else 0 :])
    pieces = [_BETWEEN_LETTERS.sub("", piece).strip(_AROUND_A_STRING) for piece in pieces]
    found = [_STRING.fullmatch(piece) for piece in pieces if piece]
    return [match for match in found if match] if found and all(found) else None


def _row(letters: str) -> str:
    return " ".join("01"[letter in pair] for pair in ("XY", "ZY") for letter in letters)


def _refuse_a_slip(line: str, number: int) -> None:
    if _SPARSE.search(line):
        raise RcodeError(f"line {number} numbers its qubits. Write a letter for every qubit, as in XIZI.")
    for run in (*re.findall(r"[A-Za-z]{3,}", line), re.sub(r"\s", "", line)):
        if len(run) > 1 and sum(letter in "IXYZ" for letter in run.upper()) >= _SHARE_OF_LETTERS * len(run):
            raise RcodeError(f"line {number}, {quoted(line.strip())}, is not a string of the letters I, X, Y and Z.")


def with_paulis_as_rows(text: str, context: Context) -> str:
    """The text with each Pauli string replaced by its row. The other lines are left to the usual readers."""
    if _NUMERIC_ROW.search(text):
        return text
    lines = [line.partition("#")[0] for line in text.split("\n")]
    found = list(map(_strings_in, lines))
    if not any(found) and not _SPARSE.search(text):
        return text
    if context.q != 2:
        raise RcodeError(f"Pauli letters are for qubits. Over {context.over}, write the checks as rows (X | Z).")
    rewritten, lengths = [], dict[int, int]()
    for number, (line, strings) in enumerate(zip(lines, found, strict=True), context.first_line):
        if strings is None:
            _refuse_a_slip(line, number)
            rewritten.append("" if not line.strip(f" \t{_AROUND_A_STRING}") else line)
            continue
        for string in strings:
            lengths.setdefault(len(string["letters"]), number)
        if any("i" in string["sign"] for string in strings):
            raise RcodeError(f"the check on line {number} has the factor i, so its square is −I and it fixes no state.")
        if any(string["sign"] == "-" for string in strings):
            context.note("The signs were dropped. They change no parameter, provided that no product of checks is −I.")
        rewritten.append("; ".join(_row(string["letters"]) for string in strings))
    if len(lengths) > 1:
        (first, line_of_first), (second, line_of_second), *_ = lengths.items()
        raise RcodeError(
            f"line {line_of_first} has a string of {first} letters, and line {line_of_second} one of {second}."
        )
    return "\n".join(rewritten)


def check_the_bar(text: str, width: int) -> None:
    """A bar that is not in the middle would part something else than X and Z."""
    for line in text.split("\n"):
        halves = [re.findall(r"[\w^+-]+", half) for half in line.split("|")]
        is_row = len(halves) == 2 and all(re.search(r"\d", "".join(half)) for half in halves)
        counts = [len(half) if sum(map(len, halves)) == width else len("".join(half)) for half in halves]
        if is_row and sum(counts) == width and counts[0] != counts[1]:
            raise RcodeError(
                f"the bar in {quoted(line.strip())} has {counts[0]} entries before it and {counts[1]} after."
            )
