"""Objects in Python as the library's backend."""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from numbers import Real
from typing import Any

from ._circuit import Request
from ._job import Responder
from ._models import is_instance

Sampler = Callable[[Sequence[Request]], Sequence[Any]]
"""Runs a batch of circuits, and gives the counts of each, with variable 0 first."""


def backend_keywords(backend: Any) -> dict[str, Any]:
    """Tells the library the name of a built-in backend, or what to call one of Python's."""
    if backend is None or isinstance(backend, str):
        return {"backend": backend}
    return {"python_backend": _name_of(backend)}


def responder_for(backend: Any) -> Responder | None:
    """None for a built-in backend."""
    if backend is None or isinstance(backend, str):
        return None
    return partial(_respond, _sampler_of(backend), _name_of(backend))


def _name_of(backend: Any) -> str:
    name = getattr(backend, "name", None)
    return name if isinstance(name, str) else getattr(backend, "__name__", type(backend).__name__)


def _sampler_of(backend: Any) -> Sampler:
    if is_instance(backend, "qiskit.providers", "BackendV2"):
        from ._qiskit import BackendSampler

        return BackendSampler(backend)
    if is_instance(backend, "qiskit.primitives", "BaseSamplerV2"):
        from ._qiskit import PrimitiveSampler

        return PrimitiveSampler(backend)
    if is_instance(backend, "cirq", "Sampler"):
        from ._cirq import sample

        return partial(sample, backend)
    if isinstance(backend, type):
        raise ValueError(f"backend: this is the class {backend.__name__}. Pass an instance, as in {backend.__name__}().")
    if callable(backend):
        return partial(_call_for_each, backend)
    raise ValueError(
        f"backend: this {type(backend).__name__} is no name, Qiskit BackendV2 or SamplerV2, Cirq sampler, "
        "or function from a circuit to counts"
    )


def _call_for_each(function: Callable[[Request], Any], requests: Sequence[Request]) -> list[Any]:
    return [_in_our_order(function(request)) for request in requests]


def _in_our_order(counts: Any) -> Any:
    if is_instance(counts, "qiskit.result", "Counts"):
        from ._qiskit import variable_0_first

        return variable_0_first(counts)
    return counts


def _respond(sampler: Sampler, name: str, batch_json: str) -> str:
    batch = json.loads(batch_json)
    requests = [Request(qasm2, qasm3, batch["shots"], seed) for qasm2, qasm3, seed in batch["circuits"]]
    answers = sampler(requests)
    return json.dumps([_checked(counts, request, name) for counts, request in zip(answers, requests, strict=True)])


def _checked(counts: Any, request: Request, name: str) -> dict[str, int]:
    if not isinstance(counts, Mapping):
        raise ValueError(f"backend: {name} gave the type {type(counts).__name__}, and not counts such as {{'01': 7, '10': 3}}")

    variables = len(request.measured)
    for bits, count in counts.items():
        if not isinstance(bits, str) or len(bits) != variables or bits.strip("01"):
            raise ValueError(f"backend: {name} counted {bits!r}, which is not a 0 or a 1 for each of {variables} variables")
        if not isinstance(count, Real) or not float(count).is_integer() or count < 0:
            raise ValueError(f"backend: {name} gave {bits!r} the count {count!r}, which is no number of shots")

    total = sum(counts.values())
    if total != request.shots:
        raise ValueError(f"backend: {name} answered with {total} shots, and was asked for {request.shots}")
    return {bits: int(count) for bits, count in counts.items()}
