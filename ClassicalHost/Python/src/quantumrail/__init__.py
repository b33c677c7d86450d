"""QAOA on railway scheduling and on any QUBO.

This package is a thin door to QuantumRail's .NET library, which has the algorithms and compiles the Q# circuits.
"""

from ._circuit import Circuit, Gate, Request
from ._job import Note
from ._qaoa import Qaoa
from ._qubo import Qubo
from ._results import QaoaResult, Record, Schedule, Solution
from ._scenario import Scenario
from ._solve import solve

__all__ = [
    "Circuit",
    "Gate",
    "Note",
    "Qaoa",
    "QaoaResult",
    "Qubo",
    "Record",
    "Request",
    "Scenario",
    "Schedule",
    "Solution",
    "solve",
]
