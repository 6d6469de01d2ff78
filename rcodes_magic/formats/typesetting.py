"""Words and formulas in LaTeX that pdflatex compiles. Whatever a user wrote stays text, and is never a command."""

import re
import unicodedata

from .common.letters import letter_name

_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
_COMMANDS = {
    "≤": r"\le",
    "≥": r"\ge",
    "≠": r"\ne",
    "−": "-",
    "⊕": r"\oplus",
    "⊆": r"\subseteq",
    "∩": r"\cap",
    "√": r"\surd",
    "⟨": r"\langle",
    "⟩": r"\rangle",
    "⌊": r"\lfloor",
    "⌋": r"\rfloor",
    "→": r"\to",
    "↦": r"\mapsto",
    "×": r"\times",
    "·": r"\cdot",
    "±": r"\pm",
    "…": r"\dots",
    "∈": r"\in",
    "⊥": r"{}^\perp",
}
_COMMANDS |= {letter: "\\" + letter_name(letter) for letter in _GREEK}
_COMMANDS |= {sign: "{}^{" + unicodedata.normalize("NFKC", sign).replace("−", "-") + "}" for sign in "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ⁻ᵗ"}
_COMMANDS |= {sign: "{}_{" + unicodedata.normalize("NFKC", sign) + "}" for sign in "₀₁₂₃₄₅₆₇₈₉ᵢₘ"}

_ESCAPES = {character: "\\" + character for character in "&%$#_{}"}
_ESCAPES |= {"~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "\\": r"\textbackslash{}"}
_ESCAPES |= {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}", "*": "{*}"}
_ESCAPES |= {"–": "--", "—": "---", "“": "``", "”": "''", "‘": "`", "’": "'", "ß": r"\ss{}", "ø": r"\o{}"}
_ACCENTS = {"\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0308": '"', "\u030c": "v", "\u0327": "c"}
_ENDS_IN_A_SCRIPT = re.compile(r"(?:[\^_][0-9]+|[⊥⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ⁻ᵗ₀-₉ᵢₘ]) *$")
_TYPED = {letter_name(letter): letter for letter in _GREEK} | {"cdot": "·", "times": "×"}
_TYPED |= {"perp": "⊥", "ge": "≥", "geq": "≥", "langle": "⟨", "rangle": "⟩", "varphi": "φ", "ast": "*"}


def _character(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    if character in _COMMANDS:
        return f"\\({_COMMANDS[character]}\\)"
    if character.isascii():
        return character if character.isprintable() else " "
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    return " " if character.isspace() else f"\\texttt{{U+{ord(character):04X}}}"  # pdflatex has no font for it.


def words(text: str, has_powers: bool = False) -> str:
    """Text for LaTeX's text mode. With `has_powers`, 2^8 is raised."""
    escaped = "".join(map(_character, text))
    return re.sub(r"\\textasciicircum\{\}(\d+)", r"\\textsuperscript{\1}", escaped) if has_powers else escaped


def formula(text: str) -> str:
    """A formula as a cell would have it, for math mode."""

    def typeset(match: re.Match[str]) -> str:
        token = match[0]
        if match["script"]:
            # TeX refuses a second script on one symbol, so there an empty one comes first.
            has_script = _ENDS_IN_A_SCRIPT.search(text, max(0, match.start() - 40), match.start()) is not None
            return f"{'{}' if has_script or not match.start() else ''}{match['script']}{{{match['digits']}}}"
        if token.isascii() and token.isalpha():
            is_word = len(token) > 3 or token in ("det", "GF")
            return f"\\mathop{{\\mathrm{{{token}}}}}\\nolimits " if is_word else token
        if token == "ω\u0304":
            return r"\bar\omega "
        if token in "+-=()[];:./":
            return token
        known = {"->": r"\mapsto", ",": r",\allowbreak"}.get(token) or _COMMANDS.get(token)
        return f"{known} " if known else f"\\mbox{{{words(token)}}}"

    return re.sub(r"(?P<script>[\^_])(?P<digits>[0-9]+)|[A-Za-z]+|->|ω\u0304|[^0-9 ]", typeset, text)


def as_typed(text: str) -> str:
    """A table's LaTeX as a cell would have it: x^{2}+\\omega is x^2+ω. Other commands stay as they are."""
    text = re.sub(r"\\(?:bar|overline)\s*\{\s*\\?(omega|w)\s*\}", "ω\u0304", text)
    text = re.sub(r"\\([A-Za-z]+) ?", lambda command: _TYPED.get(command[1], command[0]), text)
    return re.sub(r"([\^_])\{(\d+)\}(?!\d)", r"\1\2", re.sub(r"([\^_])\{(\d+)\}(?=\d)", r"\1\2·", text))
