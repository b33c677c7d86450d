"""Keyword arguments and files, as the JSON that the library takes."""

import base64
import json
import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

FilePath = str | os.PathLike[str]

# One byte past the library's limit, so that it refuses the file.
_MOST_BYTES = 256 * 2**20 + 1


@dataclass(frozen=True)
class File:
    """A file's content, and what errors call it. An object that holds one pickles without the file."""

    name: str
    content: bytes

    @classmethod
    def read(cls, path: FilePath) -> "File":
        name = os.fspath(path)
        try:
            with open(name, "rb") as file:
                return cls(name, file.read(_MOST_BYTES))
        except FileNotFoundError as error:
            raise ValueError(f"{name}: no such file") from error
        except OSError as error:
            raise ValueError(f"{name}: cannot be read: {error.strerror}") from error

    @classmethod
    def of_data(cls, name: str, data: object) -> "File":
        return cls(name, _json_of(name, data).encode())


def name_or_file(value: Any) -> Any:
    """Reads the file if the value looks like a path."""
    is_path = isinstance(value, os.PathLike) or (isinstance(value, str) and any(sign in value for sign in "./\\"))
    return File.read(value) if is_path else value


def encode(**keywords: Any) -> str:
    """None stands for the library's default, and is left out."""
    pairs = [f"{json.dumps(name)}: {_json_of(name, value)}" for name, value in keywords.items() if value is not None]
    return "{" + ", ".join(pairs) + "}"


def _json_of(name: str, value: object) -> str:
    try:
        return json.dumps(value, default=_plain, allow_nan=False)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name}: {error}") from None


def _plain(value: object) -> object:
    if isinstance(value, File):
        return {"name": value.name, "content": base64.b64encode(value.content).decode()}
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Iterable):
        return list(value)
    raise TypeError(f"a value of the type {type(value).__name__} cannot be used here")
