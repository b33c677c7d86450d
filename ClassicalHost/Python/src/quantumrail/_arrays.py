"""NumPy arrays to and from the library, as blocks of memory."""

import math
import operator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._runtime import bridge

Floats = NDArray[np.float64]

TERM = np.dtype([("i", np.int32), ("j", np.int32), ("weight", np.float64)])
"""The layout of the library's `Term`."""


def from_block(block: Any, dtype: DTypeLike) -> NDArray[Any]:
    array = np.empty(block.Bytes // np.dtype(dtype).itemsize, dtype)
    block.CopyTo(array.ctypes.data)
    return array


def real_numbers(name: str, values: ArrayLike) -> Floats:
    """The values in one block of memory, with at least one axis."""
    try:
        array = np.asarray(values)
        if array.dtype.kind not in "biufO":
            raise TypeError(f"it has the type {array.dtype}")
        return np.ascontiguousarray(array, np.float64)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name}: this is no array of real numbers: {error}") from None


def whole_number(name: str, value: Any) -> int:
    try:
        return int(np.int32(operator.index(value)))
    except (TypeError, OverflowError):
        raise ValueError(f"{name}: {value!r} is not a whole number below 2^31") from None


def _rows_of(gamma: ArrayLike, beta: ArrayLike | None) -> Floats:
    """The parameters of each point along the last axis: the first argument alone, or all γ and then all β."""
    if beta is None:
        return real_numbers("parameters", gamma)

    gammas = real_numbers("gamma", gamma)
    betas = real_numbers("beta", beta)
    if gammas.shape != betas.shape:
        if gammas.shape[-1] != betas.shape[-1]:
            raise ValueError(f"gamma has {gammas.shape[-1]} layers and beta has {betas.shape[-1]}: each needs one of each")
        gammas, betas = np.broadcast_arrays(gammas, betas)
    return np.ascontiguousarray(np.concatenate((gammas, betas), axis=-1))


@dataclass(frozen=True)
class Sweep:
    """The points of one call."""

    rows: Floats
    are_angles: bool
    layers: int | None

    @classmethod
    def of(cls, gamma: ArrayLike, beta: ArrayLike | None, layers: int | None) -> "Sweep":
        sweep = cls(_rows_of(gamma, beta), beta is not None, None if layers is None else whole_number("layers", layers))
        if 0 in sweep.shape:
            raise ValueError(f"a sweep of shape {sweep.shape} has no points")
        return sweep

    @property
    def shape(self) -> tuple[int, ...]:
        return self.rows.shape[:-1]

    def points(self) -> Any:
        return bridge.Points(self.rows.ctypes.data, math.prod(self.shape), self.rows.shape[-1], self.layers, self.are_angles)

    def one_point(self) -> Any:
        if self.shape:
            raise ValueError(f"this takes one point, and not a sweep of shape {self.shape}")
        return self.points()
