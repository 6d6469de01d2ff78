"""What the usual calls make of a list: matrices in every form, and their codes."""

import math
from dataclasses import replace
from typing import Any

from ...runtime import limits
from ...runtime.errors import RcodeError
from ..common.declarations import Declared, Field, Formula, Quotient, field_of_order
from ..common.grid import Grid
from .calls import Call, known_as
from .fields import domain_of
from .values import (
    Answer,
    Block,
    NotFollowed,
    Row,
    Space,
    Text,
    as_block,
    filled,
    joined,
    merged,
    of_rows,
    sized,
    whole,
)

_STORAGE = ("sparse", "immutable", "dtype", "copy")


def _split(call: Call) -> tuple[Declared, list[int], Any]:
    """The field, the sizes and the entries of a call such as Matrix(F, 2, 3, […])."""
    call.ignore(*_STORAGE)
    ring = call.keyword("ring", "base_ring")
    if not call.arguments:
        raise NotFollowed
    *before, entries = call.arguments
    has_domain = bool(before) and whole(before[0]) is None
    domain = domain_of(before[0]) if has_domain else ring and domain_of(ring)
    return Declared(domain), [call.size(place) for place in range(has_domain, len(before))], entries


def _one_size(call: Call, size: int, entries: Row) -> Block:
    """Sage counts rows with it, and Magma columns."""
    language = "Sage" if call.name[0].islower() else call.language
    if language is None and len(entries.entries) != size * size:
        raise RcodeError(
            f"on line {call.line}, {size} counts the columns in Magma and the rows in Sage, and the text does not say "
            f"which it is in. Give both sizes, as in Matrix(F, rows, columns, […])."
        )
    return filled(entries, None, size) if language == "Magma" else filled(entries, size, None)


@known_as("Matrix", "matrix", "ImmutableMatrix", "Immutable", "SparseMatrix")
def _matrix(call: Call) -> Block:
    stated = [None if value is None else whole(value) or 0 for value in map(call.keyword, ("nrows", "ncols"))]
    if len(call.arguments) == 2 and isinstance(call.arguments[1], Field | Quotient):
        call.arguments.reverse()
    declared, sizes, entries = _split(call)
    if len(sizes) > 2 or (sizes and stated != [None, None]) or 0 in (*stated, *sizes) or call.name == "SparseMatrix":
        raise NotFollowed
    if len(sizes) == 1 and isinstance(entries, Row):
        block = _one_size(call, sizes[0], entries)
    elif len(sizes) == 1:
        block = as_block(entries)
        block = block if sizes[0] == len(block.grid.rows[0]) else sized(block, sizes[0], None)
    else:
        block = sized(entries, *(sizes or stated)) if sizes or any(stated) else as_block(entries)
    return block.declaring(declared)


@known_as("column_matrix")
def _columns(call: Call) -> Block:
    return _matrix(call).transposed()


@known_as("array", "asarray", "mat", "GF2", "FieldArray")
def _array(call: Call) -> Any:
    call.ignore(*_STORAGE)
    if len(call.arguments) != 1 or not isinstance(call.arguments[0], Row | Block | list):
        raise NotFollowed
    return with_domain(call.arguments[0], Field(2)) if call.name == "GF2" else call.arguments[0]


def with_domain(value: Any, domain: Field | Quotient | None, integers: str | None = None) -> Any:
    """F(list), F ! list, and galois's printout GF(list, order=9)."""
    declared = Declared(domain, integers=integers)
    if isinstance(value, Row):
        value.used = True
        return Row(value.body, value.line, merged(value.declared, declared, value.line))
    return as_block(value).declaring(declared)


def galois_printout(call: Call) -> Any:
    if len(call.arguments) != 1 or (order := whole(call.keyword("order"))) is None:
        raise NotFollowed
    return with_domain(call.arguments[0], field_of_order(order), "packed")


def in_space(space: Space, value: Any) -> Any:
    if space.height is not None:
        return sized(value, space.height, space.width).declaring(Declared(space.domain))
    if not isinstance(value, Row) or len(value.entries) != space.width:
        raise NotFollowed
    return with_domain(value, space.domain)


@known_as("vector", "Vector")
def _vector(call: Call) -> Any:
    declared, sizes, entries = _split(call)
    if not isinstance(entries, Row) or sizes not in ([], [len(entries.entries)]):
        raise NotFollowed
    return with_domain(entries, declared.domain)


