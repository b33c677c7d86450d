import cirq
import numpy as np
import pytest
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Statevector
from qiskit.transpiler import InstructionProperties
from qiskit.transpiler.passes import CheckGateDirection, GatesInBasis
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, ReadoutError, depolarizing_error
from scipy.stats import chisquare

import quantumrail as qr

GAMMA, BETA = [0.4, 0.7], [-0.6, -0.25]
EDGES = [[0, 1], [2, 1], [2, 3], [4, 3], [4, 5], [6, 1]]


def chip(gate):
    """Its edges work one way, and its errors are large enough to see."""
    backend = GenericBackendV2(
        7, [gate, "rz", "sx", "x"], coupling_map=EDGES + [[b, a] for a, b in EDGES if gate == "cz"], seed=1
    )
    random = np.random.default_rng(2)
    for name, most in [(gate, 0.02), ("sx", 0.004), ("x", 0.004), ("measure", 0.3)]:
        errors = most * random.random(7) ** 2
        for qubits in backend.target[name]:
            error = errors[max(qubits)] if name != "x" else backend.target["sx"][qubits].error
            backend.target.update_instruction_properties(name, qubits, InstructionProperties(error=error))
    return backend


def by_variable(counts):
    frequencies = np.zeros(32)
    for bits, count in counts.items():
        frequencies[int(bits, 2)] = count
    return frequencies / frequencies.sum()


@pytest.mark.parametrize("gate", ["cz", "ecr", "cx"])
def test_qiskit_accepts_the_gates_and_their_directions(qubo, gate):
    backend = chip(gate)
    circuit = qr.Qaoa(qubo, layout=backend, mixer="xy-ring").circuit(GAMMA, BETA)
    for check, finding in [(GatesInBasis, "all_gates_in_basis"), (CheckGateDirection, "is_direction_mapped")]:
        analysis = check(None, target=backend.target)
        analysis(circuit.to_qiskit())
        assert analysis.property_set[finding]

    expected = qr.Qaoa(qubo, mixer="xy-ring").probabilities(GAMMA, BETA)
    state = Statevector(circuit.to_qiskit(measure=False))
    np.testing.assert_allclose(state.probabilities(circuit.measured), expected, atol=1e-9)
    in_cirq = cirq.final_state_vector(circuit.to_cirq(measure=False), qubit_order=cirq.LineQubit.range(circuit.qubits)[::-1])
    np.testing.assert_allclose(abs(in_cirq) ** 2, state.probabilities(), atol=1e-4)
    assert circuit.metrics.device == backend.name


@pytest.mark.parametrize("gate", ["cz", "ecr"])
def test_the_noise_of_a_device_agrees_with_aer(qubo, gate):
    target = chip(gate).target
    model = NoiseModel()
    for name in [gate, "sx", "x"]:
        for qubits, known in target[name].items():
            size = 2 ** len(qubits)
            model.add_quantum_error(depolarizing_error(known.error * size / (size - 1), len(qubits)), name, qubits)
    for qubits, known in target["measure"].items():
        model.add_readout_error(ReadoutError([[1 - known.error, known.error], [known.error, 1 - known.error]]), qubits)

    shots = 10_000
    qaoa = qr.Qaoa(qubo, layout=target, noise="device", shots=shots)
    aer = AerSimulator(method="density_matrix", noise_model=model, seed_simulator=1)
    expected = by_variable(aer.run(qaoa.circuit(GAMMA, BETA).to_qiskit(), shots=25 * shots).result().get_counts())

    assert chisquare(shots * qaoa.probabilities(GAMMA, BETA), shots * expected).pvalue > 1e-3
    assert chisquare(shots * qr.Qaoa(qubo).probabilities(GAMMA, BETA), shots * expected).pvalue < 1e-9


def test_a_result_has_postselected_and_mitigated_figures(qubo):
    qaoa = qr.Qaoa(qubo, layout=chip("cz"), noise="device")
    result = qaoa.run(GAMMA, BETA, postselect=True, mitigate_readout=True)
    assert result.postselected.kept == result.valid_probability
    assert result.mitigated.expectation != result.expectation


def test_a_backend_without_couplings_is_no_layout(qubo):
    with pytest.raises(ValueError, match="joins any two qubits"):
        qr.Qaoa(qubo, layout=AerSimulator())
