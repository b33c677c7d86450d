"""Times the Python package beside Qiskit Aer and a plain NumPy simulator, in one process, and prints a table.

Each side is warmed up, and has its circuit or its table of energies ready. Then the sides take turns, and the median counts.
"""

import statistics
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from qiskit_aer import AerSimulator

import quantumrail as qr

Floats = NDArray[np.float64]
Side = Callable[[], Any]

TURNS = 7


class PlainSimulator:
    """What one would write in ten lines: a table of energies for the cost layer, and one 2 × 2 step for each qubit."""

    def __init__(self, matrix: Floats) -> None:
        self.qubits = len(matrix)
        bits = (np.arange(2**self.qubits)[:, None] >> np.arange(self.qubits)) & 1
        self.energies = np.einsum("si,ij,sj->s", bits, matrix, bits)

    def expectation(self, gammas: Floats, betas: Floats) -> float:
        state = np.full(len(self.energies), len(self.energies) ** -0.5, complex)
        for gamma, beta in zip(gammas, betas, strict=True):
            state *= np.exp(-1j * gamma * self.energies)
            stay, flip = np.cos(beta), -1j * np.sin(beta)
            for qubit in range(self.qubits):
                pairs = state.reshape(-1, 2, 2**qubit)
                state = (stay * pairs + flip * pairs[:, ::-1]).ravel()
        return float(np.abs(state) ** 2 @ self.energies)


def dense(qubits: int) -> Floats:
    return np.triu(np.random.default_rng(qubits).uniform(-1, 1, (qubits, qubits)))


def race(case: str, ours: Side, peers: list[Side], calls: int = 1) -> None:
    """Of several ways to run the peer, the fastest counts."""
    sides = [ours, *peers]
    seconds: list[list[float]] = [[] for _ in sides]
    for _ in range(1 + TURNS):
        for side, times in zip(sides, seconds, strict=True):
            start = time.perf_counter()
            for _ in range(calls):
                side()
            times.append((time.perf_counter() - start) / calls)

    own, *others = [1000 * statistics.median(times[1:]) for times in seconds]
    print(f"| {case} | {own:.3g} | {min(others):.3g} | {min(others) / own:.1f} |", flush=True)


def against_aer() -> None:
    gamma, beta = np.linspace(0.05, 0.2, 4), np.linspace(-0.6, -0.15, 4)
    qaoa = qr.Qaoa(dense(20))
    circuit = qaoa.circuit(gamma, beta).to_qiskit(measure=False)
    circuit.save_statevector()

    def aer(fuses: bool) -> Side:
        simulator = AerSimulator(method="statevector", fusion_enable=fuses)
        return lambda: simulator.run(circuit, shots=1).result().get_statevector().data

    np.testing.assert_allclose(abs(np.vdot(aer(True)(), qaoa.state(gamma, beta))), 1, atol=1e-9)
    race("20 qubits, 4 layers: `state`, and Aer's", lambda: qaoa.state(gamma, beta), [aer(True), aer(False)])
    race("the same: `expectation`, and Aer's state", lambda: qaoa.expectation(gamma, beta), [aer(True), aer(False)])


def sweep_against_numpy() -> None:
    qaoa, plain = qr.Qaoa(dense(12)), PlainSimulator(dense(12))
    gamma, beta = (axis.reshape(400, 1) for axis in np.meshgrid(np.linspace(0, 1, 20), np.linspace(-1, 0, 20)))

    def plain_sweep() -> list[float]:
        return [plain.expectation(*point) for point in zip(gamma, beta, strict=True)]

    np.testing.assert_allclose(qaoa.expectation(gamma, beta), plain_sweep(), atol=1e-9)
    race("12 qubits, 1 layer, 20 × 20 points: and NumPy", lambda: qaoa.expectation(gamma, beta), [plain_sweep])


def call_against_numpy() -> None:
    qaoa, plain = qr.Qaoa(dense(4)), PlainSimulator(dense(4))
    gamma, beta = np.array([0.3]), np.array([-0.4])
    np.testing.assert_allclose(qaoa.expectation(gamma, beta), plain.expectation(gamma, beta), atol=1e-9)
    sides: list[Side] = [lambda: qaoa.expectation(gamma, beta), lambda: plain.expectation(gamma, beta)]
    race("4 qubits, 1 layer, one call: and NumPy", sides[0], sides[1:], calls=5000)


if __name__ == "__main__":
    print("| case | ours (ms) | peer (ms) | ratio |\n|---|---|---|---|")
    against_aer()
    sweep_against_numpy()
    call_against_numpy()
