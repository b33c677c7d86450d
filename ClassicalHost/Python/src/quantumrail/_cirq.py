"""Circuits in Cirq, and its samplers."""

import math
from collections.abc import Mapping, Sequence

import cirq

from . import _qasm
from ._circuit import Request

_KEY = "bits"

_XI = cirq.unitary(cirq.DensePauliString("XI"))
_YX = cirq.unitary(cirq.DensePauliString("YX"))

_FIXED: dict[str, cirq.Gate] = {
    "h": cirq.H,
    "x": cirq.X,
    "y": cirq.Y,
    "z": cirq.Z,
    "s": cirq.S,
    "sdg": cirq.S**-1,
    "t": cirq.T,
    "tdg": cirq.T**-1,
    "sx": cirq.X**0.5,
    "cx": cirq.CX,
    "cy": cirq.Y.controlled(),
    "cz": cirq.CZ,
    "swap": cirq.SWAP,
    "ccx": cirq.CCX,
    "ecr": cirq.MatrixGate((_XI - _YX) / math.sqrt(2), name="ECR"),
}

_ROTATIONS: dict[str, type[cirq.EigenGate]] = {
    "rx": cirq.XPowGate,
    "ry": cirq.YPowGate,
    "rz": cirq.ZPowGate,
    "rxx": cirq.XXPowGate,
    "ryy": cirq.YYPowGate,
    "rzz": cirq.ZZPowGate,
}


def circuit_of(program: _qasm.Program, *, measure: bool) -> cirq.Circuit:
    operations = [_gate(name, angle).on(*map(cirq.LineQubit, qubits)) for name, qubits, angle in program.statements]
    if measure:
        operations.append(cirq.measure(*map(cirq.LineQubit, program.measured), key=_KEY))
    return cirq.Circuit(operations)


def sample(sampler: cirq.Sampler, requests: Sequence[Request]) -> list[Mapping[str, int]]:
    circuits = [circuit_of(request._program, measure=True) for request in requests]
    results = sampler.run_batch(circuits, repetitions=requests[0].shots)
    return [result.histogram(key=_KEY, fold_func=lambda shot: "".join(str(int(bit)) for bit in shot)) for (result,) in results]


def _gate(name: str, angle: str) -> cirq.Gate:
    # With that shift, P to the power θ/π is exp(−iθP/2).
    return _ROTATIONS[name](exponent=float(angle) / math.pi, global_shift=-0.5) if angle else _FIXED[name]
