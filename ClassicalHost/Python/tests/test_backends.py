import sys

import cirq
import numpy as np
import pytest
from conftest import EXAMPLES, all_strings
from qiskit.primitives import BackendSamplerV2, StatevectorSampler
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Statevector
from qiskit_aer import AerSimulator
from qiskit_aer.primitives import SamplerV2

import quantumrail as qr

GAMMA, BETA = [0.4, 0.7], [-0.6, -0.25]
SHOTS = 10_000
LINE = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5]]

EVERY_GATE = """
import Std.Math.*;
function ParameterCount(qubits : Int, pairs : Int, layers : Int) : Int { 2 }
operation Ansatz(
    fields : Double[], pairs : (Int, Int)[], couplings : Double[], groups : Int[][], layers : Int, p : Double[], q : Qubit[]
) : Unit {
    for j in 0..4 { Ry(Sin(p[0]) + IntAsDouble(j), q[j]); }
    H(q[0]); X(q[1]); Y(q[2]); Z(q[3]); S(q[4]); Adjoint S(q[0]); T(q[1]); Adjoint T(q[2]); SX(q[3]);
    CX(q[3], q[1]); CY(q[4], q[0]); CZ(q[2], q[1]); SWAP(q[0], q[3]); CCNOT(q[4], q[1], q[2]);
    Rx(-p[0] / Cos(p[1]), q[0]); Rz(Sqrt(p[0] * p[0] + 1.0), q[1]); Rxx(ArcSin(p[1] / 9.0), q[2], q[3]);
    Ryy(p[0] - 1e-7 * p[1], q[4], q[1]); Rzz(ArcCos(p[0] / 9.0), q[0], q[2]);
}
""".replace("IntAsDouble", "Std.Convert.IntAsDouble")

CIRCUITS = [
    *({"mixer": mixer} for mixer in ["x", "xy-ring", "xy-complete", "xy-grover", "warm"]),
    *({"ansatz": ansatz} for ansatz in ["multi-angle", "counterdiabatic", EVERY_GATE]),
    {"mixer": "xy-ring", "basis": "cz"},
]


def assert_same_up_to_phase(state, expected):
    overlap = np.vdot(state, expected)
    np.testing.assert_allclose(state * overlap / abs(overlap), expected, atol=1e-9, rtol=0)


def on_aer(request):
    return AerSimulator().run(request.to_qiskit(), shots=request.shots, seed_simulator=request.seed).result().get_counts()


def on_cirq(request):
    shots = cirq.Simulator(seed=request.seed).run(request.to_cirq(), repetitions=request.shots).measurements["bits"]
    strings, counts = np.unique(["".join(map(str, shot)) for shot in shots], return_counts=True)
    return dict(zip(strings, counts, strict=True))


def quiet_device():
    return GenericBackendV2(6, ["ecr", "rz", "sx", "x", "id"], coupling_map=LINE, noise_info=False, seed=1)


@pytest.mark.parametrize("options", CIRCUITS)
def test_qiskit_and_cirq_give_our_state(qubo, options):
    qaoa = qr.Qaoa(qubo, **options)
    point = np.random.default_rng(3).uniform(-1, 1, len(qaoa.ramp(2)))
    values = {"theta": point} if "ansatz" in options else {"gamma": point[:2], "beta": point[2:]}
    by_name = {f"{name}[{index}]": value for name, vector in values.items() for index, value in enumerate(vector)}
    free = qaoa.to_qiskit(layers=2, measure=False)
    assert {parameter.name for parameter in free.parameters} == set(by_name)
    assert_same_up_to_phase(Statevector(free.assign_parameters(by_name)).data, qaoa.state(point))

    in_cirq = qaoa.circuit(point).to_cirq(measure=False)
    assert_same_up_to_phase(in_cirq.final_state_vector(qubit_order=cirq.LineQubit.range(5)[::-1]), qaoa.state(point))


@pytest.mark.parametrize("layout", [None, [(40, 41), (41, 42), (42, 43), (42, 44)]])
@pytest.mark.parametrize(
    "backend",
    [AerSimulator(), SamplerV2(seed=1), StatevectorSampler(seed=1), cirq.Simulator(seed=1), on_cirq],
    ids=["aer", "aer's sampler", "qiskit's sampler", "cirq", "function"],
)
def test_each_simulator_agrees_within_shot_noise(qubo, backend, layout):
    assert_agrees(qubo, backend, layout=layout)


