"""Waits for a call into the library, which runs on another thread and without the GIL."""

import inspect
import json
import os
import sys
import time
import warnings
from collections.abc import Callable
from typing import Any

from ._runtime import require_unforked

_MILLISECONDS_BETWEEN_LOOKS = 100
_SECONDS_BETWEEN_PROGRESS = 0.5

Responder = Callable[[str], str]
"""Takes the JSON of some circuits, and gives that of their counts."""


class Note(UserWarning):
    """Something to know about a result, such as that it is approximate, or that a keyword had no effect."""


def run(start: Callable[[], Any], respond: Responder | None = None, *, keeps_best: bool = False) -> Any:
    """Starts a job and returns its result. With `keeps_best`, the first Ctrl-C asks for the best result so far."""
    require_unforked()
    job = start()
    try:
        try:
            _attend(job, respond)
        except KeyboardInterrupt:
            if not keeps_best:
                raise
            job.Cancel()
            _attend(job, respond)
    finally:
        job.Dispose()

    if job.Refusal is not None:
        raise ValueError(job.Refusal)
    if job.Failure is not None:
        raise RuntimeError(job.Failure)
    if job.WasCancelled:
        raise KeyboardInterrupt
    for text in json.loads(job.Notes):
        note(text)
    return job.Result


def note(text: str) -> None:
    """Warns at the line of the user's own code that led here."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_code.co_filename.startswith(os.path.dirname(__file__) + os.sep):
        frame = frame.f_back
        level += 1
    warnings.warn(text, Note, stacklevel=level)


def _attend(job: Any, respond: Responder | None) -> None:
    progress = _ProgressLine()
    try:
        job.Wait(_MILLISECONDS_BETWEEN_LOOKS)
        while not job.IsDone:
            progress.show(job.Progress)
            request = job.TakeRequest()
            if respond is not None and request is not None:
                job.Answer(respond(request))
            job.Wait(_MILLISECONDS_BETWEEN_LOOKS)
    finally:
        progress.clear()


class _ProgressLine:
    """One line on standard error, in a terminal or a notebook. A short call shows none."""

    def __init__(self) -> None:
        self._width = 0
        self._last = time.monotonic()

    def show(self, text: str | None) -> None:
        if text is None or time.monotonic() - self._last < _SECONDS_BETWEEN_PROGRESS:
            return
        self._last = time.monotonic()
        if sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules):
            self._width = max(self._width, len(text))
            print(f"\r{text:{self._width}}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width > 0:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
