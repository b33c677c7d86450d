"""A railway problem."""

import json
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ._job import run
from ._keywords import File, FilePath, encode
from ._models import is_instance
from ._qubo import Qubo
from ._runtime import bridge

if TYPE_CHECKING:
    import pandas


class Scenario:
    """The trains of a line, or a DISPLIB problem.

    Parameters
    ----------
    source
        The path of a scenario, a table or a DISPLIB problem; a dict like such a JSON file; or a DataFrame like such a table.
        The default is the paper's case study.
    **options
        For a table, the flags of `quantumrail import table`, such as `tracks=1`, `headway=2` or `stations=["A", "B"]`.
    """

    def __init__(self, source: "FilePath | Mapping[str, Any] | pandas.DataFrame | None" = None, **options: Any) -> None:
        is_table = is_instance(source, "pandas", "DataFrame")
        if options and (source is None or isinstance(source, Mapping)):
            raise ValueError(f"{next(iter(options))}: only a table takes this keyword")
        file = _table_file(source) if is_table else _file_of(source)
        text = run(lambda: bridge.Problems.ReadRailway(encode(file=file, **options), is_table))
        name = "scenario" if file is None else os.path.splitext(os.path.basename(file.name))[0]
        self._file = File(f"{name}.json", text.encode())

    def qubo(self, formulation: str | None = None, **options: Any) -> Qubo:
        """The QUBO of one direction, under "paper" (the default for a line) or "paths". It can `decode` its strings.

        The options are the tool's flags, such as `direction="down"`, `paths=4` or, for DISPLIB, `trains=[0, 3]`.
        """
        return Qubo(self._file, formulation=formulation, **options)

    def to_dict(self) -> dict[str, Any]:
        """The content of its JSON file."""
        return dict(json.loads(self._file.content))

    def __repr__(self) -> str:
        document = self.to_dict()
        return f"Scenario(name={document.get('name')!r}, trains={len(document['trains'])})"


def _table_file(table: Any) -> File:
    # An index with a name is a column that was set aside, such as the trains' ids.
    has_named_index = any(name is not None for name in table.index.names)
    return File("DataFrame", table.to_csv(index=has_named_index).encode())


def _file_of(source: Any) -> File | None:
    if source is None:
        return None
    if isinstance(source, str | os.PathLike):
        return File.read(source)
    if not isinstance(source, Mapping):
        raise ValueError(f"a scenario comes from a path, a dict or a DataFrame, and not from the type {type(source).__name__}")
    is_displib = "objective" in source
    return File.of_data("scenario", dict(source) if is_displib else {"format": 1, **source})
