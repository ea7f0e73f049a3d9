import pytest

from tests.web import make_user


@pytest.fixture
def admin(db):
    return make_user("admin")
