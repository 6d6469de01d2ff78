"""Comments and prompts, which are taken out of a text before it is read. Every line keeps its number."""

import re

from ..runtime.errors import RcodeError
from ..runtime.files import HASH_COMMENT
from .common.grid import Context
from .common.ledger import Fate

_COMMENT = re.compile(
    rf"""
      (?P<block> /\* (?s:.*?) (?: \*/ | \Z )                            # Magma
        | ^[ \t]* (?P<quotes> \"\"\" | ''' ) (?s:.*?) (?P=quotes)       # a Python docstring
        | ^[ \t]* [%\#]\{{ [ \t]*$ (?s:.*?) ^[ \t]* [%\#]\}} [ \t]*$    # Matlab
        | ^[ \t]* \#= [ \t]*$ (?s:.*?) =\#                              # Julia
        | (?: ^ | (?<=;) ) [ \t]* \(\* (?s:.*?) \*\)                    # Mathematica
      )
    | (?P<string> "[^"\n]*" | (?<=[(,=\s]) '[^'\n]*' (?=[,;)]) )        # Text in quotes begins no comment.
    | (?-x:{HASH_COMMENT})
    | // .*
    | ^[ \t]* % (?! time[ ] | run[ ] ) .*                               # Matlab, but not IPython
    | (?<= [;\])'] ) [ \t]* % (?! =|[ ]? (?:\d+|\w) \W* $ | [ ]? \d+ \s* [;)] ) .*   # Python's G % 2 is no comment.
    """,
    re.VERBOSE | re.M,
)
_PROMPT = re.compile(
    r"""
    ^ [ \t]* (?: (?: sage: | gap> | julia> | octave(?::\d+)?> | >>> | > | \.{3,4}: | In[ ]?\[\d+\][ ]?:?=? ) (?=[ ]|$)
               | >> (?!>)
               | \.\.\. (?=[ ]+[^\s.])      # Python's second prompt; alone, it shows a shortened printout
               | % (?= time[ ] | run[ ] )
             )
    """,
    re.VERBOSE | re.M,
)
_OUTPUT_MARK = re.compile(r"^[ \t]*Out ?\[\d+\] ?[:=]", re.M)
_LONGEST_COMMENT = 2000


def _is_division(text: str, match: re.Match[str]) -> bool:
    """Python's `k = n // 2` begins no comment."""
    if not re.match(r"//=? *(?:\d+|[^\W\d]) *(?:[-+*/),\]#]|$)", match[0]):
        return False
    before = text[text.rfind("\n", 0, match.start()) + 1 : match.start()]
    return re.search(r"[=(].*[\w)\]] *$", before[-200:]) is not None or match[0].startswith("//=")


def without_comments(text: str, context: Context) -> str:
    if not any(sign in text for sign in ("#", "/", "%", '"""', "'''", "(*")):
        return text
    place, line = 0, context.first_line

    def remove(match: re.Match[str]) -> str:
        nonlocal place, line
        comment = match[0]
        line += text.count("\n", place, match.start())
        place = match.start()
        if match["string"] or _is_division(text, match):
            return comment
        if comment.startswith("/*") and not comment.endswith("*/"):
            raise RcodeError(f"a comment opens with /* on line {line}, and is never closed.")
        context.ledger.enter(Fate.PROSE, line, line + comment.count("\n"))
        context.ledger.enter_prose(line, comment[:_LONGEST_COMMENT].strip(), is_comment=True)
        return "\n" * comment.count("\n")

    return _COMMENT.sub(remove, text)


def without_prompts(text: str, context: Context) -> tuple[str, set[int]]:
    """The text, and the numbers of the lines that began with a prompt."""
    if not any(sign in text for sign in (">", ":", "...", "%", "In", "Out")):
        return text, set()
    lines, prompted = text.split("\n"), set[int]()
    is_python = ">>>" in text
    for index, line in enumerate(lines):
        prompt = _PROMPT.match(line)
        if prompt and (is_python or not prompt[0].endswith("...")):
            prompted.add(context.first_line + index)
        elif not (prompt := _OUTPUT_MARK.match(line)):
            continue
        lines[index] = line[prompt.end() :]
        if not lines[index].strip():
            context.ledger.enter(Fate.HARMLESS, context.first_line + index)
    return "\n".join(lines), prompted
