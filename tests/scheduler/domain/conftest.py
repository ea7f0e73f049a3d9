import pytest

from tests.drafts import make_draft, small_plan
from tests.web import make_user


@pytest.fixture
def admin(db):
    return make_user("admin")


@pytest.fixture
def draft(admin):
    return make_draft(admin, small_plan())
