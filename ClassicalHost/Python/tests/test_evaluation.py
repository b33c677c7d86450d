import re

import numpy as np
import pytest
from conftest import EXAMPLES, all_strings

import quantumrail as qr

GAMMA, BETA = [0.4, 0.7], [-0.6, -0.25]
STRINGS = all_strings(5)

ANSATZ = """
function ParameterCount(qubits : Int, pairs : Int, layers : Int) : Int { qubits }
operation Ansatz(
    fields : Double[], pairs : (Int, Int)[], couplings : Double[], groups : Int[][], layers : Int, p : Double[], qubits : Qubit[]
) : Unit {
    for j in 0..Length(qubits) - 1 { Ry(p[j], qubits[j]); }
}
"""


def textbook_state(qubo, gammas, betas):
    energies = qubo.energy(STRINGS)
    state = np.full(32, 32**-0.5, complex)
    for gamma, beta in zip(gammas, betas, strict=True):
        state = state * np.exp(-1j * gamma * energies)
        for qubit in range(5):
            state = np.cos(beta) * state - 1j * np.sin(beta) * state[np.arange(32) ^ (1 << qubit)]
    return state


def test_every_figure_is_the_textbooks(qubo):
    qaoa = qr.Qaoa(qubo)
    state = textbook_state(qubo, GAMMA, BETA)
    chances = abs(state) ** 2
    spins = 1 - 2 * STRINGS
    assert abs(np.vdot(state, qaoa.state(GAMMA, BETA))) == pytest.approx(1, abs=1e-12)
    np.testing.assert_allclose(qaoa.probabilities(GAMMA, BETA), chances, atol=1e-12)
    np.testing.assert_allclose(qaoa.marginals(GAMMA, BETA), chances @ STRINGS, atol=1e-12)
    np.testing.assert_allclose(qaoa.correlations(GAMMA, BETA), chances @ spins[:, qubo.pairs].prod(axis=2), atol=1e-12)
    np.testing.assert_allclose(qaoa.sample(GAMMA, BETA, shots=20_000).mean(axis=0), chances @ STRINGS, atol=0.02)

    # Later calls take a quicker way.
    for _ in range(3):
        assert qaoa.expectation(GAMMA, BETA) == pytest.approx(chances @ qubo.energy(STRINGS), abs=1e-12)
    assert qaoa.expectation(GAMMA + BETA) == qaoa.expectation(GAMMA, BETA) == qaoa.run(GAMMA, BETA).expectation
    with pytest.raises(ValueError, match="gamma"):
        qaoa.expectation([np.nan, 0], BETA)


def test_a_sweep_has_the_shape_of_its_points(qubo):
    qaoa = qr.Qaoa(qubo)
    gammas = np.random.default_rng(1).random((2, 4, 1, 3)).T[:, :, ::2]
    betas = np.random.default_rng(2).random((5, 1, 2))
    for method in [qaoa.expectation, qaoa.gradient, qaoa.probabilities, qaoa.state, qaoa.marginals, qaoa.correlations]:
        alone = method(gammas[2, 0, 1], betas[3, 0])
        swept = method(gammas, betas)
        assert swept.shape == (3, 5, 2, *np.shape(alone))
        np.testing.assert_array_equal(swept[2, 3, 1], alone)
    assert qaoa.sample(gammas, betas, shots=7).shape == (3, 5, 2, 7, 5)
    assert qaoa.expectation(0.3, -0.2) == qaoa.expectation([0.3], [-0.2])


@pytest.mark.parametrize("ansatz", ["qaoa", "multi-angle", "counterdiabatic", ANSATZ])
def test_the_gradient_is_that_of_the_mean(qubo, ansatz):
    qaoa = qr.Qaoa(qubo, ansatz=ansatz)
    point = qaoa.ramp(2) + 0.1
    steps = 1e-6 * np.eye(len(point))
    mean, gradient = qaoa.value_and_gradient(point)
    assert mean == pytest.approx(qaoa.expectation(point))
    np.testing.assert_allclose(gradient, (qaoa.expectation(point + steps) - qaoa.expectation(point - steps)) / 2e-6, atol=1e-7)


def test_scipy_tunes_an_ansatz_from_a_file(qubo, tmp_path):
    optimize = pytest.importorskip("scipy.optimize")
    (tmp_path / "own.qs").write_text(ANSATZ, encoding="utf-16")
    qaoa = qr.Qaoa(qubo, ansatz=tmp_path / "own.qs")
    found = optimize.minimize(qaoa.value_and_gradient, np.full(5, np.pi / 2), jac=True)
    assert found.fun == pytest.approx(qubo.energy(STRINGS).min(), abs=1e-6)


def test_tuning_gives_parameters_that_give_its_mean(qubo):
    qaoa = qr.Qaoa(qubo, mixer="xy-ring")
    result = qaoa.tune(layers=3)
    assert qaoa.expectation(result.gamma, result.beta) == pytest.approx(result.expectation)
    assert result.expectation < qaoa.expectation(qaoa.ramp(3))
    assert qaoa.tune(initial=result.parameters, max_evaluations=1).expectation == pytest.approx(result.expectation)
    assert qaoa.tune(layers=3) == result
    assert qaoa.tune(cvar=0.2).cvar_alpha == 0.2
    assert qaoa.tune().cvar_alpha == 1


