"""How kernels are compiled and cached.

All our use of numba's private parts is here: a dispatcher's `_cache`, the option `_nrt`, and the
module that probes for BLAS. test_jit.py fails when they change.
"""

import hashlib
import importlib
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
    _forgive_faults(compiled._cache)
    return cast(Function, compiled)


def _forgive_faults(cache: Any) -> None:
    """numba lets a full disk or a damaged cache file end the call; to us either is a miss."""
    load, save = cache.load_overload, cache.save_overload

    def load_or_miss(*arguments: Any) -> Any:
        with suppress(Exception):  # damaged pickles raise nearly anything
            return load(*arguments)
        return None

    def save_or_skip(*arguments: Any) -> None:
        try:
            save(*arguments)
        except OSError:
            pass
        except Exception:  # noqa: BLE001 - saving reads the index first, so start that afresh
            with suppress(OSError):
                cache.flush()
                save(*arguments)

    cache.load_overload, cache.save_overload = load_or_miss, save_or_skip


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
