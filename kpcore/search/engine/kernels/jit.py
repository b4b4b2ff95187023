"""How kernels are compiled and cached.

All our use of numba's private parts is here: a dispatcher's `_cache`, the option `_nrt`, how a
library of code is finished, and the module that probes for BLAS.
test_jit.py fails when they change.
"""

import hashlib
import importlib
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite.binding import parse_assembly
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

Function = TypeVar("Function", bound=Callable[..., Any])


def fingerprint(folder: Path) -> str:
    """A hash of the sources in a folder and below, the same on every system."""
    paths = sorted(folder.rglob("*.py"), key=Path.as_posix)
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:10]


# numba checks only a kernel's own file for changes. Naming each cache entry after all the
# kernels' sources makes an edited or upgraded helper count too.
_SOURCES = fingerprint(Path(__file__).parent)


class _LinkedOnly(JITCodeLibrary):  # type: ignore[misc]
    """A helper only ever runs inside a kernel, so it needs no machine code of its own."""

    _final_module: Any

    def _optimize_final_module(self) -> None:
        """The kernel's own passes cover it. Running them at every level took a third longer."""

    def _finalize_final_module(self) -> None:
        self._finalized = True
        self._get_module_for_linking()  # which it keeps
        # numba still writes to the helper's environment, so that alone must exist.
        names = [each.name for each in self._final_module.global_variables]
        stub = (f'@"{name}" = common global i8* null' for name in names if "NumbaEnv" in name)
        self._final_module = parse_assembly("\n".join(stub))
        super()._finalize_final_module()


class _HelperCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _LinkedOnly(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


_INTERNAL = {
    "no_cpython_wrapper": True,
    "no_cfunc_wrapper": True,
    "error_model": "numpy",
    "pipeline_class": _HelperCompiler,
}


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


def _helper(function: Function, **options: bool) -> Function:
    """Compiled once, and not again for each constant that it is called with."""
    compiled = numba.njit(**_INTERNAL, **options)(function)
    template = compiled.get_call_template
    compiled.get_call_template = lambda types, named: template(
        tuple(map(numba.types.unliteral, types)), named
    )
    return cast(Function, compiled)


def routine(function: Function) -> Function:
    """Called from kernels; may allocate."""
    return _helper(function)


def inlined(function: Function) -> Function:
    """Called in hot loops. It cannot allocate, and so skips numba's reference counting."""
    return _helper(function, forceinline=True, _nrt=False)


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
