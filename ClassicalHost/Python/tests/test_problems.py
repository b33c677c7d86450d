import json
import re

import numpy as np
import pytest
from conftest import EXAMPLES, all_strings

import quantumrail as qr

STRINGS = all_strings(5)


def test_a_matrix_counts_both_triangles(matrix, qubo):
    expected = 0.5 + np.einsum("si,ij,sj->s", STRINGS, matrix, STRINGS)
    np.testing.assert_allclose(qubo.energy(STRINGS), expected)
    assert qubo.energy("10010") == pytest.approx(expected[0b01001])


@pytest.mark.parametrize(
    ("form", "package", "keeps_offset"),
    [
        ("to_numpy", "numpy", False),
        ("to_dict", "numpy", False),
        ("to_scipy", "scipy", False),
        ("to_qiskit", "qiskit", True),
        ("to_dimod", "dimod", True),
    ],
)
def test_each_form_goes_out_and_comes_back(qubo, form, package, keeps_offset):
    pytest.importorskip(package)
    back = qr.Qubo(getattr(qubo, form)(), offset=0 if keeps_offset else qubo.offset)
    np.testing.assert_allclose(back.energy(STRINGS), qubo.energy(STRINGS), atol=1e-12)


@pytest.mark.parametrize("layout", ["coo", "csc", "dia", "dok", "lil"])
def test_every_sparse_layout_is_a_matrix(qubo, layout):
    pytest.importorskip("scipy")
    assert qr.Qubo(qubo.to_scipy().asformat(layout)).to_dict() == qubo.to_dict()


def test_the_operator_has_the_energies_on_its_diagonal(qubo):
    info = pytest.importorskip("qiskit.quantum_info")
    np.testing.assert_allclose(qubo.to_qiskit().to_matrix().diagonal(), qubo.energy(STRINGS), atol=1e-12)
    with pytest.raises(ValueError, match="no real multiple of I, Z or ZZ"):
        qr.Qubo(info.SparsePauliOp("XZ"))


def test_a_spin_model_keeps_its_labels_and_energies():
    dimod = pytest.importorskip("dimod")
    model = dimod.BinaryQuadraticModel({"b": 1, "a": -2, "c": 0}, {("a", "b"): 3}, 4, "SPIN")
    qubo = qr.Qubo(model)
    for bits in all_strings(3):
        assert qubo.energy(bits) == model.energy(dict(zip(qubo.labels, 2 * bits - 1, strict=True)))


def test_a_graph_is_maxcut(qubo):
    networkx = pytest.importorskip("networkx")
    graph = networkx.Graph([(3, 1, {"weight": 2.5}), (1, 0), (0, 3), (0, 0)])
    graph.add_node(2)
    cut = qr.Qubo(graph)
    for bits in all_strings(4):
        assert cut.energy(bits) == -networkx.cut_size(graph, set(np.flatnonzero(bits)), weight="weight")
    assert sorted(cut.to_networkx().edges(data="weight")) == [(0, 1, 1), (0, 3, 1), (1, 3, 2.5)]
    with pytest.raises(ValueError, match="no MaxCut"):
        qubo.to_networkx()


def test_whole_numbers_are_indices_and_other_keys_are_labels():
    assert qr.Qubo({(3, 1): 2}).energy("0101") == 2
    named = qr.Qubo({("y", "x"): 2, ("x", "x"): -1})
    assert named.to_dict() == {("y", "y"): 0, ("x", "x"): -1, ("y", "x"): 2}


@pytest.mark.filterwarnings("ignore:This format has no offset")
@pytest.mark.parametrize("form", ["json", "coo"])
def test_a_saved_file_has_the_same_energies(qubo, form, tmp_path):
    plain = qr.Qubo(qubo.to_numpy(), offset=2)
    plain.save(tmp_path / "saved", form)
    np.testing.assert_allclose(qr.Qubo(tmp_path / "saved").energy(STRINGS), plain.energy(STRINGS))
    assert [file.name for file in tmp_path.iterdir()] == ["saved"]


def test_a_maximised_file_says_so(tmp_path):
    (tmp_path / "g").write_text("3 2\n1 2 1\n2 3 1\n")
    with pytest.warns(qr.Note, match="maximised"):
        assert qr.Qubo(tmp_path / "g", format="gset", maximize=True).energy("010") == -2
    assert qr.solve(tmp_path / "g", format="gset", maximize=True).energy == 2


