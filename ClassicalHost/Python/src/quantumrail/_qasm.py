"""Reads the OpenQASM 3 that the library writes, and no other: one statement a line, on one register or a chip's qubits."""

import ast
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

_INPUT = re.compile(r"^input float (\w+);$", re.MULTILINE)
_REGISTER = re.compile(r"^qubit\[(\d+)\] q;$", re.MULTILINE)
_GATE = re.compile(r"^(\w+)(?:\((.*)\))? ((?:q\[|\$).*);$", re.MULTILINE)
_MEASUREMENT = re.compile(r"^c\[\d+\] = measure (?:q\[|\$)(\d+)\]?;$", re.MULTILINE)

_ARITHMETIC: dict[type[ast.operator], Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


class Statement(NamedTuple):
    name: str
    qubits: tuple[int, ...]
    formula: str
    """The angle, or nothing."""


@dataclass(frozen=True)
class Program:
    inputs: list[str]
    qubits: int
    statements: list[Statement]
    measured: list[int]


def read(qasm3: str) -> Program:
    statements = [
        # The file defines rzz as r_zz, so as not to clash with any tool's own.
        Statement(name.replace("_", ""), tuple(map(int, re.findall(r"\d+", qubits))), formula)
        for name, formula, qubits in _GATE.findall(qasm3)
    ]
    measured = [int(qubit) for qubit in _MEASUREMENT.findall(qasm3)]
    used = [*measured, *(qubit for statement in statements for qubit in statement.qubits)]
    register = _REGISTER.search(qasm3)
    return Program(_INPUT.findall(qasm3), int(register[1]) if register else max(used) + 1, statements, measured)


def evaluate(formula: str, inputs: Mapping[str, Any]) -> Any:
    """The value of an angle, in terms of symbols that have arithmetic and methods such as `sin`, as Qiskit's do."""

    def value_of(node: ast.expr) -> Any:
        match node:
            case ast.Constant(value=number):
                return number
            case ast.Name(id=name):
                return inputs[name]
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return -value_of(operand)
            case ast.BinOp(left=left, op=sign, right=right):
                return _ARITHMETIC[type(sign)](value_of(left), value_of(right))
            case ast.Call(func=ast.Name(id="sqrt"), args=[argument]):
                return value_of(argument) ** 0.5
            case ast.Call(func=ast.Name(id=function), args=[argument]):
                return getattr(value_of(argument), function)()
        raise RuntimeError(f"the angle {formula} cannot be read")

    return value_of(ast.parse(formula, mode="eval").body) if inputs else float(formula)
