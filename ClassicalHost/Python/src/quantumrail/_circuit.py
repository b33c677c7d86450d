"""A circuit at given parameters, as the Q# compiler emitted it."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from . import _qasm
from ._results import Record

if TYPE_CHECKING:
    import cirq
    import qiskit


class Gate(NamedTuple):
    """One gate, under Qiskit's name. A rotation is exp(−i·angle·P/2) for its Pauli operator P. Controls come first."""

    name: str
    qubits: tuple[int, ...]
    angle: float | None


@dataclass(frozen=True, repr=False)
class _Gates:
    qasm2: str
    qasm3: str

    @property
    def qubits(self) -> int:
        """The size of its register. On a `layout`, qubits have the device's numbers."""
        return self._program.qubits

    @property
    def gates(self) -> list[Gate]:
        return [Gate(name, qubits, float(angle) if angle else None) for name, qubits, angle in self._program.statements]

    @property
    def measured(self) -> list[int]:
        """For each variable, the qubit to measure at the end."""
        return list(self._program.measured)

    def to_qiskit(self, *, measure: bool = True) -> "qiskit.QuantumCircuit":
        """The circuit in Qiskit. Variable j is measured into classical bit j."""
        from ._qiskit import circuit_of

        return circuit_of(self._program, measure=measure)

    def to_cirq(self, *, measure: bool = True) -> "cirq.Circuit":
        """The circuit in Cirq, on line qubits. The variables are measured in order, under the key "bits"."""
        from ._cirq import circuit_of

        return circuit_of(self._program, measure=measure)

    def __repr__(self) -> str:
        return f"{type(self).__name__}(qubits={self.qubits}, gates={len(self._program.statements)})"

    @cached_property
    def _program(self) -> _qasm.Program:
        return _qasm.read(self.qasm3)


@dataclass(frozen=True, repr=False)
class Circuit(_Gates):
    """What `Qaoa.circuit` gives. It has `qasm2`, `qasm3`, `svg`, and `metrics` such as `metrics.depth`."""

    svg: str
    metrics: Record

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True, repr=False)
class Request(_Gates):
    """A circuit that a function is to run: it has `qasm2`, `qasm3`, the number of `shots` that are wanted, and a `seed`."""

    shots: int
    seed: int
