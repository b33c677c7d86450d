import gc
import io
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from conftest import EXAMPLES

import quantumrail as qr

DENSE = np.random.default_rng(1).uniform(-1, 1, (18, 18))


@pytest.fixture(autouse=True)
def ctrl_c_works():
    """A shell's background job starts with SIGINT ignored."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


class Terminal(io.StringIO):
    """Presses Ctrl-C, once, when it has been shown some words of progress."""

    def __init__(self, words):
        super().__init__()
        self.words = words

    def isatty(self):
        return True

    def write(self, text):
        if self.words in text and self.words not in self.getvalue():
            threading.Thread(target=signal.raise_signal, args=[signal.SIGINT]).start()
        return super().write(text)


def test_ctrl_c_stops_a_sweep_that_shows_progress(monkeypatch):
    qaoa = qr.Qaoa(DENSE)
    monkeypatch.setattr(sys, "stderr", Terminal(" of 1000000"))
    with pytest.raises(KeyboardInterrupt):
        qaoa.expectation(np.ones((10**6, 2)))
    assert qaoa.expectation(0, 0) == pytest.approx((DENSE.sum() + DENSE.trace()) / 4)


@pytest.mark.parametrize(
    ("words", "call"),
    [
        ("Tuning: ", lambda: qr.Qaoa(DENSE).tune(layers=2, optimizer="spsa", max_evaluations=10**7)),
        ("Front stage: best", lambda: qr.solve(DENSE, time_limit=10**5)),
    ],
)
def test_ctrl_c_returns_the_best_so_far(monkeypatch, words, call):
    monkeypatch.setattr(sys, "stderr", Terminal(words))
    with pytest.warns(qr.Note, match="Interrupted"):
        assert call().interrupted


def test_ctrl_c_in_the_users_backend_returns_the_best_so_far(qubo):
    calls = []

    def backend(request):
        calls.append(threading.current_thread())
        if len(calls) == 5:
            raise KeyboardInterrupt
        return {"00000": request.shots}

    with pytest.warns(qr.Note, match="Interrupted"):
        assert qr.Qaoa(qubo, backend=backend).tune().evaluations == 4
    assert set(calls) == {threading.main_thread()}


def test_threads_share_one_object(qubo):
    qaoa = qr.Qaoa(qubo)
    points = np.random.default_rng(1).random((200, 4))
    with ThreadPoolExecutor(4) as pool:
        np.testing.assert_array_equal(list(pool.map(qaoa.expectation, points)), qaoa.expectation(points))


def test_objects_pickle_without_their_files(tmp_path):
    (tmp_path / "line.json").write_bytes((EXAMPLES / "two-trains.json").read_bytes())
    scenario = qr.Scenario(tmp_path / "line.json")
    qaoa = qr.Qaoa(qr.Qubo(tmp_path / "line.json", formulation="paths"))
    result, circuit = qaoa.tune(), qaoa.circuit(1, 1)
    pickled = pickle.dumps((scenario, qaoa, result, circuit))
    (tmp_path / "line.json").unlink()
    scenario_copy, qaoa_copy, result_copy, circuit_copy = pickle.loads(pickled)
    assert scenario_copy.to_dict() == scenario.to_dict()
    assert qaoa_copy.tune() == result == result_copy
    assert qaoa_copy.qubo.decode(result.top[0].bits) == qaoa.qubo.decode(result.top[0].bits)
    assert circuit_copy == circuit


def test_joblib_workers_take_a_qaoa(qubo):
    joblib = pytest.importorskip("joblib")
    qaoa = qr.Qaoa(qubo, mixer="xy-ring")
    means = joblib.Parallel(n_jobs=2)(joblib.delayed(qaoa.expectation)(gamma, -0.4) for gamma in [0.1, 0.2])
    assert means == [qaoa.expectation(0.1, -0.4), qaoa.expectation(0.2, -0.4)]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system cannot fork")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_worker_says_what_to_do(qubo):
    qaoa = qr.Qaoa(qubo)
    with multiprocessing.get_context("fork").Pool(1) as pool, pytest.raises(RuntimeError, match="spawn"):
        pool.apply_async(qaoa.expectation, (1, 1)).get(timeout=60)
    assert qaoa.expectation(0, 0) == pytest.approx(qr.Qaoa(qubo).expectation(0, 1))


def test_calls_leave_nothing_behind(qubo):
    from System import GC

    qaoa = qr.Qaoa(qubo)

    def held_after(calls):
        for _ in range(calls):
            qaoa.expectation(0.1, 0.2)
            qaoa.gradient(0.1, 0.2)
        gc.collect()
        return GC.GetTotalMemory(True), sys.getallocatedblocks()

    # pythonnet's own tables vary by up to a megabyte. A job that was kept would take several hundred bytes.
    growth = -np.subtract(held_after(2000), held_after(20_000))
    assert np.all(growth < [2_000_000, 10_000])


def test_the_import_says_what_to_install(tmp_path):
    without_dotnet = os.environ | {"DOTNET_ROOT": str(tmp_path), "PATH": ""}
    run = subprocess.run([sys.executable, "-c", "import quantumrail"], env=without_dotnet, capture_output=True, text=True)
    assert "ImportError: quantumrail needs the .NET runtime" in run.stderr
