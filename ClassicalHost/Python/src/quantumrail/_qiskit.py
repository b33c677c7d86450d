"""Circuits in Qiskit, and its backends and samplers."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from qiskit import QuantumCircuit
from qiskit.circuit import ParameterVector
from qiskit.providers import BackendV2
from qiskit.transpiler import generate_preset_pass_manager

from . import _qasm
from ._circuit import Request


def circuit_of(program: _qasm.Program, *, measure: bool) -> QuantumCircuit:
    """The inputs gamma_0, gamma_1, … become the vector gamma, and so on."""
    families = [name.rpartition("_")[0] for name in program.inputs]
    symbols = [symbol for family, count in Counter(families).items() for symbol in ParameterVector(family, count)]
    inputs = dict(zip(program.inputs, symbols, strict=True))

    circuit = QuantumCircuit(program.qubits, len(program.measured) if measure else 0)
    for name, qubits, formula in program.statements:
        angles = [_qasm.evaluate(formula, inputs)] if formula else []
        getattr(circuit, name)(*angles, *qubits)
    if measure:
        circuit.measure(program.measured, range(len(program.measured)))
    return circuit


def variable_0_first(counts: Mapping[str, int]) -> dict[str, int]:
    """Qiskit prints classical bit 0 last."""
    return {bits[::-1]: count for bits, count in counts.items()}


class _Translator:
    """Puts circuits into a device's own gates, and onto its couplings."""

    def __init__(self, device: BackendV2 | None) -> None:
        # Level 1 leaves a circuit where it is if it fits, as one that we have routed does.
        self._passes = None if device is None else generate_preset_pass_manager(1, device, seed_transpiler=0)
        self._has_couplings = device is not None and device.coupling_map is not None

    def __call__(self, requests: Sequence[Request]) -> list[QuantumCircuit]:
        programs = [request._program if self._has_couplings else _without_idle_qubits(request._program) for request in requests]
        circuits = [circuit_of(program, measure=True) for program in programs]

        # More processes would be forks.
        return circuits if self._passes is None else list(self._passes.run(circuits, num_processes=1))


class BackendSampler:
    def __init__(self, backend: BackendV2) -> None:
        self._backend = backend
        self._translate = _Translator(backend)

    def __call__(self, requests: Sequence[Request]) -> list[Mapping[str, int]]:
        circuits = self._translate(requests)
        most = self._backend.max_circuits or len(circuits)
        starts = range(0, len(circuits), most)
        jobs = [self._submit(circuits[start : start + most], requests[start]) for start in starts]
        results = [job.result() for job in jobs]
        return [variable_0_first(result.get_counts(index)) for result in results for index in range(len(result.results))]

    def _submit(self, circuits: list[QuantumCircuit], first: Request) -> Any:
        # A simulator keeps a seed that its user has set. A device has none.
        takes_seed = getattr(self._backend.options, "seed_simulator", "no such option") is None
        seed = {"seed_simulator": first.seed} if takes_seed else {}
        return self._backend.run(circuits, shots=first.shots, **seed)


class PrimitiveSampler:
    def __init__(self, sampler: Any) -> None:
        self._sampler = sampler

        # The interface does not say where a sampler keeps its device. Qiskit's, Aer's and IBM's each have another place.
        device = getattr(sampler, "backend", None) or getattr(sampler, "_backend", None)
        device = device() if callable(device) else device
        self._translate = _Translator(device if isinstance(device, BackendV2) else None)

    def __call__(self, requests: Sequence[Request]) -> list[Mapping[str, int]]:
        results = self._sampler.run(self._translate(requests), shots=requests[0].shots).result()
        return [variable_0_first(result.join_data().get_counts()) for result in results]


def _without_idle_qubits(program: _qasm.Program) -> _qasm.Program:
    """A routed circuit has a device's numbers, which may be more than a simulator has."""
    used = sorted({*program.measured, *(qubit for statement in program.statements for qubit in statement.qubits)})
    number = {qubit: index for index, qubit in enumerate(used)}
    statements = [each._replace(qubits=tuple(number[qubit] for qubit in each.qubits)) for each in program.statements]
    return _qasm.Program(program.inputs, len(used), statements, [number[qubit] for qubit in program.measured])
