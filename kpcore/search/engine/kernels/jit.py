"""How kernels are compiled and cached.

All our use of numba's private parts is here: a dispatcher's `_cache`, the option `_nrt`, and the
module that probes for BLAS. test_jit.py fails when they change.
"""

import hashlib
import importlib
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def fingerprint(folder: Path) -> str:
    """A hash of the sources in a folder and below, the same on every system."""
    paths = sorted(folder.rglob("*.py"), key=Path.as_posix)
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:10]


# numba checks only a kernel's own file for changes. Naming each cache entry after all the
# kernels' sources makes an edited or upgraded helper count too.
_SOURCES = fingerprint(Path(__file__).parent)
_INTERNAL = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}


def kernel(function: Function) -> Function:
    """Called from Python, cached on disk, and run without the interpreter lock."""
    function.__qualname__ += f"_{_SOURCES}"
    options = {"nogil": True, "no_cfunc_wrapper": True, "error_model": "numpy"}
    try:
        compiled = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # no folder can be written: compile in every process instead
        return cast(Function, numba.njit(**options)(function))
    # numba lets a full disk or a cut cache file end the call; to us either is a cache miss.
    cache = compiled._cache
    cache.save_overload = _forgiving(cache.save_overload)
    cache.load_overload = _forgiving(cache.load_overload)
    return cast(Function, compiled)


def _forgiving(access: Callable[..., Any]) -> Callable[..., Any]:
    def attempt(*arguments: Any) -> Any:
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            return access(*arguments)
        return None

    return attempt


def routine(function: Function) -> Function:
    """Called from kernels; may allocate."""
    return cast(Function, numba.njit(**_INTERNAL)(function))


def inlined(function: Function) -> Function:
    """Called in hot loops. It cannot allocate, and so skips numba's reference counting."""
    return cast(Function, numba.njit(forceinline=True, _nrt=False, **_INTERNAL)(function))


def view(function: Function) -> Function:
    """Returns a slice, which numba allows an `inlined` caller only if the body is pasted in."""
    return cast(Function, numba.njit(inline="always")(function))


def skip_blas() -> None:
    """numba loads scipy.linalg only to learn that BLAS is there, which no kernel of ours uses.

    This denies BLAS to all numba code in the process, so it is only for a process of our own.
    """
    blas = "scipy.linalg.cython_blas"
    if blas not in sys.modules:
        sys.modules[blas] = None  # type: ignore[assignment]
        importlib.import_module("numba.np.arraymath")
        del sys.modules[blas]
