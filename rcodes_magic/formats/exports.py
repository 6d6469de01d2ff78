"""A code's generator in the syntax of other systems. Each text reads back as the same code."""

import re
from collections.abc import Callable

from ..algebra.alphabets import Alphabet, relations_of
from ..algebra.arithmetic import base_tables
from ..codes.code import Code


def _rows(code: Code, spell: Callable[[str], str]) -> list[list[str]]:
    rows = code.generator.tolist() or [["0"] * code.n]
    spelt = {entry: spell(entry) for entry in set().union(*rows)}
    return [[spelt[entry] for entry in row] for row in rows]


def _starred(entry: str) -> str:
    return re.sub(r"(?<=\w)(?=[^\W\d])", "*", entry)


def _braced(entry: str) -> str:
    return re.sub(r"\^(\d+)", r"^{\1}", entry)


def _lists(rows: list[list[str]]) -> str:
    return ",\n".join(f"  [{', '.join(row)}]" for row in rows)


def _ring(over: Alphabet) -> tuple[str, str, str]:
    """The names of the polynomial ring's variables, those of the ring's, and the relations in the former."""
    names = ["x"] if len(over.variables) == 1 else [f"x{number + 1}" for number in range(len(over.variables))]
    return ", ".join(names), ", ".join(over.variables), ", ".join(map(_starred, relations_of(over, names)))


def magma(code: Code) -> str:
    over, rows = code.over, _rows(code, _starred)
    base = "Integers(4)" if over.characteristic == 4 else f"GF({over.q})"
    lines = [f"// {code!r}", f"F{'<w>' * (over.degree > 1)} := {base};"]
    if count := len(over.variables):
        outer, own, relations = _ring(over)
        lines += [f"P<{outer}> := PolynomialRing(F{f', {count}' * (count > 1)});", f"R<{own}> := quo<P | {relations}>;"]
    ring, entries = "R" if count else "F", ",\n".join(f"  {', '.join(row)}" for row in rows)
    lines.append(f"G := Matrix({ring}, {len(rows)}, {code.n}, [{ring} |\n{entries}\n]);")
    return "\n".join([*lines, *["C := LinearCode(G);"] * (not count), ""])


def sage(code: Code) -> str:
    over = code.over
    base = "Zmod(4)" if over.characteristic == 4 else f"GF({over.q})"
    lines = [f"# {code!r}", f"F{'.<w>' * (over.degree > 1)} = {base}"]
    if over.variables:
        outer, own, relations = _ring(over)
        ideal = f"[{relations}]" if "," in relations else relations
        lines += [f"P.<{outer}> = PolynomialRing(F)", f"R.<{own}> = P.quotient({ideal})"]
    lines.append(f"G = matrix({'R' if over.variables else 'F'}, [\n{_lists(_rows(code, _starred))}\n])")
    return "\n".join([*lines, *["C = LinearCode(G)"] * over.is_field, ""])


def gap(code: Code) -> str:
    """Over a ring the entries are polynomials. If it splits and has one variable, C is the list of the components."""
    over, q, is_z4 = code.over, code.over.q, code.over.characteristic == 4
    tables, names = base_tables(over), over.variables

    def scalar(name: str) -> str:
        return name if is_z4 else f"0*Z({q})" if name == "0" else f"Z({q})^{tables.log[tables.names.index(name)]}"

    def entry(text: str) -> str:
        terms = [re.split(r"(?=[^\W\dw])", term, maxsplit=1) for term in text.split("+")]
        return "+".join(
            scalar(c or "1") + (f"*{_starred(rest[0]) if rest else names[0] + '^0'}" if names else "")
            for c, *rest in terms
        )

    lines = [f"# {code!r}", *(["F := ZmodnZ(4);;"] if is_z4 else ['LoadPackage("guava");;', f"F := GF({q});;"])]
    lines += [f'{name} := Indeterminate({"Integers" if is_z4 else "F"}, "{name}");;' for name in names]
    lines.append(f"G := [\n{_lists(_rows(code, entry))}\n]{' * One(F)' * (is_z4 and not names)};;")
    # GUAVA's GeneratorMatCode refuses a zero matrix.
    make = f"function(M) if RankMat(M) = 0 then return NullCode({code.n}, F); fi; return GeneratorMatCode(M, F); end"
    if over.is_field:
        lines.append("C := GeneratorMatCode(G, F);;" if code.log_size else f"C := NullCode({code.n}, F);;")
    elif over.is_split and len(names) == 1:
        roots = ", ".join(scalar(str(root)) for root in over.roots)
        lines.append(f"C := List(List([{roots}], r -> List(G, row -> List(row, e -> Value(e, r)))), {make});;")
    return "\n".join([*lines, ""])


def latex(code: Code) -> str:
    body = " \\\\\n".join("  " + " & ".join(row) for row in _rows(code, _braced))
    return f"% {code!r}\n\\left[\\begin{{array}}{{*{{{code.n}}}{{c}}}}\n{body}\n\\end{{array}}\\right]\n"


def csv(code: Code) -> str:
    rows = _rows(code, str)
    return "".join(",".join(row) + "," * (code.n == 1) + "\n" for row in rows)


def latex_alphabet(over: Alphabet) -> str:
    base = "\\mathbb{Z}_{4}" if over.characteristic == 4 else f"\\mathbb{{F}}_{{{over.q}}}"
    return f"{base}[{','.join(over.variables)}]/({_braced(', '.join(relations_of(over)))})" if over.variables else base