@pytest.mark.filterwarnings("ignore::quantumrail.Note")
def test_a_file_a_dict_and_a_dataframe_give_one_scenario():
    pandas = pytest.importorskip("pandas")
    document = json.loads((EXAMPLES / "case-study.json").read_text())
    del document["format"]
    table = pandas.read_csv(EXAMPLES / "case-study.csv")
    for source in [EXAMPLES / "case-study.json", EXAMPLES / "case-study.csv", document, table, table.set_index("Train")]:
        assert qr.Scenario(source).to_dict()["trains"] == qr.Scenario().to_dict()["trains"]
    assert qr.Scenario(table, tracks=3).to_dict()["tracks"] == 3
    assert qr.Scenario(table).to_dict()["tracks"] == 2


@pytest.mark.parametrize("formulation", ["paper", "paths"])
def test_bits_decode_to_the_timetable_that_a_run_reports(formulation):
    qubo = qr.Scenario(EXAMPLES / "two-trains.json").qubo(formulation)
    result = qr.Qaoa(qubo, shots=1).tune(layers=1, max_evaluations=3)
    assert qubo.decode(result.top[0].bits).to_dict()["timetable"] == result.to_dict()["schedule"]["timetable"]


def test_a_displib_file_with_a_comment_gives_its_dict(tmp_path):
    text = (EXAMPLES / "junction.displib.json").read_text()
    (tmp_path / "edited").write_text(f"// mine\n{text}", encoding="utf-8-sig")
    assert qr.Scenario(tmp_path / "edited").to_dict() == json.loads(text)


def test_a_displib_window_decodes_to_no_more_than_its_energy():
    qubo = qr.Scenario(EXAMPLES / "junction.displib.json").qubo(trains=[0, 1, 2])
    best = qr.solve(qubo)
    assert qubo.decode(best.bits).cost.total <= best.energy


def test_solve_gives_the_case_studys_optimum_and_can_refine_it():
    solution = qr.solve()
    assert (solution.cost.total, solution.lower_bound, solution.optimal) == (40, 40, True)
    assert qr.solve(scheme=solution).front_stage.value == 40


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: qr.Qubo(np.ones((2, 3))), "shape is (2, 3)"),
        (lambda: qr.Qubo([[1, np.nan], [0, 1]]), "a term's weight"),
        (lambda: qr.Qubo([[1j]]), "real numbers"),
        (lambda: qr.Qubo({}), "variables"),
        (lambda: qr.Qubo({1: 2}), "no pair"),
        (lambda: qr.Qubo({(0, 2**40): 2}), "number of variables"),
        (lambda: qr.Qubo(np.eye(2), one_hot=[[0, 2]]), "oneHot[0]"),
        (lambda: qr.Qubo(np.eye(2), one_hot=[0, 1]), "no list of groups"),
        (lambda: qr.Qubo(np.eye(2), maximize=True), "only a file"),
        (lambda: qr.Qubo(np.eye(2)).energy("012"), "each of the 2 variables"),
        (lambda: qr.Qubo(np.eye(2)).decode("01"), "no schedule"),
        (lambda: qr.Qubo("missing.json"), "missing.json: no such file"),
        (lambda: qr.Qubo(EXAMPLES / "four-bits.qubo.json", formulation="paths"), "formulation: this is for a railway problem"),
        (lambda: qr.Scenario({"stations": ["A", "B"], "trains": [{"id": "1", "from": "A", "to": "X", "run": 1}]}), "trains[0]"),
        (lambda: qr.Scenario(7), "and not from the type int"),
        (lambda: qr.Scenario().qubo("path"), 'did you mean "paths"'),
        (lambda: qr.solve(algoritm="sa"), 'did you mean "algorithm"'),
        (lambda: qr.solve(layers=1.5), 'layers: "1.5" is not a whole number'),
        (lambda: qr.solve(time_limit=float("inf")), "time_limit"),
        (lambda: qr.solve(time_limit=-1), "`time_limit`"),
        (lambda: qr.solve(formulation="paths"), 'this needs objective="qubo"'),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        call()


def test_a_keyword_that_nothing_reads_gets_a_note_at_the_callers_line():
    with pytest.warns(qr.Note, match="layers has no effect") as notes:
        qr.solve(algorithm="sa", layers=3)
    assert notes[0].filename == __file__
