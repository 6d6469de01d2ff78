"""What titles and names say that a matrix is: a generator, a check matrix, a list of words, or only a block."""

import re
from collections.abc import Sequence

from ...runtime.errors import RcodeError, quoted
from .grid import Context, Grid, Role
from .ledger import Title
from .marks import BESIDE_IDENTITY, LONGEST_TITLE

PRINTED_HEADING = re.compile(r"\s*\[(?P<n>\d{1,9}), ?(?P<k>\d{1,9})(?:, ?\d{1,9})?\] .*\bcode\b", re.I)
"""As Magma prints it: [7, 4, 3] Linear Code over GF(2)."""

_GENERATES = re.compile(
    r"generat(?!(?:or|ing) (?:poly|idem))(?!ed (?:by|from|with|on) (?!the (?:rows|\w*words)))|spann|\bbasis\b", re.I
)
_CHECK_MATRIX = re.compile(
    r"""
      check [-_ ]? mat
    | parity [-_ ]? (?: matrix | checks? \b (?! [- ] (?: code | bit | symbol | digit ) ) | check (?=_) )
    | \b pcm \b | \b control [ ] matrix
    """,
    re.VERBOSE | re.I,
)
_STABILIZER = re.compile(
    r"""
      stabili[sz]er [-_ ]? (?: mat | gen | tableau | check )
    | \]\] [ ] stabilizer [ ] code [ ] over                    # as our own exports begin
    | ^ \W* stabili[sz]ers? \W* $
    | symplectic [-_ ]? (?: mat | form | rep | gen )
    | [(\[] \s* (?-i: H?_?X \s* \| \s* H?_?Z ) \s* [)\]]      # (X | Z)
    """,
    re.VERBOSE | re.I,
)
_ADDITIVE = re.compile(r"\badditive\b.{0,40}\b(?:code|generator)", re.I)
_WORDS = re.compile(
    r"""
      ^ \W* (?: (?: all | the | its | list | set | of | \d+ ) [-_ ] )* (?: code [-_ ]? )? words
        (?: [ ] (?: of | in ) [ ] .* | [ ] are )? \W* $       # The codewords of C:
    | \b code [-_ ]? words (?: [ ] are )? \s* [:=] \s* $      # … has these codewords:
    | ^ \W* code [-_ ]? book \W* $
    """,
    re.VERBOSE | re.I,
)
_TRANSPOSED = re.compile(
    r"""
      transpos \w*+ (?!\()                                    # but not a call, which is followed
    | \b (?: by | as | in ) [ ] columns \b
    | column [-_ ]? (?: wise | major )
    | ^ \W* [GH]\w? [ ]? (?: \^ [ ]? \{? (?: [Tt] \b | \\top ) | ' \s* = )    # G^T =
    | ^ \W* (?: the [ ] )? columns (?: [ ] of [ ] \w+ )? (?: [ ] are )? \W* $
    """,
    re.VERBOSE | re.I,
)
_LABEL = re.compile(r"(?<![\w\\])(?P<name>[A-Z](?:_?\{?\w\}?)?)\s*:?=\s*(?:\\left|\\begin.*|\W)*$")  # A =
_POINTS_BACK = re.compile(
    r"""
      \b (?: above | this [ ] is | these [ ] are | it [ ] is ) \b
    | ^ \W* (?: is | are ) \b                               # The matrix was the sentence's subject.
    | ^ \W* (?: table | fig (?: ure | \. )? ) [ ]? [\dIVX]    # a caption
    """,
    re.VERBOSE | re.I,
)


def role_said_by(text: str) -> Role | None:
    """What one title says that its matrix is, if it says."""
    text = text[:LONGEST_TITLE]
    if _STABILIZER.search(text):
        return Role.STABILIZER
    if _ADDITIVE.search(text):
        return Role.ADDITIVE
    generates, checks = _GENERATES.search(text), _CHECK_MATRIX.search(text)
    if checks and not (generates and generates.start() < checks.start()):  # The first named is the subject.
        return Role.TITLED_CHECKS
    if generates:
        return Role.ROWS
    return Role.WORDS if _WORDS.search(text) else None


