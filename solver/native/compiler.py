"""How kernels are declared, compiled and cached."""

from __future__ import annotations

import hashlib
import inspect
import sys
import tempfile
import threading
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
import platformdirs
from numba.core.registry import cpu_target

from solver.native import compiling
from solver.native.linking import LinkOnlyCompiler
from solver.native.reference import Reference

Function = TypeVar("Function", bound=Callable[..., Any])

# Each package that has kernels, with the sources under ``solver`` that its compiled code depends on.
PACKAGES = {
    "solver.search.kernels": ("search/kernels/*.py", "rules/kinds/*.py", "rules/shaping.py", "times.py"),
    "solver.proofs.relaxation": ("proofs/relaxation/kernels.py",),
}

# Kernels allocate nothing, so they can do without Numba's reference counts, which cost more than the search itself.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_PLAIN = {"int": numba.int64, "float": numba.float64, "bool": numba.boolean, "Floats": numba.float64[::1]}
_njit: Any = numba.njit  # its type hints lack the options above
_config: Any = numba.config
_kernels: dict[str, list[Any]] = defaultdict(list)  # by package
_entries: dict[str, list[Any]] = defaultdict(list)
_lock = threading.Lock()


def kernel(function: Function, package: str = "") -> Function:
    """Compile a function that only kernels call. It must be defined after the kernels that it calls.

    One that is defined elsewhere names the ``package`` of those that call it.
    """
    compiled: Function = _njit(no_cpython_wrapper=True, pipeline_class=LinkOnlyCompiler, **_OPTIONS)(function)
    _kernels[package or _package_of(function)].append(compiled)
    return compiled


def entry(function: Function) -> Function:
    """Compile a function that Python calls, and keep it on disk with all that it calls."""
    folder = cache_folder(package := _package_of(function))
    usual, _config.CACHE_DIR = _config.CACHE_DIR, str(folder)
    try:
        compiled: Function = _njit(cache=folder is not None, **_OPTIONS)(function)
    finally:
        _config.CACHE_DIR = usual
    _entries[package].append(compiled)
    return compiled


def _package_of(definition: object) -> str:
    return next(package for package in PACKAGES if definition.__module__.startswith(package))


@cache
def cache_folder(package: str) -> Path | None:
    """Named after the sources and the processor. Numba's own check misses an edit to a callee in another file."""
    here = Path(__file__).parent
    machine = cpu_target.target_context.codegen().magic_tuple()
    digest = hashlib.sha256(f"{here} {numba.__version__} {_config.BOUNDSCHECK} {sys.version} {machine}".encode())
    for pattern in ("native/*.py", *PACKAGES[package]):
        for source in sorted(here.parent.glob(pattern)):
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
    """Whether nothing at all is left to compile, in packages that have not been imported too."""
    return all(map(_is_on_disk, PACKAGES))


def _is_on_disk(package: str) -> bool:
    folder = cache_folder(package)
    notes = list(folder.glob("*.entries")) if folder else []
    return any(len(list(note.parent.glob("*/*.nbc"))) >= int(note.stem) for note in notes)


def compile_all(*examples: object, **arrays: object) -> None:
    """Compile the package that defines the examples' types, or load its entries from disk.

    Each kernel is compiled once, for the types that its annotations name: the examples', and those of ``arrays``.
    """
    package = _package_of(type(examples[0]))
    with _lock:
        tuples = {type(example).__name__: numba.typeof(example) for example in examples}
        named = {name: numba.typeof(example) for name, example in arrays.items()}
        if not _is_on_disk(package) and not all(each.signatures for each in _entries[package]):
            compiling.set()
        try:
            for each in _kernels[package] if compiling.is_set() else ():
                _compile(each, named | {name: Reference(target) for name, target in tuples.items()})
            for each in _entries[package]:
                _compile(each, tuples)
        finally:
            compiling.clear()
        if folder := cache_folder(package):
            with suppress(OSError):
                (folder / f"{len(_entries[package])}.entries").touch()


def _compile(dispatcher: Any, tuples: dict[str, Any]) -> None:
    if not dispatcher.signatures:
        parameters = inspect.signature(dispatcher.py_func).parameters.values()
        dispatcher.compile(tuple((_PLAIN | tuples)[each.annotation] for each in parameters))
        dispatcher.disable_compile()  # or each mix of 32-bit, 64-bit and constant arguments would get its own copy
