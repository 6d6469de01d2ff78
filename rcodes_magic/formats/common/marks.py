"""The marks by which a statement differs from prose, in all the languages that are read.

A line is judged by these before anything is parsed. So a statement that does not parse is refused, and cannot pass for
a title.
"""

import re
from collections.abc import Collection

LONGEST_TITLE = 400
"""Only so many characters of a line are searched for what it says. Patterns would be slow on a line of megabytes."""

NESTED = re.compile(
    r"""
      \[ \s* \[                                             # [[1, 0], [0, 1]]
    | [\[({] \s* \( (?: [^()\[\],] | \([^()]*\) )*+ ,       # [(1, 0), (0, 1)]
    """,
    re.VERBOSE,
)
MATHEMATICA = re.compile(r"\{\s*\{[^{}]*,")  # {{1, 0}, {0, 1}}
SET_OF_WORDS = re.compile(r"\{\s*(?:\[|([^\s{},]{2,})\s*(?:,\s*[^\s{},]{2,}\s*)*+,?\s*\})")  # {1011, 0110}

PARAMETERS = re.compile(
    r"""
    (?P<open> [\[(]{1,2} ) [ ]? (?P<n> [1-9]\d* ) [ ]? ,      # [7, 4, 3], (16, 256, 6), [[7, 1, 3]] or [[10, 5, 4; 1]]
    [ ]? (?P<k> \d+ ) (?: \^\d+ )?
    (?: [ ]? , [ ]? (?P<d> [1-9]\d* ) (?: \.\.\d+ )? (?: [ ]? [;,] [ ]? \d+ )? )?
    [ ]? (?P<close> [\])]{1,2} ) \*?
    """,
    re.VERBOSE,
)
BESIDE_IDENTITY = re.compile(
    r"""
    [\[(] \s* (?:
        (?: I [\w{}]{0,6} | eye\(\w+\) ) \s* (?: [|,:] | \\mid | \\vert )? \s* (?P<right> [A-Z] )    # [I | A]
      | (?P<left> [A-Z] ) \s* (?: [|,:\s] | \\mid | \\vert ) \s* (?: I [\w{}]{0,6} | eye\(\w+\) )    # [A, I_k]
    ) \s* (?:\\right)? [\])]
    """,
    re.VERBOSE,
)

CONTROL_WORDS = {"for", "while", "if", "def", "class", "function", "procedure", "repeat", "try", "case", "switch"}
BRANCH_WORDS = {"elif", "elseif", "else", "otherwise", "except", "catch", "finally", "when"}
END_WORDS = {"end", "od", "fi", "until", "endfor", "endif", "endwhile", "endfunction"}
OUTPUT_WORDS = {"print", "printf", "assert", "import", "from", "return", "quit", "exit", "break", "continue", "pass"}
LOADING_WORDS = {"load", "run", "eval", "exec", "attach", "include", "source", "Read", "Attach"}
LEADING_WORDS = {"time", "where", "with", "let", "Let"}
OPERATOR_WORDS = {"mod", "div", "meet", "cat", "eq", "ne", "lt", "gt", "le", "ge", "in", "notin", "subset", "is"}
OPERATOR_WORDS |= {"and", "or", "not", "for", "if", "else", "select"}
STATEMENT_WORDS = CONTROL_WORDS | BRANCH_WORDS | END_WORDS | OUTPUT_WORDS | LOADING_WORDS | {"del"}
_GLUE = STATEMENT_WORDS | LEADING_WORDS | OPERATOR_WORDS | {"do", "then", "as", "to", "by", "lambda"}

