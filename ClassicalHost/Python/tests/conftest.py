from pathlib import Path

import numpy as np
import pytest

import quantumrail as qr

EXAMPLES = Path(__file__).parents[3] / "examples"


def all_strings(variables):
    return (np.arange(2**variables)[:, None] >> np.arange(variables)) & 1


@pytest.fixture
def matrix():
    """No symmetry, so a wrong bit order shows."""
    return np.random.default_rng(7).uniform(-1, 1, (5, 5))


@pytest.fixture
def qubo(matrix):
    return qr.Qubo(matrix, offset=0.5, one_hot=[[0, 2, 3], [1, 4]])
