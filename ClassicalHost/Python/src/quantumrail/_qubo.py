"""A QUBO, from and to the forms that Python's packages use."""

import json
import os
from collections.abc import Hashable, Iterable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any
from uuid import uuid4

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import TERM, Floats, from_block, real_numbers, whole_number
from ._job import run
from ._keywords import File, FilePath, encode
from ._models import Terms, terms_of
from ._results import Schedule
from ._runtime import bridge, require_unforked

if TYPE_CHECKING:
    import dimod
    import networkx
    import scipy.sparse
    from qiskit.quantum_info import SparsePauliOp


class Qubo:
    """The function E(z) = offset + Σ w·z_i·z_j of some bits, which is to be minimised.

    Parameters
    ----------
    source
        A square NumPy or SciPy matrix Q, for E = zᵀQz; a dict from pairs of variables to weights; a networkx graph, for
        E = minus the weight of the cut; a dimod `BinaryQuadraticModel`; a Qiskit `SparsePauliOp` of Z and ZZ, where Z is −1
        for a bit of 1; or the path of any problem that the tool reads.
    offset
        A constant to add. Not for a file.
    one_hot
        Disjoint groups of variables, by their numbers. A valid string has one 1 in each. Not for a file.
    **options
        For a file, the tool's flags, such as `format="gset"`, `maximize=True` or `formulation="paths"`.

    Attributes
    ----------
    variables : int
    labels : sequence
        What the source calls variable 0, variable 1, and so on.
    offset : float
    one_hot : list of list of int
    """

    def __init__(
        self, source: Any, *, offset: float | None = None, one_hot: Iterable[Iterable[int]] | None = None, **options: Any
    ) -> None:
        self._source: Terms | str
        if isinstance(source, str | os.PathLike | File):
            if offset is not None or one_hot is not None:
                raise ValueError("offset and one_hot are not for a file, which has its own")
            file = source if isinstance(source, File) else File.read(source)
            scheme = options.pop("scheme", None)
            self._source = encode(file=file, scheme=scheme_file(scheme), **options)
        elif options:
            raise ValueError(f"{next(iter(options))}: only a file takes this keyword")
        else:
            terms = terms_of(source)
            constant = real_numbers("offset", terms.offset).item() + real_numbers("offset", offset or 0).item()
            self._source = Terms(terms.labels, terms.array, constant)
            self.one_hot = _groups_of(one_hot)

        outline = json.loads(self._handle.Outline)
        self.variables: int = outline["Variables"]
        self.offset: float = outline["Offset"]
        self.one_hot = outline["OneHot"]
        self.labels = self._source.labels if isinstance(self._source, Terms) else outline["Names"] or range(self.variables)
        self._terms = from_block(self._handle.Terms, TERM)

    @property
    def pairs(self) -> NDArray[np.int32]:
        """The coupled variables, as rows (i, j) with i < j, in the order of correlations and of an ansatz's `pairs`."""
        couplings = self._terms[self._terms["i"] != self._terms["j"]]
        return np.column_stack((couplings["i"], couplings["j"]))

    def energy(self, bits: str | ArrayLike) -> Any:
        """The energy of a string such as "0110", variable 0 first, or of each row in an array of shape (..., variables)."""
        rows = self._rows_of(bits)
        block = run(lambda: self._handle.Energies(_text_of(rows)))
        energies = from_block(block, np.float64).reshape(rows.shape[:-1])
        return energies if energies.ndim > 0 else float(energies)

    def decode(self, bits: str | ArrayLike) -> Schedule:
        """The timetable that one string stands for, if this is the QUBO of a railway problem."""
        rows = self._rows_of(bits)
        if rows.ndim != 1:
            raise ValueError(f"bits: this takes one string, and not an array of shape {rows.shape}")
        return Schedule._of(run(lambda: self._handle.Decode(_text_of(rows))))

    def to_numpy(self) -> Floats:
        """The upper triangular Q with E = offset + zᵀQz."""
        matrix = np.zeros((self.variables, self.variables))
        matrix[self._terms["i"], self._terms["j"]] = self._terms["weight"]
        return matrix

    def to_scipy(self) -> "scipy.sparse.csr_array":
        """The same as a sparse matrix."""
        import scipy.sparse

        places = (self._terms["i"], self._terms["j"])
        return scipy.sparse.csr_array((self._terms["weight"].copy(), places), shape=(self.variables, self.variables))

    def to_dict(self) -> dict[tuple[Hashable, Hashable], float]:
        """The weight of each pair of labels. Every variable has its linear term, even if that is 0. The offset is left out."""
        weights = {(label, label): 0.0 for label in self.labels}
        return weights | {(self.labels[i], self.labels[j]): weight for i, j, weight in self._terms.tolist()}

    def to_dimod(self) -> "dimod.BinaryQuadraticModel":
        """A binary model with the same energies."""
        import dimod

        return dimod.BinaryQuadraticModel.from_qubo(self.to_dict(), self.offset)

    def to_qiskit(self) -> "SparsePauliOp":
        """The energy as an operator, with variable j on qubit j."""
        from qiskit.quantum_info import SparsePauliOp

        terms = [("Z", [i], weight) if i == j else ("ZZ", [i, j], weight) for i, j, weight in self._spin_terms().tolist()]
        return SparsePauliOp.from_sparse_list([("", [], self._handle.SpinOffset), *terms], self.variables)

    def to_networkx(self) -> "networkx.Graph":
        """The graph whose MaxCut problem this is, with the offset as an attribute. Other QUBOs raise ValueError."""
        import networkx

        terms = self._spin_terms()
        fields = terms["weight"][terms["i"] == terms["j"]]
        rounding = 1e-12 * np.abs(self._terms["weight"]).max(initial=0)
        if np.any(np.abs(fields) > rounding):
            raise ValueError("this QUBO is no MaxCut problem: flipping all of its bits changes the energy")

        graph = networkx.Graph(offset=self.offset)
        graph.add_nodes_from(self.labels)
        graph.add_weighted_edges_from((self.labels[i], self.labels[j], 2 * weight) for i, j, weight in terms.tolist() if i != j)
        return graph

    def save(self, path: FilePath, format: str = "json") -> None:
        """Writes a file in one of the tool's formats. The file numbers the variables, and has no labels that came from Python."""
        text = run(lambda: self._handle.Write(encode(format=format)))
        unfinished = Path(f"{os.fspath(path)}.{uuid4().hex}.tmp")
        try:
            unfinished.write_bytes(text.encode())
            unfinished.replace(path)
        except OSError as error:
            unfinished.unlink(missing_ok=True)
            raise ValueError(f"{os.fspath(path)}: cannot be written: {error.strerror}") from error

    def __repr__(self) -> str:
        return f"Qubo(variables={self.variables}, couplings={len(self.pairs)}, groups={len(self.one_hot)})"

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_handle"}

    @cached_property
    def _handle(self) -> Any:
        """The library's object. A copy that was unpickled makes its own on first use."""
        source = self._source
        if isinstance(source, str):
            return run(lambda: bridge.Problems.Formulate(source))
        size = (len(source.labels), source.array.ctypes.data, len(source.array))
        return run(lambda: bridge.Problems.OfTerms(*size, source.offset, json.dumps(self.one_hot)))

    def _spin_terms(self) -> NDArray[np.void]:
        require_unforked()
        return from_block(self._handle.SpinTerms, TERM)

    def _rows_of(self, bits: str | ArrayLike) -> NDArray[np.uint8]:
        values = [ord(sign) - ord("0") for sign in bits] if isinstance(bits, str) else bits
        rows = real_numbers("bits", values)
        if rows.shape[-1] != self.variables or not np.isin(rows, (0, 1)).all():
            raise ValueError(f"bits: a string needs a 0 or a 1 for each of the {self.variables} variables")
        return rows.astype(np.uint8)


def scheme_file(scheme: Any) -> File | None:
    """A scheme or a DISPLIB solution from its path, its dict, or a result that holds it."""
    if scheme is None:
        return None
    if isinstance(scheme, str | os.PathLike):
        return File.read(scheme)
    return File.of_data("scheme", scheme.to_dict() if hasattr(scheme, "to_dict") else scheme)


def _text_of(rows: NDArray[np.uint8]) -> str:
    return (rows + ord("0")).tobytes().decode()


def _groups_of(one_hot: Iterable[Iterable[int]] | None) -> list[list[int]]:
    try:
        return [] if one_hot is None else [[whole_number("one_hot", variable) for variable in group] for group in one_hot]
    except TypeError:
        raise ValueError("one_hot: this is no list of groups, such as [[0, 1], [2, 3]]") from None
