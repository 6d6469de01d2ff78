"""Plain text: rows among titles, or a program. Which of the two it is, is settled before any of it is parsed."""

import re

from .alist import read_alist
from .codetables import find_on_codetables_page, is_from_codetables
from .comments import without_comments, without_prompts
from .common.grid import Context, Grid
from .common.ledger import Fate
from .common.marks import MATHEMATICA
from .programs.evaluation import Evaluator
from .programs.following import follow
from .programs.languages import language_of
from .programs.script import script_of
from .rows import find_rows

_AS_OTHER_LANGUAGES = str.maketrans("{}[]", "[]()")
_OUR_COMPONENTS = re.compile(
    r"""
    ^ C[ ]:=[ ]List\(List\( \[[^\[\]\n]*\] ,[ ]r[ ]->[ ]List\(G,[ ]row[ ]->[ ]List\(row,[ ]e[ ]->[ ]Value\(e,[ ]r\)
    .* end\);; $
    """,
    re.VERBOSE | re.M,
)
_SET_IN_LATEX = re.compile(r"\\([{}])")


def _in_common_syntax(text: str) -> str:
    """Mathematica writes lists in braces, and calls in square brackets."""
    if "{" not in text:
        return text
    if MATHEMATICA.search(text) and not re.search(r"\[\s*\[", text):
        return text.translate(_AS_OTHER_LANGUAGES)
    return _SET_IN_LATEX.sub(r"\1", text)


def _without_our_components(text: str, context: Context) -> str:
    """Our own GAP export goes on to split a code over a ring into its components. The code is still that of G."""
    if not (found := _OUR_COMPONENTS.search(text)):
        return text
    context.ledger.enter(Fate.HARMLESS, context.first_line + text.count("\n", 0, found.start()))
    return text[: found.start()] + text[found.end() :]


def find_in_text(text: str, context: Context) -> list[Grid]:
    text = without_comments(text, context)
    if sparse := read_alist(text, context):
        return [sparse]
    if is_from_codetables(text):
        return find_on_codetables_page(text, context)
    text = _without_our_components(text, context)
    language = language_of(text)  # The prompts may show it.
    text, prompted = without_prompts(text, context)
    text = _in_common_syntax(text)
    if (script := script_of(text, prompted, context)) is None:
        return find_rows(text, context)
    printouts = find_rows(script.rest, context, {statement.line for statement in script.statements})
    return follow(script, printouts, Evaluator(text, language, context), context)