@known_as("reshape")
def _reshape(call: Call) -> Block:
    value, *shape = call.arguments or [None]
    order = call.keyword("order") or Text("C")
    words = (
        shape[0].entries if len(shape) == 1 and isinstance(shape[0], Row) else [getattr(s, "text", "") for s in shape]
    )
    scope = getattr(shape[0], "scope", {}) if shape else {}
    sizes = [None if word.strip() == "-1" else whole(Formula(word, scope)) or 0 for word in words]
    # Matlab's reshape fills columns, and NumPy's rows.
    if call.language != "NumPy" or len(sizes) != 2 or 0 in sizes or not isinstance(value, Row):
        raise NotFollowed
    if order not in (Text("C"), Text("F")):
        raise NotFollowed
    return filled(value, *sizes) if order == Text("C") else filled(value, *sizes[::-1]).transposed()


def _square(call: Call, side: Any, entry: Any) -> Block:
    """A square matrix from a flat list: `side` gives its size from the list's, and `entry` what stands at (i, j)."""
    declared, sizes, row = _split(call)
    if not isinstance(row, Row):
        raise NotFollowed
    entries = row.entries
    size = side(len(entries))
    if not size or sizes not in ([], [size]):
        raise RcodeError(f"the list on line {row.line} has {len(entries)} entries, which do not fill {call.name}.")
    limits.check_shape(size, size)
    rows = [[entry(entries, size, i, j) for j in range(size)] for i in range(size)]
    return Block(Grid(rows, [row.line] * size, merged(row.declared, declared, row.line)))


def _triangle_side(count: int) -> int:
    side = math.isqrt(2 * count)
    return side if side * (side + 1) == 2 * count else 0


@known_as("DiagonalMatrix", "diagonal_matrix", "diag", "DiagonalMat")
def _diagonal(call: Call) -> Block:
    return _square(call, int, lambda entries, _, i, j: entries[i] if i == j else "0")


@known_as("SymmetricMatrix")
def _symmetric(call: Call) -> Block:
    """Magma lists the lower triangle, row by row."""
    return _square(call, _triangle_side, lambda entries, _, i, j: entries[math.comb(max(i, j) + 1, 2) + min(i, j)])


@known_as("AntisymmetricMatrix")
def _antisymmetric(call: Call) -> Block:
    def entry(entries: list[str], _: int, i: int, j: int) -> str:
        return "0" if i == j else entries[math.comb(i, 2) + j] if i > j else _negated(entries[math.comb(j, 2) + i])

    return _square(call, lambda count: _triangle_side(count) and _triangle_side(count) + 1, entry)


@known_as("LowerTriangularMatrix")
def _lower(call: Call) -> Block:
    return _square(call, _triangle_side, lambda entries, _, i, j: entries[math.comb(i + 1, 2) + j] if j <= i else "0")


@known_as("UpperTriangularMatrix")
def _upper(call: Call) -> Block:
    return _square(
        call, _triangle_side, lambda entries, n, i, j: entries[i * n - math.comb(i + 1, 2) + j] if j >= i else "0"
    )


@known_as("IdentityMatrix", "identity_matrix", "IdentityMat", "eye", "identity")
def _identity(call: Call) -> Block:
    call.ignore(*_STORAGE)
    sizes = [size for value in call.arguments if (size := whole(value))]
    domains = [domain_of(value) for value in call.arguments if whole(value) is None]
    if len(sizes) != 1 or len(domains) > 1:
        raise NotFollowed
    limits.check_shape(sizes[0], sizes[0])
    rows = [["0"] * i + ["1"] + ["0"] * (sizes[0] - 1 - i) for i in range(sizes[0])]
    return Block(Grid(rows, [call.line] * len(rows), Declared(next(iter(domains), None))), is_literal=False)


@known_as("ones", "zeros")
def _constant(call: Call) -> Block:
    """ones(3, 1), or NumPy's ones((3, 1)). With one size it is square in Matlab, but flat in NumPy."""
    call.ignore(*_STORAGE)
    given = call.arguments
    if len(given) == 1 and isinstance(given[0], Row):
        given = [Formula(entry, given[0].declared.scope) for entry in given[0].entries]
    elif len(given) == 1 and call.language == "Matlab":
        given = given * 2
    if len(given) != 2 or not (height := whole(given[0])) or not (width := whole(given[1])):
        raise NotFollowed
    limits.check_shape(height, width)
    row = ["1" if call.name == "ones" else "0"] * width
    return Block(Grid([list(row) for _ in range(height)], [call.line] * height), is_literal=False)


@known_as("size")
def _size(call: Call) -> Formula | Answer:
    """Matlab's size(B, 1), as in eye(size(B, 1))."""
    match call.arguments:
        case [Block(is_code=False) as block, axis] if call.language == "Matlab" and whole(axis) in (1, 2):
            return Formula(str(block.grid.height if whole(axis) == 1 else block.grid.width))
    return Answer(call.name, call.line)


def _negated(entry: str) -> str:
    return entry if entry == "0" else entry[1:] if entry[1:].isdigit() and entry[0] == "-" else _times("-1", entry)


def _times(factor: str, entry: str) -> str:
    return f"-{entry}" if factor == "-1" and entry.isdigit() else f"({factor})*({entry})"


