"""Other packages' ways of holding a QUBO, turned into its terms."""

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import TERM, real_numbers, whole_number


@dataclass(frozen=True)
class Terms:
    """E(z) = offset + Σ weight·z_i·z_j, and a label for each variable."""

    labels: Sequence[Hashable]
    array: NDArray[np.void]
    offset: float = 0.0


def is_instance(value: object, module: str, name: str) -> bool:
    """Imports nothing: whoever has such a value has imported its package."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def terms_of(model: Any) -> Terms:
    if is_instance(model, "networkx", "Graph"):
        return _of_graph(model)
    if is_instance(model, "dimod", "BinaryQuadraticModel"):
        return _of_dimod(model)
    if is_instance(model, "qiskit.quantum_info", "SparsePauliOp"):
        return _of_operator(model)
    if hasattr(model, "tocoo"):
        sparse = model.tocoo()
        return Terms(range(_side(sparse.shape)), _array(sparse.row, sparse.col, sparse.data))
    if isinstance(model, Mapping):
        return _of_pairs(model)

    matrix = real_numbers("matrix", model)
    side = _side(matrix.shape)
    rows, columns = np.nonzero(matrix)
    return Terms(range(side), _array(rows, columns, matrix[rows, columns]))


def _side(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"matrix: its shape is {shape}, and a QUBO's is square")
    return whole_number("the side of the matrix", shape[0])


def _array(i: ArrayLike, j: ArrayLike, weights: ArrayLike) -> NDArray[np.void]:
    array = np.empty(np.size(i), TERM)
    array["i"] = i
    array["j"] = j
    array["weight"] = real_numbers("weights", weights)
    return array


def _of_triples(labels: Sequence[Hashable], triples: Sequence[tuple[Any, Any, Any]], offset: float) -> Terms:
    index_of = labels.index if isinstance(labels, range) else {label: j for j, label in enumerate(labels)}.__getitem__
    i = [index_of(first) for first, _, _ in triples]
    j = [index_of(second) for _, second, _ in triples]
    return Terms(labels, _array(i, j, [weight for _, _, weight in triples]), offset)


def _in_order(labels: Iterable[Any]) -> list[Any]:
    """Whole numbers are sorted. Other labels keep the order in which they first appear."""
    distinct = list(dict.fromkeys(labels))
    return sorted(distinct) if all(isinstance(label, Integral) for label in distinct) else distinct


def _of_pairs(weights: Mapping[Any, Any]) -> Terms:
    for pair in weights:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise ValueError(f"the key {pair!r} is no pair of variables, such as (0, 1), or (0, 0) for a linear term")

    labels: Sequence[Any] = _in_order(label for pair in weights for label in pair)
    if labels and all(isinstance(label, Integral) and int(label) >= 0 for label in labels):
        labels = range(whole_number("the number of variables", labels[-1] + 1))
    return _of_triples(labels, [(first, second, weight) for (first, second), weight in weights.items()], 0.0)


def _of_graph(graph: Any) -> Terms:
    """An edge is cut if z_a + z_b − 2·z_a·z_b is 1. The energy is minus the weight of the cut."""
    edges = list(graph.edges(data="weight", default=1))
    weights = real_numbers("the edges' weights", [weight for _, _, weight in edges])
    triples = []
    for (a, b, _), weight in zip(edges, weights, strict=True):
        triples += [(a, a, -weight), (b, b, -weight), (a, b, 2 * weight)]
    return _of_triples(_in_order(graph.nodes), triples, graph.graph.get("offset", 0.0))


def _of_dimod(model: Any) -> Terms:
    """In dimod a spin of +1 is a bit of 1."""
    binary = model.change_vartype("BINARY", inplace=False)
    linear = [(label, label, weight) for label, weight in binary.iter_linear()]
    return _of_triples(_in_order(binary.variables), [*linear, *binary.iter_quadratic()], binary.offset)


def _of_operator(operator: Any) -> Terms:
    """Z is 1 − 2z."""
    offset = 0.0
    triples = []
    for paulis, qubits, coefficient in operator.to_sparse_list():
        if paulis not in ("", "Z", "ZZ") or not isinstance(coefficient, complex) or coefficient.imag != 0:
            raise ValueError(f"the term {coefficient} {paulis} on qubits {qubits} is no real multiple of I, Z or ZZ")
        offset += coefficient.real
        triples += [(qubit, qubit, -2 * coefficient.real) for qubit in qubits]
        if paulis == "ZZ":
            triples.append((qubits[0], qubits[1], 4 * coefficient.real))
    return _of_triples(range(operator.num_qubits), triples, offset)
