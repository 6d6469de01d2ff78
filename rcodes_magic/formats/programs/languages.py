"""Which language a program is in, where its marks show that. Only a few readings depend on it."""

import re

_MAGMA = re.compile(r":=|\w<\w+>|![ \n]*\[")
_SAGE = re.compile(r"\.<\w|sage:|\.gen\(|\bmatrix\(|\bcodes\.|\bprint\(")
_PYTHON = re.compile(r"\b(?:import|def|np\.|numpy\.|galois\.|array\(|[hv]stack\(|Matrix\()")
_MATLAB = re.compile(
    r"""
      \[ [^\[\]]* ;                             # a semicolon between rows
    | = \s* \[ \s* -?\w+ [ ]+ -?\w              # a list with no commas
    | ^ >> (?!>)                                # its prompt
    | (?<![\w.]) (?: eye | ones | zeros | horzcat | vertcat ) \(
    """,
    re.VERBOSE | re.M,
)


def language_of(text: str) -> str | None:
    """Magma (which stands for GAP too), Sage, Matlab, or None."""
    if _MAGMA.search(text):
        return "Magma"
    if _SAGE.search(text):
        return "Sage"
    return "Matlab" if _MATLAB.search(text) and not _PYTHON.search(text) else None