def scaled(block: Block, factor: Formula) -> Block:
    times = _negated if factor.text == "-1" else lambda entry: _times(factor.text, entry)
    result = block.changed([list(map(times, row)) for row in block.rows])
    result.grid.declared = result.grid.declared.over(Declared(scope=factor.scope))
    return result


def _only(call: Call) -> Block:
    if len(call.arguments) != 1:
        raise NotFollowed
    return as_block(call.arguments[0])


@known_as("Transpose", "transpose", "TransposedMat", "TransposedMatMutable", "T")
def _transpose(call: Call) -> Block:
    is_flat = any(isinstance(value, Row) for value in call.arguments)
    if call.name in ("T", "transpose") and is_flat and call.language != "Matlab":  # NumPy leaves a flat list as it is.
        raise NotFollowed
    return _only(call).transposed()


def _joined(call: Call, across: bool) -> Block:
    call.ignore("subdivide")
    given = call.arguments[0] if len(call.arguments) == 1 else call.arguments
    if not isinstance(given, list) or not given:
        raise NotFollowed
    blocks = [as_block(value) for value in given]
    return joined([blocks] if across else [[block] for block in blocks], call.line)


@known_as("HorizontalJoin", "augment", "hstack", "horzcat")
def _across(call: Call) -> Block:
    return _joined(call, across=True)


@known_as("VerticalJoin", "stack", "vstack", "vertcat")
def _down(call: Call) -> Block:
    if call.name == "stack" and len(call.arguments) == 1:  # NumPy's makes a third axis.
        raise NotFollowed
    return _joined(call, across=False)


@known_as("mod")
def _reduced(call: Call) -> Block:
    if len(call.arguments) != 2:
        raise NotFollowed
    return as_block(call.arguments[0]).declaring(Declared(integers="mod", characteristic=call.size(1)))


@known_as("ChangeRing", "change_ring")
def _in_ring(call: Call) -> Any:
    if len(call.arguments) != 2:
        raise NotFollowed
    return with_domain(call.arguments[0], domain_of(call.arguments[1]))


@known_as("astype")
def _stored_as(call: Call) -> Any:
    if len(call.arguments) != 2 or "int" not in getattr(call.arguments[1], "text", ""):
        raise NotFollowed
    return call.arguments[0]


@known_as("LinearCode", "GeneratorMatCode", "GeneratorMatCodeNC", "RowSpace", "row_space", "sub")
def _code(call: Call) -> Block:
    """LinearCode(G), GeneratorMatCode(G, "name", F), LinearCode<F, n | rows> and sub<V | rows>."""
    call.ignore("d")
    takes_a_name = "MatCode" in call.name  # Elsewhere a string may be a flag.
    given = [value for value in call.arguments if not (takes_a_name and isinstance(value, Text))]
    matrices = [value for value in given if isinstance(value, Block | Row)]
    lengths = [length for value in given if (length := whole(value)) is not None]
    others = [value for value in given if not isinstance(value, Block | Row) and whole(value) is None]
    if len(others) > 1 or len(lengths) > 1 or not matrices or (lengths and not others):
        raise NotFollowed
    if others and isinstance(others[0], Space):
        lengths, others = [others[0].width], [others[0].domain] * bool(others[0].domain)
    if len(matrices) > 1 and not all(isinstance(value, Row) for value in matrices):
        raise NotFollowed
    block = of_rows(matrices) if isinstance(matrices[0], Row) else matrices[0]  # type: ignore[arg-type]
    block = sized(block, None, *lengths) if lengths else block
    return (block.declaring(Declared(domain_of(others[0]))) if others else block).code()


@known_as("CheckMatCode", "CheckMatCodeMutable", "from_parity_check_matrix", "LinearCodeFromCheckMatrix", "LDPCCode")
def _checked_code(call: Call) -> Block:
    return _code(call).dual()


@known_as("Dual", "DualCode", "dual_code")
def _dual(call: Call) -> Block:
    if not (code := _only(call)).is_code:
        raise NotFollowed
    return code.dual()


@known_as("right_kernel", "NullspaceOfTranspose")
def _kernel(call: Call) -> Block:
    return _only(call).code().dual()


@known_as("NullSpace", "Nullspace", "Kernel", "NullspaceMat", "left_kernel")
def _left_kernel(call: Call) -> Block:
    return _only(call).transposed().code().dual()


@known_as("GeneratorMatrix", "GeneratorMat", "generator_matrix", "BasisMatrix", "basis_matrix")
def _generator_matrix(call: Call) -> Block:
    """Another basis would do as well for the code, but not for what is built on the matrix: so it stays a code."""
    if not (code := _only(call)).is_code:
        raise NotFollowed
    return replace(code, sources=(code,), name="")
