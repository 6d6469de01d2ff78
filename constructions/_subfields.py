"""Moving between a field and one of its subfields. Conway's polynomials make each w a power of the larger field's."""

import itertools

import rcodes_magic as rc


class Subfield:
    def __init__(self, over: rc.Alphabet, q: int | None) -> None:
        if not over.is_field:
            raise rc.RcodeError(f"a field is needed, not {over}.", key="over")
        q = over.characteristic if q is None else q
        if not (degree := next((m for m in range(1, over.degree + 1) if q > 1 and q**m == over.q), 0)):
            raise rc.RcodeError(f"{over} has no subfield of order {q}.", key="q")
        self.over, self.field, self.degree = over, rc.GF(q), degree
        inside = {str(a): over(str(a)) for a in rc.GF(over.characteristic).elements()}
        if self.field.degree > 1:
            small, large = self.field("w"), over.primitive_element ** ((over.q - 1) // (q - 1))
            inside |= {str(small**i): large**i for i in range(q - 1)}
        self.basis = [over("w") ** i if i else over(1) for i in range(degree)]
        self._coordinates = {
            str(sum((inside[name] * b for name, b in zip(names, self.basis, strict=True)), over(0))): names
            for names in itertools.product(inside, repeat=degree)
        }

    def expanded(self, matrix: rc.Matrix) -> rc.Matrix:
        """Each entry as its coordinates in the basis 1, w, w², …, side by side."""
        return self.field.matrix([[c for entry in row for c in self._coordinates[entry]] for row in matrix.tolist()])

    def spanning_rows(self, code: rc.Code) -> rc.Matrix:
        """Rows that span a code over the subfield."""
        return rc.Matrix.block([[code.generator * b] for b in self.basis])

    def solutions(self, checks: rc.Matrix) -> rc.Code:
        """The words over the subfield that are orthogonal to these rows."""
        return rc.Code.from_check_matrix(self.expanded(checks.T).T)

    def lowered(self, matrix: rc.Matrix, key: str) -> rc.Matrix:
        """A matrix whose entries all lie in the subfield."""
        coordinates = self.expanded(matrix)
        if (firsts := coordinates[:, :: self.degree]).weight != coordinates.weight:
            raise rc.RcodeError(f"its entries must lie in {self.field}.", key=key)
        lowered: rc.Matrix = firsts
        return lowered
