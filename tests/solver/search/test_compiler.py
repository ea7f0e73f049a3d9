"""Where compiled kernels are kept."""

import tempfile

import platformdirs

from solver import prepare
from solver.search.kernels import compiler

find_folder = compiler.cache_folder.__wrapped__


def test_kernels_are_on_disk_once_prepared():
    prepare()
    assert compiler.is_cached()


def test_without_a_cache_directory_a_private_temporary_one_serves_and_without_that_none(tmp_path, monkeypatch):
    (blocked := tmp_path / "a file").touch()
    monkeypatch.setattr(platformdirs, "user_cache_path", lambda name: blocked / name)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert find_folder().parent.parent == tmp_path
    assert find_folder().parent.stat().st_mode & 0o077 == 0
    monkeypatch.setattr(tempfile, "tempdir", str(blocked))
    assert find_folder() is None