def role_of_name(name: str) -> Role | None:
    """What a variable or a JSON key says that its matrix is: parity_check_matrix, checks, codewords."""
    words = " ".join(re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name)).lower()
    if re.search(r"\bstab", words):
        return Role.STABILIZER
    if re.fullmatch(r"parity(?: matrix| mat| part| bits)?", words):
        return None  # As often the block P of [I | P] as a check matrix; see `check_name`.
    if re.search(r"check|\bpcm\b", words) and not _GENERATES.search(words):
        return Role.TITLED_CHECKS
    return role_said_by(words)


def check_name(grid: Grid, context: Context) -> None:
    """Heed a name that only hints at another matrix than the one wanted."""
    name = grid.name
    if context.key == "H" and grid.is_code and grid.role is Role.ROWS:
        raise RcodeError("the text makes a code that these rows generate, so they are no check matrix. Give it as G.")
    if grid.role is not Role.ROWS or grid.is_code:
        return
    if context.wanted != "matrix" and re.fullmatch(r"parity(?:_?matrix|_?mat|_?part|_?bits)?", name, re.I):
        raise RcodeError(
            f"the matrix is named {name}, which may be a check matrix or the block beside the identity. "
            "Name it check_matrix, or write the identity beside it."
        )
    if context.wanted != "matrix" and re.fullmatch(r"H(?:_?\{?[\dxzXZ]\}?)?", name):
        context.note(f"The matrix is named {name}, but nothing makes it a check matrix, so its rows generate the code.")
    if context.key == "H" and (name == "G" or role_of_name(name) is Role.ROWS):
        context.note(f"The matrix is named {name}, but it was given as H, and was read as a check matrix.")


def _refuse_transposed(title: Title) -> None:
    if _TRANSPOSED.search(title.text[:LONGEST_TITLE]):
        raise RcodeError(
            f"line {title.line} says {quoted(title.text)}, so the rows beside it may be the code's columns. "
            "Remove that line if they are its rows; otherwise give the transpose."
        )


def role_by_titles(above: Sequence[Title], below: Sequence[Title]) -> Role | None:
    """The nearest title that says what the matrix is decides. One below it must point back at it."""
    pointing_back = [title for title in below[:1] if _POINTS_BACK.search(title.text[:LONGEST_TITLE])]
    for title in [*reversed(above), *pointing_back]:
        _refuse_transposed(title)
        if role := role_said_by(title.text):
            return role
    return None


def label_by(titles: Sequence[Title]) -> str:
    """The name in a last title such as `A =`."""
    for title in titles:
        if title.line == titles[-1].line and (label := _LABEL.search(title.text[-LONGEST_TITLE:])):
            return label["name"]
    return ""


def _is_identity(rows: Sequence[Sequence[str]]) -> bool:
    numbers = [[entry.rstrip("0").rstrip(".") if "." in entry else entry for entry in row] for row in rows]
    zeros = [[entry in ("0", "") or entry.startswith("0*") for entry in row] for row in numbers]
    return zeros == [[i != j for j in range(len(rows))] for i in range(len(rows))]


def refuse_a_lone_block(grid: Grid, titles: Sequence[Title]) -> None:
    """Where the text says [I | A], the block A must not pass for the whole."""
    for title in titles:
        for whole in BESIDE_IDENTITY.finditer(title.text[:LONGEST_TITLE]):
            block = whole["right"] or whole["left"]
            place = slice(0, grid.height) if whole["right"] else slice(-grid.height, None)
            has_identity = grid.width > grid.height and _is_identity([row[place] for row in grid.rows])
            if grid.name == block or not (grid.name or has_identity):
                raise RcodeError(
                    f"the text gives only the block {block} of {quoted(whole[0])}. Write the identity beside it; "
                    f"or remove line {title.line}, if these rows are to generate the code."
                )
