import pytest

from tests.imports import import_campus


@pytest.fixture
def plans(admin):
    return import_campus(admin)
