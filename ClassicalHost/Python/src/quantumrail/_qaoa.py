"""One ansatz on one QUBO and one backend."""

import json
import math
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _qasm
from ._arrays import Floats, Sweep, from_block, whole_number
from ._circuit import Circuit
from ._devices import layout_of
from ._job import Responder, run
from ._keywords import File, FilePath, encode, name_or_file
from ._qubo import Qubo
from ._results import QaoaResult, Record
from ._runtime import require_unforked
from ._samplers import backend_keywords, responder_for
from ._scenario import Scenario

if TYPE_CHECKING:
    import qiskit


class Qaoa:
    """The circuits of one ansatz on one QUBO, and the backend that runs them.

    A method takes `gamma, beta`, each of shape (..., layers), or one flat vector of parameters, of shape (..., count). For QAOA
    that vector is all γ, then all β. Any leading axes are a sweep: it runs in one call, and the result has those axes too.
    `layers` is needed only where the number of parameters does not tell it.

    Parameters
    ----------
    qubo
        A `Qubo`, or anything that it takes.
    ansatz
        "qaoa" (the default), "multi-angle", "counterdiabatic", the path of a Q# file, or its text.
    mixer
        "x", "xy-ring", "xy-complete", "xy-grover" or "warm". The default is "x", and "xy-grover" for a QUBO of paths.
    backend
        The name of a built-in one ("auto" by default), a Qiskit `BackendV2` or `SamplerV2`, a Cirq sampler, or a function
        from a `Request` to counts.
    shots
        Estimate each figure from this many fresh shots. The default is exact figures, or 1,000 where shots cannot be avoided.
    layout
        "line", "grid", "heavy-hex", a list of edges, the path of a device's file, or a Qiskit backend or `Target`.
        Circuits are routed to it.
    noise
        The rate of depolarising noise on each gate and readout, or the chances of an X, a Y and a Z error,
        or "device" for the errors in the calibration of `layout`.
    seed
        Fixes the shots, the tuner and the router. The default is 1.
    **options
        The other flags of `quantumrail qaoa` that describe the circuit or the backend, such as `basis="cz"` or `bond=32`.
    """

    def __init__(
        self,
        qubo: Any,
        *,
        ansatz: FilePath | None = None,
        mixer: str | None = None,
        backend: Any = None,
        shots: int | None = None,
        layout: Any = None,
        noise: float | tuple[float, float, float] | Literal["device"] | None = None,
        seed: int | None = None,
        **options: Any,
    ) -> None:
        source = qubo.qubo() if isinstance(qubo, Scenario) else qubo
        self.qubo: Qubo = source if isinstance(source, Qubo) else Qubo(source)
        self._backend = backend
        self._respond: Responder | None = responder_for(backend)
        self._keywords = encode(
            ansatz=_ansatz_of(ansatz),
            mixer=mixer,
            shots=shots,
            layout=layout_of(layout),
            noise=noise,
            seed=seed,
            **backend_keywords(backend),
            **options,
        )
        self._handle = self._connect()

    def expectation(self, gamma: ArrayLike, beta: ArrayLike | None = None, *, layers: int | None = None) -> Any:
        """The mean energy: a float, or an array for a sweep."""
        sweep = Sweep.of(gamma, beta, layers)
        if not sweep.shape and layers is None:
            require_unforked()
            mean = self._quick_mean(sweep.rows.ctypes.data, len(sweep.rows), sweep.are_angles)
            if not math.isnan(mean):
                return mean

        return _first_of_each(self._sweep(lambda sweeps, points: sweeps.Means(points), sweep))

    def gradient(self, gamma: ArrayLike, beta: ArrayLike | None = None, *, layers: int | None = None) -> Floats:
        """The derivative of the mean energy by each parameter: for QAOA, all γ and then all β. It cannot come from shots."""
        return self.value_and_gradient(gamma, beta, layers=layers)[1]

    def value_and_gradient(
        self, gamma: ArrayLike, beta: ArrayLike | None = None, *, layers: int | None = None
    ) -> tuple[Any, Floats]:
        """The mean energy and its gradient, for `scipy.optimize.minimize(qaoa.value_and_gradient, start, jac=True)`."""
        rows = self._sweep(lambda sweeps, points: sweeps.Gradients(points), Sweep.of(gamma, beta, layers))
        return _first_of_each(rows), rows[..., 1:]

    def state(self, gamma: ArrayLike, beta: ArrayLike | None = None, *, layers: int | None = None) -> NDArray[np.complex128]:
        """The amplitudes, up to a global phase. Variable j is bit j of the index."""
        return self._sweep(lambda sweeps, points: sweeps.States(points), Sweep.of(gamma, beta, layers), np.complex128)

    def probabilities(self, gamma: ArrayLike, beta: ArrayLike | None = None, *, layers: int | None = None) -> Floats:
        """The chance of each string, or its frequency among the shots. Variable j is bit j of the index."""
        return self._sweep(lambda sweeps, points: sweeps.Probabilities(points), Sweep.of(gamma, beta, layers))

    def marginals(self, gamma: ArrayLike, beta: ArrayLike | None = None, *, layers: int | None = None) -> Floats:
        """Each variable's chance of a 1."""
        return self._observables(Sweep.of(gamma, beta, layers))[..., : self.qubo.variables]

    def correlations(self, gamma: ArrayLike, beta: ArrayLike | None = None, *, layers: int | None = None) -> Floats:
        """⟨Z_i·Z_j⟩ for each row (i, j) of `qubo.pairs`."""
        return self._observables(Sweep.of(gamma, beta, layers))[..., self.qubo.variables :]

    def sample(
        self, gamma: ArrayLike, beta: ArrayLike | None = None, *, shots: int | None = None, layers: int | None = None
    ) -> NDArray[np.uint8]:
        """Measured bits, of shape (..., shots, variables). The default is the `shots` of this object, or else 1,000."""
        count = None if shots is None else whole_number("shots", shots)
        sweep = Sweep.of(gamma, beta, layers)
        characters = self._sweep(lambda sweeps, points: sweeps.Samples(points, count), sweep, np.uint8)
        return (characters - ord("0")).reshape(*sweep.shape, -1, self.qubo.variables)

    def ramp(self, layers: int = 1) -> Floats:
        """Untuned parameters of a plausible size, as a start for an optimiser. Their number is that which the ansatz takes."""
        return from_block(run(lambda: self._handle.Ramp(whole_number("layers", layers))), np.float64)

    def tune(self, layers: int | None = None, *, initial: ArrayLike | None = None, **options: Any) -> QaoaResult:
        """Tunes the parameters of this many layers, from `initial` if that is given. Ctrl-C returns the best so far.

        The options are the tool's flags: `optimizer`, `start`, `max_evaluations`, `cvar`, `gibbs`, `top`, `observables`,
        `postselect` and `mitigate_readout`.
        """
        start = None if initial is None else Sweep.of(initial, None, None)
        return self._result(start, tunes=True, keywords=encode(layers=layers, **options))

    def run(self, gamma: ArrayLike, beta: ArrayLike | None = None, *, layers: int | None = None, **options: Any) -> QaoaResult:
        """All that `tune` reports, at given parameters: the likeliest strings, the chance of the optimum, and the error."""
        return self._result(Sweep.of(gamma, beta, None), tunes=False, keywords=encode(layers=layers, **options))

    def circuit(self, gamma: ArrayLike, beta: ArrayLike | None = None, *, layers: int | None = None) -> Circuit:
        """The circuit at given parameters, to draw, measure or export."""
        point = Sweep.of(gamma, beta, layers)
        qasm2, qasm3, svg, metrics = json.loads(run(lambda: self._handle.Circuit(point.one_point())))
        return Circuit(qasm2, qasm3, svg, Record(json.loads(metrics)))

    def to_qiskit(self, layers: int = 1, *, measure: bool = True) -> "qiskit.QuantumCircuit":
        """The circuit with free parameters: gamma[0], … and beta[0], … for QAOA, and theta[0], … for any other ansatz.

        Qiskit sorts them by name, so a plain list of values gives β first. Bind by name: `{"gamma": ..., "beta": ...}`.
        """
        from ._qiskit import circuit_of

        qasm3 = run(lambda: self._handle.FreeCircuit(whole_number("layers", layers)))
        return circuit_of(_qasm.read(qasm3), measure=measure)

    def __repr__(self) -> str:
        given = json.loads(self._keywords)
        shown = {name.removeprefix("python_"): each["name"] if isinstance(each, dict) else each for name, each in given.items()}
        return "Qaoa(" + ", ".join([repr(self.qubo), *(f"{name}={each!r}" for name, each in shown.items())]) + ")"

    def __getstate__(self) -> dict[str, Any]:
        return {"qubo": self.qubo, "_backend": self._backend, "_keywords": self._keywords}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._respond = responder_for(self._backend)

    @cached_property
    def _handle(self) -> Any:
        """The library's object. A copy that was unpickled makes its own on first use."""
        return self._connect()

    @cached_property
    def _quick_mean(self) -> Callable[[int, int, bool], float]:
        quick_mean: Callable[[int, int, bool], float] = self._handle.Sweeps.QuickMean
        return quick_mean

    def _connect(self) -> Any:
        return run(lambda: self.qubo._handle.Qaoa(self._keywords))

    def _sweep(self, start: Callable[[Any, Any], Any], sweep: Sweep, dtype: DTypeLike = np.float64) -> NDArray[Any]:
        block = run(lambda: start(self._handle.Sweeps, sweep.points()), self._respond)
        return from_block(block, dtype).reshape(*sweep.shape, -1)

    def _observables(self, sweep: Sweep) -> Floats:
        return self._sweep(lambda sweeps, points: sweeps.Observables(points), sweep)

    def _result(self, point: Sweep | None, *, tunes: bool, keywords: str) -> QaoaResult:
        def start() -> Any:
            return self._handle.Run(None if point is None else point.one_point(), tunes, keywords)

        return QaoaResult._of(run(start, self._respond, keeps_best=tunes))


def _ansatz_of(ansatz: FilePath | None) -> Any:
    if isinstance(ansatz, str) and "operation" in ansatz and "{" in ansatz:
        return File("ansatz.qs", ansatz.encode())
    return name_or_file(ansatz)


def _first_of_each(rows: Floats) -> Any:
    return float(rows[0]) if rows.ndim == 1 else rows[..., 0]
