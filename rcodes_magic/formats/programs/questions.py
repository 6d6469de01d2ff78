"""What can be told of a call from its name alone: that it only asks, or that it changes its matrix in place."""

import re
from collections.abc import Collection

_WORDS_OF_A_NAME = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")

_QUESTIONS = re.compile(
    r"""
    (?: print | printf | println | pprint | fprintf | sprint | sprintf | disp | display | show | view | latex | assert
      | write | save | savetxt | str | repr | type | verify | cputime
      | is | has | isequal | all | any | allclose | array[ ]equal
      | len | length | size | shape | ndim | numel | nrows | ncols | number | count | cardinality | order | sum
      | (?: word | code | dual | lee | hamming | euclidean | complete )? [ ]? (?: length | weights? | dimension )
      | min | max | minimum | mindist | distance | gfweight | spectrum | redundancy | covering | rate
      | (?: matrix[ ] | gf )? rank | det | determinant
      | automorphism | permutation [ ] (?: group | automorphism )
      | base [ ] (?: ring | field ) | alphabet | coefficient [ ] ring
      | encode | decode | decodeword | syndrome
    ) \b
    """,
    re.VERBOSE,
)
_IN_PLACE = re.compile(
    r"""
    (?: append | insert | pop | remove | reverse | sort | extend | clear | resize | fill | put | itemset | shuffle
      | swap | set | rescale | add | mult | permute | echelonize | triangulize | unbind | copyto | randomize
    ) \b
    """,
    re.VERBOSE,
)
_MAKES_A_NEW_ONE = re.compile(r"code\b|^set$")  # ExtendCode(C), and Python's set(words)


def _words(name: str) -> str:
    """The words of MinimumDistance or minimum_distance. They are matched whole: LengthenCode is no Length."""
    return " ".join(_WORDS_OF_A_NAME.findall(name)).lower()


def is_question(name: str) -> bool:
    """Whether a function or method asks about a matrix or code, and neither changes it nor makes another."""
    words = _words(name)
    makes_a_code = words.endswith("code") and not re.match(r"is |(?:en|de)code", words)  # As WeightSubcode might.
    return _QUESTIONS.match(words) is not None and not makes_a_code


def changed_in_place(source: str, names: Collection[str]) -> str | None:
    """The one of these names whose value the source may change without assigning to it, even within a question."""
    source = re.sub(r"(?<!f)\"[^\"\n]*\"", "", source)
    calls = (
        r"(?P<name>\w+)(?:\[[^\]]*\]|\.T)*\.(?P<function>\w+)\(",  # G.pop(), G[0].reverse()
        r"(?P<function>\w+)\(\s*(?P<name>\w+)",  # GAP's Add(G, row)
    )
    for call in (match for pattern in calls for match in re.finditer(rf"\b(?={pattern})", source)):
        words = _words(call["function"])
        if call["name"] in names and _IN_PLACE.match(words) and not _MAKES_A_NEW_ONE.search(words):
            return call["name"]
    # Magma's ~G, Julia's f!(G), NumPy's out=G and Python's (G := …)
    others = re.findall(r"[(,]\s*~(\w+)|\w!\(\s*(\w+)|\bout ?= ?(\w+)|[(,]\s*(\w+)\s*:=", source)
    return next((name for found in others for name in found if name in names), None)
