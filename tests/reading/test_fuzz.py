"""A short, fixed run of the fuzzer in benchmarks/."""

import pytest

from benchmarks import fuzz_readers
from sinkopt.graphs.reading import load


@pytest.mark.parametrize("name", fuzz_readers.SEEDS)
def test_undamaged_seeds_load(name):
    document = load(fuzz_readers.SEEDS[name], name)
    assert document.arcs
    fuzz_readers.check(document, directed=True)


def test_damaged_files_load_soundly_or_are_refused():
    loaded = [fuzz_readers.run_case(0, number) for number in range(2000)]
    assert 0 < sum(loaded) < len(loaded)
