from pathlib import Path

import pytest
from threadpoolctl import threadpool_limits

import sinkopt  # noqa: F401  (loads the BLAS libraries that are limited below)

SHARED = Path(__file__).resolve().parents[2] / "shared" / "graphs"

# Test processes run side by side; BLAS threads on top of that only contend.
threadpool_limits(1)


@pytest.fixture
def shared():
    """The folder of real graph files, which are other people's data and not part of the project."""
    if not SHARED.is_dir():
        pytest.skip("../shared/graphs is not here")
    return SHARED
