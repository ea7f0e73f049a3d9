import pytest

from tests.web import make_user


@pytest.fixture
def chair(ruled):
    return make_user("chair", ruled)
