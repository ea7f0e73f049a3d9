"""Where compiled kernels are kept."""

import tempfile
from functools import partial

import platformdirs

from solver import prepare
from solver.native import compiler

find_folder = partial(compiler.cache_folder.__wrapped__, "solver.search.kernels")


def test_kernels_are_on_disk_once_prepared():
    prepare()
    assert compiler.is_cached()


def test_one_package_left_to_compile_is_enough_to_say_so(tmp_path, monkeypatch):
    prepare()
    usual = compiler.cache_folder
    monkeypatch.setattr(compiler, "cache_folder", lambda name: tmp_path if "proofs" in name else usual(name))
    assert not compiler.is_cached()


def test_without_a_cache_directory_a_private_temporary_one_serves_and_without_that_none(tmp_path, monkeypatch):
    (blocked := tmp_path / "a file").touch()
    monkeypatch.setattr(platformdirs, "user_cache_path", lambda name: blocked / name)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert find_folder().parent.parent == tmp_path
    assert find_folder().parent.stat().st_mode & 0o077 == 0
    monkeypatch.setattr(tempfile, "tempdir", str(blocked))
    assert find_folder() is None
