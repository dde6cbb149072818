"""What every test shares, and which tests `make test` leaves to `make test-platforms`."""

import pytest
from hypothesis import settings

pytest.register_assert_rewrite("support", "builds")
from builds import *  # noqa: E402, F403
from builds import OTHER_PLATFORMS  # noqa: E402

import nagshim  # noqa: E402

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def names_another_platform(value):
    if isinstance(value, tuple | list):
        return any(map(names_another_platform, value))
    return isinstance(value, str) and value in OTHER_PLATFORMS


@pytest.hookimpl(tryfirst=True)  # before -m selects
def pytest_collection_modifyitems(items):
    for item in items:
        parameters = list(item.callspec.params.values()) if hasattr(item, "callspec") else []
        if {"install", "distributions"} & set(item.fixturenames) or names_another_platform(
            parameters
        ):
            item.add_marker("platforms")


@pytest.fixture
def restore_threads():
    before = nagshim.info()["threads"]
    yield
    nagshim.set_num_threads(before)
