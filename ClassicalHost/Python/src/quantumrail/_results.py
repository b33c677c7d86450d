"""Results as plain data. Each holds the document that the tool prints with `--json`."""

import base64
import copy
import html
import json
import re
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from ._arrays import Floats
from ._job import note

if TYPE_CHECKING:
    import pandas

_Result = TypeVar("_Result", bound="Result")


class Record:
    """A JSON object. Its key `lowerBound` is the attribute `lower_bound`, and a list of numbers is a NumPy array."""

    def __init__(self, document: dict[str, Any]) -> None:
        self._document = document

    def to_dict(self) -> dict[str, Any]:
        """The data as dicts, lists, numbers and text, under the keys that the tool prints."""
        return copy.deepcopy(self._document)

    def __getitem__(self, key: str) -> Any:
        return _value_of(self._document[key])

    def __getattr__(self, name: str) -> Any:
        # An object that is being unpickled has no document yet.
        keys = {} if name.startswith("_") else self._keys()
        if name not in keys:
            raise AttributeError(f"this {type(self).__name__} has no {name!r}", name=name, obj=self)
        return self[keys[name]]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._keys()]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._document == other._document

    def __repr__(self) -> str:
        return "Record(" + ", ".join(f"{name}={self._document[key]!r}" for name, key in self._keys().items()) + ")"

    def _keys(self) -> dict[str, str]:
        return {re.sub("([A-Z])", r"_\1", key).lower(): key for key in self._document}


class Result(Record):
    """A record that prints as the tool does, and draws itself in Jupyter."""

    _HEADLINE: tuple[str, ...] = ()
    """The attributes that `repr` shows, where the result has them."""

    def __init__(self, document: dict[str, Any], text: str, svg: str | None) -> None:
        super().__init__(document)
        self._text = text
        self._svg = svg

    @classmethod
    def _of(cls: type[_Result], texts: Any) -> _Result:
        document = json.loads(texts.Json)
        if document.get("interrupted"):
            note("Interrupted: this is the best result so far.")
        return cls(document, texts.Text, texts.Svg)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        shown = [f"{name}={getattr(self, name)!r}" for name in self._HEADLINE if name in self._keys()]
        return f"{type(self).__name__}({', '.join(shown)})"

    def _repr_html_(self) -> str:
        text = f"<pre>{html.escape(self._text)}</pre>"
        if self._svg is None:
            return text
        picture = base64.b64encode(self._svg.encode()).decode()
        return f'<img alt="A chart of the result" style="max-width:100%" src="data:image/svg+xml;base64,{picture}">{text}'

    def _table(self, *keys: str) -> "pandas.DataFrame":
        import pandas

        for key in keys:
            if key in self._document:
                return pandas.DataFrame(self._document[key])
        raise ValueError("this result has no table: use to_dict()")


class Schedule(Result):
    """A timetable and its cost, from the rail simulator. `cost.total` is the cost."""

    _HEADLINE: tuple[str, ...] = ("cost",)

    cost: Record

    def to_pandas(self) -> "pandas.DataFrame":
        """The timetable: a row for each train and section or, for a DISPLIB problem, for each train."""
        return self._table("timetable", "trains")


class Solution(Schedule):
    """What `solve` found. That of a railway problem has `cost`, and that of a QUBO has `energy`, `bits` and `valid`."""

    _HEADLINE = ("cost", "optimal", "energy", "bits")

    energy: float
    bits: str
    valid: bool
    refinement: Record
    interrupted: bool


class QaoaResult(Result):
    """A run of a circuit. For a railway problem, `schedule` is the best among its samples."""

    _HEADLINE = ("qubits", "layers", "expectation", "optimum", "optimum_probability")

    expectation: float
    standard_error: float | None
    parameters: Floats
    gamma: Floats | None
    beta: Floats | None
    optimum: float | None
    optimum_probability: float | None
    top: list[Record]
    backend: str
    exact: bool
    evaluations: int
    interrupted: bool

    def to_pandas(self) -> "pandas.DataFrame":
        """The likeliest strings."""
        return self._table("top")


def _value_of(data: Any) -> Any:
    if isinstance(data, dict):
        return Record(data)
    if not isinstance(data, list):
        return data
    are_numbers = bool(data) and all(type(item) in (int, float) for item in data)
    return np.array(data) if are_numbers else [_value_of(item) for item in data]
