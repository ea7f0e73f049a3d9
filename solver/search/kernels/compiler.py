"""How kernels are declared, compiled and cached."""

from __future__ import annotations

import hashlib
import inspect
import sys
import tempfile
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
import platformdirs

from solver.search.kernels.reference import Reference

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they can do without Numba's reference counts, which cost more than the search itself.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_SCALARS = {"int": numba.int64, "float": numba.float64, "bool": numba.boolean}
_njit: Any = numba.njit  # its type hints lack the options above
_config: Any = numba.config
_kernels: list[Any] = []
_entries: list[Any] = []
_lock = threading.Lock()


def kernel(function: Function) -> Function:
    """Compile a function that only kernels call. It must be defined after the kernels that it calls."""
    _kernels.append(_njit(no_cpython_wrapper=True, **_OPTIONS)(function))
    return _kernels[-1]


def entry(function: Function) -> Function:
    """Compile a function that Python calls, and keep it on disk with all that it calls."""
    folder = cache_folder()
    usual, _config.CACHE_DIR = _config.CACHE_DIR, str(folder)
    try:
        _entries.append(_njit(cache=folder is not None, **_OPTIONS)(function))
    finally:
        _config.CACHE_DIR = usual
    return _entries[-1]


@cache
def cache_folder() -> Path | None:
    """Named after the sources, since Numba's own check misses an edit to a callee in another file."""
    here = Path(__file__).parent
    digest = hashlib.sha256(f"{here} {numba.__version__} {_config.BOUNDSCHECK} {sys.version}".encode())
    for source in sorted(here.glob("*.py")):
        digest.update(source.read_bytes() + str(source.stat().st_mtime).encode())
    for find_base in (lambda: platformdirs.user_cache_path("coursewright"), _temporary_base):
        try:
            folder = find_base() / f"kernels-{digest.hexdigest()[:16]}"
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return folder
    return None


def _temporary_base() -> Path:
    """The cache is code, so a folder in shared space is used only if no one else can have written to it."""
    owner = Path(tempfile.mkdtemp())
    user = owner.stat().st_uid
    owner.rmdir()
    base = Path(tempfile.gettempdir()) / f"coursewright-{user}"
    base.mkdir(mode=0o700, exist_ok=True)
    if base.lstat().st_uid != user:
        raise PermissionError(base)
    return base


def is_cached() -> bool:
    folder = cache_folder()
    return folder is not None and len(list(folder.glob("*/*.nbc"))) >= len(_entries)


def compile_all(*examples: Any) -> None:
    """Compile each kernel once, for the types that its annotations name, or load the entries from disk."""
    with _lock:
        tuples = {type(example).__name__: numba.typeof(example) for example in examples}
        for each in [] if is_cached() else _kernels:
            _compile(each, {name: Reference(target) for name, target in tuples.items()})
        for each in _entries:
            _compile(each, tuples)


def _compile(dispatcher: Any, tuples: dict[str, Any]) -> None:
    if not dispatcher.signatures:
        parameters = inspect.signature(dispatcher.py_func).parameters.values()
        dispatcher.compile(tuple((_SCALARS | tuples)[each.annotation] for each in parameters))
        dispatcher.disable_compile()  # or each mix of 32-bit, 64-bit and constant arguments would get its own copy
