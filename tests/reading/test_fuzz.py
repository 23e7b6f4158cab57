"""A short, fixed run of the fuzzer in benchmarks/."""

import pytest

from benchmarks import fuzz_readers
from sinkopt.graphs.reading import load
from tests.reference import slow, soak


@pytest.mark.parametrize("name", fuzz_readers.SEEDS)
def test_undamaged_seeds_load(name):
    document = load(fuzz_readers.SEEDS[name], name)
    assert document.arcs
    fuzz_readers.check(document, directed=True)


@pytest.mark.parametrize("cases", [range(200), slow(range(200, 500)), soak(range(500, 2000))], ids=str)
def test_damaged_files_load_soundly_or_are_refused(cases):
    loaded = [fuzz_readers.run_case(0, number) for number in cases]
    assert 0.2 < sum(loaded) / len(loaded) < 0.8
