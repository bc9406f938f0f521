"""How the solver's inner loops become machine code, with Numba.

A `@compiled` function is compiled for its annotated types when its module is imported, and cached on
disk. A `@helper` is compiled into the functions that call it. Write both as plain loops: array
expressions and slice assignments take Numba seconds to compile.
"""

import sys
from collections.abc import Callable, Iterable
from functools import cache
from hashlib import sha256
from itertools import starmap
from pathlib import Path
from struct import Struct
from typing import Annotated, Any, TypeVar, cast, get_args, get_type_hints

import numba
import numpy as np
from numba.extending import register_jitable
from numpy.typing import DTypeLike, NDArray

_Function = TypeVar("_Function", bound=Callable[..., Any])

Vector = Annotated[NDArray[np.float64], numba.float64[::1]]
Table = Annotated[NDArray[np.float64], numba.float64[:, ::1]]
Indices = Annotated[NDArray[np.int64], numba.int64[::1]]

_SOURCES = (
    "_compiled.py",
    "_earth_pressure.py",
    "_soil/*.py",
    "_wall/*.py",
    "_checks/*.py",
)
_SCALARS = {float: np.float64, int: np.int64, bool: np.bool_}


def _fingerprint() -> str:
    """Of all the code that can be compiled in.

    Numba's cache notices a change only in a function's own file. Alone, it would go on running
    an old helper from another file after an upgrade.
    """
    sources = sorted(source for pattern in _SOURCES for source in Path(__file__).parent.glob(pattern))
    return sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:16]


_FINGERPRINT = _fingerprint()


def record_dtype(record: type) -> np.dtype[Any]:
    """The NumPy type of a class's annotated fields. Compiled code reads and writes them as attributes."""
    return np.dtype([(name, _SCALARS[kind]) for name, kind in get_type_hints(record).items()], align=True)


def packer(dtype: np.dtype[Any]) -> Callable[[Iterable[tuple[Any, ...]]], NDArray[Any]]:
    """A function from tuples to an array of a `record_dtype`. `np.array` takes three times as long."""
    codes = "".join({"f": "d", "i": "q", "b": "?"}[dtype[name].kind] for name in dtype.names or ())
    pack = Struct(f"{codes}0d").pack  # both align as C does
    return lambda rows: np.frombuffer(bytearray().join(starmap(pack, rows)), dtype)


def array_of(dtype: DTypeLike, dimensions: int = 1) -> Any:
    """What to annotate a contiguous array with."""
    return numba.types.Array(numba.from_dtype(np.dtype(dtype)), dimensions, "C")


def compiled(function: _Function) -> _Function:
    hints = get_type_hints(function, include_extras=True)
    signature = tuple(_numba_type(hint) for name, hint in hints.items() if name != "return")
    function.__qualname__ += f"_{_FINGERPRINT}"  # names the cache's files
    try:
        dispatcher = numba.njit(function, cache=True, error_model="numpy")
    except RuntimeError:  # no folder can be written to, so each process compiles for itself
        dispatcher = numba.njit(function, error_model="numpy")
    try:
        dispatcher.compile(signature)
    except Exception:  # a damaged file in the cache, as a power cut leaves, raises whatever pickle meets
        dispatcher.recompile()  # empties the cache; any other fault comes again
        dispatcher.compile(signature)
    dispatcher.disable_compile()
    if dispatcher.stats.cache_misses:
        _explain_the_wait()
    return cast(_Function, dispatcher)


@cache
def _explain_the_wait() -> None:
    if sys.stderr and sys.stderr.isatty():
        print("Strutline is compiling its solver for this machine. Later starts are quick.", file=sys.stderr)


def helper(function: _Function) -> _Function:
    return register_jitable(error_model="numpy", forceinline=True)(function)


def large_helper(function: _Function) -> _Function:
    """A helper that is called, rather than copied into each of its callers, which takes long to compile."""
    return register_jitable(error_model="numpy", forceinline=False)(function)


def inner_helper(function: _Function) -> _Function:
    """A helper of the innermost loop. It makes no array, so it need not count references to those it uses."""
    return register_jitable(error_model="numpy", forceinline=True, _nrt=False)(function)


def _numba_type(hint: Any) -> Any:
    return numba.from_dtype(np.dtype(_SCALARS[hint])) if hint in _SCALARS else get_args(hint)[1]
