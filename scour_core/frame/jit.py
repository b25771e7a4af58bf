"""How the solver is compiled with numba and cached on disk."""

import hashlib
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numba
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels never allocate, so numba's reference counting is switched off: it would cost more than their arithmetic.
# The fast-math flags leave out those that assume no NaN, because a diverging iteration has to be noticed.
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract", "reassoc", "arcp", "nsz"}, "_nrt": False}


def kernel(function: Function) -> Function:
    """Let compiled code call this function."""
    return register_jitable(**_OPTIONS)(function)


def entry_point(function: Callable[..., None]) -> Any:
    """Compile a function for Python to call, without the interpreter lock, and keep the result on disk.

    numba notices an edit only to the function's own file. Its cache files are named after the function, so a digest
    of the whole package in that name makes an edit to any callee compile afresh.
    """
    function.__qualname__ += f"_{_source_digest()}"
    return numba.njit(cache=True, nogil=True, no_cfunc_wrapper=True, **_OPTIONS)(function)


def is_ready(entry: Any) -> bool:
    """Whether an entry point is loaded, or is on disk to load."""
    return bool(entry.signatures) or any(Path(entry.stats.cache_path).glob(f"*.{entry.py_func.__qualname__}-*.nbc"))


def _source_digest() -> str:
    digest = hashlib.sha256(f"{numba.__version__} {sys.version}".encode())
    for source in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(source.read_bytes())
    return digest.hexdigest()[:12]
