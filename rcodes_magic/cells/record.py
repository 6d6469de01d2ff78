"""Our own JSON file: a code with its recipe and its witness. docs/formats.md describes it."""

import json
from typing import Any

from ..algebra.arrays import Vector
from ..algebra.coordinates import Pairs
from ..algebra.names import alphabet
from ..codes.additive import AdditiveCode, StabilizerCode, additive_span, coordinates_of, weight_in
from ..codes.code import Code, given_checks, hull_size, keep_checks, module_of, own_gray_map
from ..runtime.budget import Budget
from ..runtime.errors import RcodeError, quoted
from ..runtime.files import versioned

FORMAT, VERSION = "rcodes_magic.code", 4
_CHECKING_SECONDS = 1.0


def _facts(code: Code) -> dict[str, Any]:
    return {"n": code.n, "k": code.k, "log_size": code.log_size, "hull": hull_size(code), "lcd": code.is_lcd()}


def _kind(code: Code) -> dict[str, Any]:
    """How the generator is to be spanned, if not as a linear code."""
    if not isinstance(code, AdditiveCode):
        return {}
    if isinstance(coordinates_of(code), Pairs):
        return {"kind": "stabilizer" if isinstance(code, StabilizerCode) else "symplectic"}
    return {"kind": "additive", "scalars": code.log_base}


def _spanned(record: dict[str, Any]) -> Code:
    rows = alphabet(str(record.get("over"))).matrix(record.get("generator"))
    match record.get("kind", "linear"):
        case "linear":
            return Code(rows)
        case "additive":
            return AdditiveCode(rows, q=record.get("scalars"))
        case "stabilizer":
            return StabilizerCode(rows)
        case "symplectic" if rows.shape[1] % 2 == 0:
            return additive_span(Pairs(rows.over), rows)
    raise RcodeError(f"its kind, {quoted(record['kind'])}, is not one that this generator can have.")


def _version(code: Code, is_simple: bool) -> int:
    """The earliest version that can hold the code, so that earlier releases open what they can."""
    if _kind(code) or code.over.parts or code.over.characteristic not in (code.over.field.characteristic, 4):
        return 4
    return 3 if given_checks(code) is not None else 1 if is_simple else 2


def write_record(code: Code) -> str:
    found = module_of(code).distance(Budget(_CHECKING_SECONDS))
    gray = own_gray_map(code)
    # Version 1 has the rings in v that split, with square Gray matrices. Earlier releases can then open the file too.
    is_simple = code.over.is_split and code.over.variables in ((), ("v",))
    is_simple = is_simple and (gray is None or len(gray.matrix) == gray.matrix.shape[1])
    checks = given_checks(code)
    record = {
        "format": FORMAT,
        "version": _version(code, is_simple),
        "over": str(code.over),
        **_kind(code),
        **_facts(code),
        "d": found and found.to_dict(),
        "recipe": code.recipe,
        "gray": gray and (gray.matrix.tolist() if is_simple else gray.formula),
    }
    if checks is not None:
        record["check_matrix"] = checks.tolist()
    rows = ",\n  ".join(json.dumps(row) for row in code.generator.tolist() or [["0"] * code.generator.shape[1]])
    lines = [f" {json.dumps(key)}: {json.dumps(value)}," for key, value in record.items()]
    return "\n".join(["{", *lines, f' "generator": [\n  {rows}\n ]', "}\n"])


def _is_witness(code: Code, word: Vector) -> bool:
    if isinstance(code, StabilizerCode) and code.k:
        return word in code.dual() and word not in code
    return bool(word) and word in code


def _check_distance(code: Code, claim: Any) -> None:
    """The witness is checked and kept. The lower bound is never kept: it is proved again when it is asked for."""
    if not isinstance(claim, dict) or not all(type(claim.get(key)) is int for key in ("lower", "upper")):
        raise RcodeError("its d must have a lower and an upper bound, and a witness.")
    witness = code.over.vector(claim.get("witness"))
    if not _is_witness(code, witness) or weight_in(code, witness) != claim["upper"]:
        raise RcodeError(f"its witness is not a codeword of weight {claim['upper']}.")
    module_of(code).adopt_witness(witness)
    found = module_of(code).distance(Budget(_CHECKING_SECONDS))
    if found and found.upper < claim["lower"]:
        raise RcodeError(f"it claims d ≥ {claim['lower']}, but the code has a word of weight {found.upper}.")


def read_record(text: str) -> Code:
    """The code is the generator's. Every claim about it is checked, but for the recipe, which is kept as text."""
    record = versioned(text[text.find("{") : text.rfind("}") + 1] or text, FORMAT, VERSION)
    try:
        code = _spanned(record)
        if record.get("gray") is not None:
            code = code.with_gray_map(record["gray"])
        if "check_matrix" in record and not keep_checks(code, code.over.matrix(record["check_matrix"])):
            raise RcodeError("its check matrix and its generator give different codes.")
        for key, fact in _facts(code).items():
            if key in record and record[key] != fact:
                raise RcodeError(f"it claims {key} = {quoted(record[key])}, but the generator gives {fact}.")
        if record.get("d") is not None:
            _check_distance(code, record["d"])
    except RcodeError as fault:
        raise RcodeError(f"the saved code does not check out: {fault.cause}") from None
    code.recipe = record["recipe"] if isinstance(record.get("recipe"), str) else None
    return code
