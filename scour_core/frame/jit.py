"""How the solver is compiled with numba and cached on disk."""

import hashlib
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import numba
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels never allocate, so numba's reference counting is switched off: it would cost more than their arithmetic.
# That option is private to numba, which is why pyproject.toml bounds its version.
# The fast-math flags leave out those that assume no NaN, because a diverging iteration has to be noticed.
_OPTIONS: dict[str, Any] = {
    "error_model": "numpy",
    "fastmath": {"contract", "reassoc", "arcp", "nsz"},
    "_nrt": False,
    "no_cfunc_wrapper": True,
}


def kernel(function: Function) -> Function:
    """Let compiled code call this function."""
    return register_jitable(**_OPTIONS)(function)


def entry_point(function: Callable[..., None]) -> Any:
    """Compile a function for Python to call, without the interpreter lock, and keep the result on disk.

    numba notices an edit only to the function's own file. Its cache files are named after the function, so a digest
    of the whole package in that name makes an edit to any callee compile afresh.
    """
    function.__qualname__ += f"_{_source_digest()}"
    entry = numba.njit(nogil=True, **_OPTIONS)(function)
    # numba keeps it beside the source, or else in the user's cache folder. With neither writable, each run compiles.
    with suppress(RuntimeError):
        entry.enable_caching()
    return entry


def must_compile(entry: Any) -> bool:
    """Whether an entry point has nothing on disk to load, or has found nothing there that suits this processor."""
    folder, pattern = entry.stats.cache_path, f"*.{entry.py_func.__qualname__}-*.nbc"
    return bool(entry.stats.cache_misses) or folder is None or not any(Path(folder).glob(pattern))


def _source_digest() -> str:
    digest = hashlib.sha256(f"{numba.__version__} {sys.version}".encode())
    for source in sorted(Path(__file__).parent.rglob("*.py")):
        digest.update(source.read_bytes())
    return digest.hexdigest()[:12]