_ASSIGNS = r"[-+*/%^@]?:?=(?!=)"
_INDEX = r"(?:\([^=\n]*\)|\[[^=\n]*\]|\.\w+)"
_ALWAYS_CODE = re.compile(
    rf"""
      := \s* \S                             # Magma and GAP assign so.
    | {NESTED.pattern}
    | {MATHEMATICA.pattern}
    | [!|] \s* \[                           # F ! [1, 0], or LinearCode<F, 2 | [1, 0]>
    | \] \s* (?: \.?' | \* | \.[A-Za-z] )   # a list that is transposed, multiplied, or asked for a method
    | \[ [^\]]* \b(?:eye|ones|zeros)\(      # Matlab's blocks
    | = \s* \[ [^\[\]]* ;                   # Matlab's rows
    | \w \( (?: [^()\[\]] | \([^()]*\) )*+ \[   # a list in a call
    """,
    re.VERBOSE,
)
_CALL_OR_LIST = re.compile(
    rf"""
      \s* (?: [\w.<>,\[\] ]+ {_ASSIGNS} \s* )?                  # Perhaps assigned,
      (?: -? [^\W\d][\w.]* (?: !?\( | < (?=\w) )                # a call, or LinearCode<…
        | (?<=[= ]) [\[{{] (?: \s* $ | .* ; \s* $ )              # or a list that goes on below, or is ended.
      )
    | \s* (?: \w+ [ ] )? [a-zα] \w? [ ]? = [^=]* (?: [wω] | \.1 )   # A name for an element: where a = w^2
    """,
    re.VERBOSE,
)


def without_parameters(text: str) -> str:
    """Prose has these brackets too: [7, 4, 3], and the formula [I | A]."""

    def blank(match: re.Match[str]) -> str:
        n, k, d = (int((match[name] or "1")[:9]) for name in "nkd")
        counts_words = match[0].startswith("(") and match["d"] is not None  # As in (n, M, d).
        is_argument = re.search(r"[\w\])]$|\] ?, ?$", text[: match.start()]) is not None
        is_closed = len(match["open"]) <= len(match["close"])
        could_be = n > 1 and d <= n and (k <= n or counts_words) and (k > 0 or match[0].startswith("[["))
        return (
            " parameters " + match["close"][len(match["open"]) :]
            if could_be and is_closed and not is_argument
            else match[0]
        )

    return BESIDE_IDENTITY.sub(lambda match: match[0] if "eye" in match[0] else " blocks ", PARAMETERS.sub(blank, text))


def is_wordy(line: str) -> bool:
    """Whether two words stand side by side, outside quotes and square brackets. No statement has that."""
    text = re.sub(r"\"[^\"]*\"|(?<![\w\])'])'[^']*'", "0", line[:LONGEST_TITLE])
    for _ in range(3):
        text = re.sub(r"\[[^\[\]]*\]", "(0)", text)
    text = re.sub(r"\w+", lambda word: "+" if word[0] in _GLUE else word[0], text.partition("[")[0])
    return re.search(r"[\w)]\s+[^\W\d]|[^\W\d]\w*\s+\d|\d\s+\([^\W\d]{3}", text) is not None


def changes_a_matrix(line: str, names: Collection[str]) -> bool:
    """Whether the line assigns to a matrix of one of these names or to a part of it, or calls on it to change."""
    name = rf"(?<![\w.\\])(?:{'|'.join(map(re.escape, names))})"
    text = without_parameters(line[:LONGEST_TITLE])
    if re.search(rf"{name}{_INDEX}+\s*{_ASSIGNS}|{name}\s*[-+*/%^@]:?=|~{name}\b|{name}\.\w+\(", text):
        return True
    for assignment in re.finditer(rf"{name}\s*:?=(?!=)(?=(?P<value>.*))", text):
        value = re.split(r"[,.] [^\W\d]{3}|\$", assignment["value"])[0].strip()  # A sentence may go on after it.
        is_described = is_wordy(value) or re.match(r"blocks|parameters|[^\W\d]{3,}[.:]?$", value)
        if re.search(rf"{name}\b", value) and not is_described:
            return True
    return False


def is_statement(line: str, matrix_names: Collection[str]) -> bool:
    """Whether a line that is no row has a mark which makes the whole text a program."""
    text = without_parameters(line[:LONGEST_TITLE])
    if _ALWAYS_CODE.search(text) or changes_a_matrix(line, matrix_names):
        return True
    if re.match(r"\s*\w+\s*=", text) and not set(matrix_names).isdisjoint(re.findall(r"\w\((\w+)[,)]", text)):
        return not re.search(r"[^\W\d]{2}\s+[^\W\d]{2,}\s", text)  # Unless a sentence goes on: k = rank(G) is its …
    if (words := SET_OF_WORDS.search(text)) and (words[1] is None or re.match(r"[01]\w", words[1])):
        return not re.search(r"\w$", text[: words.start()]) or text[: words.start()].endswith("span")
    return _CALL_OR_LIST.match(text) is not None and not is_wordy(text)
