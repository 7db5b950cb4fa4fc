import random

import pytest

from graphplan._files.rounding import rounded
from graphplan._solvers.standard_sizes import least_passing, standard_from


@pytest.mark.parametrize("rounding", ["Ra20", "Ra40", 0.001, 0.005, 0.0])
def test_the_checks_round_as_the_worksheets_do(rounding):
    rng = random.Random(1)
    sizes = [10 ** rng.uniform(-4, 1) for _ in range(200)] + [0.01, 0.1, 0.1 + 1e-12, 0.115, 0.12, 0.125, 1.0]
    assert [standard_from(size, rounding) for size in sizes] == [rounded(size, rounding) for size in sizes]


def test_a_size_that_falls_into_a_dip_of_strength_is_passed_over():
    def reserve(size):
        return size / (0.0421 if size < 0.0425 else 0.0473)

    assert least_passing(reserve, 0.0421, 0.001) == 0.048
    assert least_passing(reserve, 0.0421, 0.0001) == 0.0421
