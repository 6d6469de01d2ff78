"""NumPy's .npy and .npz files. Only plain numbers are read: an array of objects is a pickle, which could run code."""

import io
import math
import tokenize
import zipfile
import zlib
from typing import Any

import numpy as np

from ..runtime import limits
from ..runtime.errors import RcodeError, quoted
from .common.declarations import Declared, field_of_order
from .common.grid import Context, Grid

NPY, NPZ = b"\x93NUMPY", b"PK\x03\x04"
_MOST_ARRAYS = 1000
_DAMAGE = (  # What NumPy and zipfile raise for a damaged header or archive.
    *(ValueError, OSError, EOFError, SyntaxError, TypeError, LookupError, RuntimeError, OverflowError),
    *(tokenize.TokenError, zipfile.BadZipFile, zlib.error),
)


def _array(stream: Any, name: str) -> np.ndarray:
    """The header is checked first, so that a small file cannot ask for much memory."""
    npy = np.lib.format
    read_header = npy.read_array_header_1_0 if npy.read_magic(stream) == (1, 0) else npy.read_array_header_2_0
    shape, by_columns, kind = read_header(stream)
    if kind.kind not in "biuf":
        what = "Python objects, which are never unpickled" if kind.hasobject else f"entries of type {kind}"
        raise RcodeError(f"the array {name}holds {what}. Save an array of whole numbers.")
    limits.check("the number of entries", math.prod(shape), limits.ENTRIES)
    flat = np.frombuffer(stream.read(math.prod(shape) * kind.itemsize), kind)
    return flat.reshape(shape, order="F" if by_columns else "C")


def _arrays(data: bytes) -> dict[str, np.ndarray]:
    if data.startswith(NPY):
        return {"": _array(io.BytesIO(data), "")}
    arrays, entries = {}, 0
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if not all(name.endswith(".npy") for name in archive.namelist()):
            raise RcodeError("it is an archive or a workbook, not a matrix. Save the matrix as text or CSV.")
        limits.check("the number of arrays", len(archive.namelist()), _MOST_ARRAYS)
        for name in archive.namelist():
            with archive.open(name) as stream:
                arrays[name[:-4]] = _array(stream, quoted(name[:-4]) + " ")
            limits.check("the number of entries", entries := entries + arrays[name[:-4]].size, limits.ENTRIES)
    return arrays


def _rows(matrix: np.ndarray) -> list[list[str]]:
    limits.check_shape(*matrix.shape)
    distinct, places = np.unique(matrix, return_inverse=True)
    names = np.array([str(value + 0) for value in distinct.tolist()], object)
    return [names[row].tolist() for row in places.reshape(matrix.shape)]


def find_in_numpy_file(data: bytes, context: Context) -> list[Grid]:
    try:
        arrays = _arrays(data)
    except RcodeError:
        raise
    except _DAMAGE:
        raise RcodeError("it begins as a NumPy file, but is damaged or cut short.") from None
    order = arrays.pop("q") if "q" in arrays and arrays["q"].shape == () and arrays["q"].dtype.kind in "iu" else None
    declared, found = Declared(None if order is None else field_of_order(int(order))), []
    for name, array in arrays.items():
        if array.ndim in (2, 3) or (array.ndim == 1 and len(arrays) == 1):
            matrices: Any = array.reshape(-1, *(1, *array.shape)[-2:]) if array.size else []
            limits.check("the number of matrices", len(matrices), _MOST_ARRAYS)
            found += [Grid(_rows(matrix), [], declared, name=name) for matrix in matrices]
        elif array.ndim:
            context.note(f"The array {quoted(name)} is no matrix, and was passed over.")
    return found