@pytest.mark.parametrize("layout", [None, LINE])
@pytest.mark.parametrize(
    "wrap", [lambda device: device, lambda device: BackendSamplerV2(backend=device)], ids=["backend", "sampler"]
)
def test_a_device_gets_its_own_gates_on_its_own_couplings(qubo, wrap, layout):
    device = quiet_device()
    device.set_options(seed_simulator=1)
    submitted = []
    run = device.run
    device.run = lambda circuits, **options: submitted.extend(circuits) or run(circuits, **options)
    assert_agrees(qubo, wrap(device), layout=layout)
    for gate in submitted[0]:
        qubits = tuple(submitted[0].find_bit(qubit).index for qubit in gate.qubits)
        assert device.target.instruction_supported(gate.name, qubits)


def test_counts_from_qiskit_are_turned_round(qubo):
    assert_agrees(qubo, on_aer)


def assert_agrees(qubo, backend, **options):
    exact = qr.Qaoa(qubo).probabilities(GAMMA, BETA)
    seen = qr.Qaoa(qubo, backend=backend, shots=SHOTS, **options).probabilities(GAMMA, BETA)
    assert np.all(abs(seen - exact) < 5 * np.sqrt(exact / SHOTS) + 1 / SHOTS)


def test_a_sweep_is_one_batch_in_order(qubo):
    batches = []

    class Counting(AerSimulator):
        def run(self, circuits, **options):
            batches.append(len(circuits))
            return super().run(circuits, **options)

    points = np.random.default_rng(1).uniform(-1, 1, (2, 3, 2))
    qaoa = qr.Qaoa(qubo, backend=Counting(), shots=SHOTS)
    np.testing.assert_allclose(qaoa.expectation(points), qr.Qaoa(qubo).expectation(points), atol=0.06)
    assert qaoa.sample(points, shots=3).shape == (2, 3, 3, 5)
    assert batches == [6, 6]


def test_samples_are_the_backends_own_shots(qubo):
    shots = qr.Qaoa(qubo, backend=lambda request: {"".join(map(str, bits)): 1 for bits in all_strings(5)}).sample(1, 1, shots=32)
    assert len(np.unique(shots, axis=0)) == 32


def test_tuning_on_aer_lowers_the_exact_mean(qubo):
    result = qr.Qaoa(qubo, backend=AerSimulator(), shots=2000).tune(layers=1)
    exact = qr.Qaoa(qubo)
    assert (result.backend, result.shots, result.optimizer) == ("aer_simulator", 2000, "spsa")
    assert exact.expectation(result.parameters) < exact.tune().expectation + 0.1


def test_aer_refines_a_poor_scheme_to_the_optimum():
    poor = qr.solve(algorithm="sa", evaluations=1)
    refined = qr.solve(EXAMPLES / "case-study.json", scheme=poor, backend=AerSimulator(), tuning_evaluations=5)
    assert (poor.cost.total > 40, refined.cost.total, refined.refinement.backend) == (True, 40, "aer_simulator")


def test_the_adapter_for_aer_agrees(qubo):
    assert_agrees(qubo, "process", command=f'"{sys.executable}" "{EXAMPLES / "adapters" / "aer_simulator.py"}"')


@pytest.mark.parametrize(
    "call", [lambda qaoa: qaoa.expectation(1, 1), lambda qaoa: qaoa.tune(), lambda qaoa: qr.solve(backend=qaoa._backend)]
)
def test_the_users_exception_comes_back_as_itself(qubo, call):
    fault = KeyError("the queue is closed")

    def failing(request):
        raise fault

    with pytest.raises(KeyError) as raised:
        call(qr.Qaoa(qubo, backend=failing))
    assert raised.value is fault


@pytest.mark.parametrize(
    ("counts", "message"),
    [([1], "not counts"), ({"01": 1000}, "each of 5 variables"), ({"01010": 0.5}, "no number of shots"), ({}, "asked for 1000")],
)
def test_counts_that_do_not_fit_are_refused(qubo, counts, message):
    with pytest.raises(ValueError, match=message):
        qr.Qaoa(qubo, backend=lambda request: counts).expectation(1, 1)
