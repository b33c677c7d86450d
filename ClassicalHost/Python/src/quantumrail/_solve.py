"""The whole pipeline: a classical or quantum-inspired search, QAOA refinement, and the rail simulator."""

import os
from collections.abc import Mapping
from typing import Any

from ._job import run
from ._keywords import File, encode
from ._models import is_instance
from ._qubo import Qubo, scheme_file
from ._results import Solution
from ._runtime import bridge
from ._samplers import backend_keywords, responder_for
from ._scenario import Scenario


def solve(
    problem: Any = None,
    *,
    algorithm: str | None = None,
    backend: Any = None,
    shots: int | None = None,
    time_limit: float | None = None,
    seed: int | None = None,
    scheme: Any = None,
    **options: Any,
) -> Solution:
    """Finds the best schedule of a railway problem, or the lowest string of a QUBO. Ctrl-C returns the best so far.

    Parameters
    ----------
    problem
        A `Scenario`, a `Qubo`, or anything that either takes. The default is the paper's case study.
    algorithm
        Such as "qga-qaoa" or "sa". The default is annealing, and then refinement by QAOA.
    backend
        What runs refinement's circuits, as for `Qaoa`.
    shots
        For each circuit, on a backend from Python. The default is 1,000.
    time_limit
        Seconds to search for, in place of every other budget.
    seed
        Fixes every random choice. The default is 1.
    scheme
        A path, a dict or an earlier `Solution` to refine, with no front stage.
    **options
        The other flags of `quantumrail solve`, such as `objective="robust"` or `layers=3`.
    """
    file, qubo = _file_or_qubo(problem)
    keywords = encode(
        file=file,
        algorithm=algorithm,
        shots=shots,
        time_limit=time_limit,
        seed=seed,
        scheme=scheme_file(scheme),
        **backend_keywords(backend),
        **options,
    )

    def start() -> Any:
        return bridge.Problems.Solve(None if qubo is None else qubo._handle, keywords)

    return Solution._of(run(start, responder_for(backend), keeps_best=True))


def _file_or_qubo(problem: Any) -> tuple[File | None, Qubo | None]:
    if problem is None:
        return None, None
    if isinstance(problem, str | os.PathLike):
        return File.read(problem), None
    if isinstance(problem, Scenario):
        return problem._file, None
    if is_instance(problem, "pandas", "DataFrame") or (isinstance(problem, Mapping) and "trains" in problem):
        return Scenario(problem)._file, None
    return None, problem if isinstance(problem, Qubo) else Qubo(problem)