@pytest.mark.parametrize("options", [{"shots": 400}, {"shots": 400, "noise": 0.01}])
def test_shots_are_fresh_and_one_seed_repeats_them(qubo, options):
    first, again, other = (qr.Qaoa(qubo, seed=seed, **options) for seed in (3, 3, 4))
    means = [first.expectation(GAMMA, BETA) for _ in range(4)]
    assert len(set(means)) == 4
    assert [again.expectation(GAMMA, BETA) for _ in range(4)] == means
    assert other.expectation(GAMMA, BETA) != means[0]
    counts = 400 * first.probabilities(GAMMA, BETA)
    np.testing.assert_allclose(counts, counts.round(), atol=1e-9)
    assert first.sample(GAMMA, BETA).shape == (400, 5)
    with pytest.raises(ValueError, match="needs exact means"):
        first.gradient(GAMMA, BETA)


def test_shots_leave_the_state_exact(qubo):
    np.testing.assert_array_equal(qr.Qaoa(qubo, shots=5).state(GAMMA, BETA), qr.Qaoa(qubo).state(GAMMA, BETA))


def test_noise_and_layouts_reach_the_circuit(qubo):
    np.testing.assert_allclose(qr.Qaoa(qubo, readout=0.5, shots=20_000).marginals(GAMMA, BETA), 0.5, atol=0.02)
    edges = [(0, 1), (1, 2), (2, 3), (2, 4)]
    circuit = qr.Qaoa(qubo, layout=edges, basis="cz").circuit(GAMMA, BETA)
    assert {(gate.name, tuple(sorted(gate.qubits))) for gate in circuit.gates if len(gate.qubits) > 1} == {
        ("cz", edge) for edge in edges
    }


def test_an_approximation_says_that_it_is_one(qubo):
    with pytest.warns(qr.Note, match="mps with bond=2, so it may be approximate"):
        qr.Qaoa(qubo, backend="mps", bond=2).expectation(GAMMA, BETA)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda qubo: qr.Qaoa(qubo, mixer="xy-rng"), 'did you mean "xy-ring"'),
        (lambda qubo: qr.Qaoa(qubo, backend="statevektor"), 'did you mean "statevector"'),
        (lambda qubo: qr.Qaoa(qubo, backend=7), "backend: this int is no name"),
        (lambda qubo: qr.Qaoa(qubo, shots=0), "`shots`"),
        (lambda qubo: qr.Qaoa(qubo, flip=0.2), 'flip: this needs mixer="warm"'),
        (lambda qubo: qr.Qaoa(qubo, layout=[(0, 1, 2)]), "layout"),
        (lambda qubo: qr.Qaoa(qubo, noise=(0.1, 0.2)), "three for X, Y and Z"),
        (lambda qubo: qr.Qaoa(qubo, layers=2), 'no keyword "layers"'),
        (lambda qubo: qr.Qaoa(qubo).expectation([1, 2], [1]), "gamma has 2 layers and beta has 1"),
        (lambda qubo: qr.Qaoa(qubo).expectation([1, 2, 3]), "3 parameters"),
        (lambda qubo: qr.Qaoa(qubo).expectation("a", "b"), "real numbers"),
        (lambda qubo: qr.Qaoa(qubo).expectation(np.empty((0, 2))), "no points"),
        (lambda qubo: qr.Qaoa(qubo).expectation([[1, 1], [1, 1], [1, np.inf]]), "`parameters`"),
        (lambda qubo: qr.Qaoa(qubo).circuit(np.ones((3, 2))), "one point"),
        (lambda qubo: qr.Qaoa(qubo).tune(layers=-1), "`layers`"),
        (lambda qubo: qr.Qaoa(qubo, backend="lightcone").sample(GAMMA, BETA), "only the mean energy"),
        (lambda qubo: qr.Qaoa(qubo, ansatz="multi-angle").expectation(1, 1), "takes `parameters`"),
        (lambda qubo: qr.Qaoa(qubo, ansatz=ANSATZ.replace("Ry", "Rw")).ramp(), "ansatz.qs:6:"),
        (lambda _: qr.Qaoa(np.eye(40)).state(1, 1), "qubits"),
        (lambda _: qr.Qaoa(np.eye(40)).probabilities(1, 1), "qubits"),
    ],
)
def test_bad_input_names_its_cause(qubo, call, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        call(qubo)


def test_results_draw_themselves_and_keep_text_as_text():
    pytest.importorskip("pandas")
    line = qr.Scenario(EXAMPLES / "two-trains.json").to_dict() | {"name": "<b>&"}
    solution = qr.solve(line)
    assert "<img" in solution._repr_html_()
    assert "&lt;b&gt;&amp;" in solution._repr_html_()
    assert solution.to_pandas().to_dict("records") == solution.to_dict()["timetable"]
    qaoa = qr.Qaoa(EXAMPLES / "four-bits.qubo.json")
    assert "<img" in qaoa.tune()._repr_html_()
    assert qaoa.tune(top=16).to_pandas()["probability"].sum() == pytest.approx(1)
    assert "<svg" in qaoa.circuit(1, 1)._repr_svg_()
