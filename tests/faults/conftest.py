import pytest

from solver.kernels import load_kernels


@pytest.fixture(scope="session", autouse=True)
def _compiled():
    load_kernels()
