import pytest

from tests.support.jdk import Java


@pytest.fixture(scope="session")
def java():
    runner = Java()
    yield runner
    runner.close()
