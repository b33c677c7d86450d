"""Starts the .NET runtime in this process, and loads the library."""

import atexit
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import clr_loader
import pythonnet
from clr_loader.util.clr_error import ClrError

_LIBRARIES = Path(__file__).parent / "_libraries"


@contextmanager
def _code_in_private_memory() -> Iterator[None]:
    """By default .NET maps its machine code as shared memory, through which a forked child could damage its parent."""
    variable = "DOTNET_EnableWriteXorExecute"
    is_users = variable in os.environ
    os.environ.setdefault(variable, "0")
    try:
        yield
    finally:
        if not is_users:
            del os.environ[variable]


def _start_runtime() -> None:
    try:
        with _code_in_private_memory():
            runtime = clr_loader.get_coreclr(runtime_config=str(_LIBRARIES / "QuantumRail.Python.runtimeconfig.json"))
            pythonnet.load(runtime)
    except (RuntimeError, OSError, ClrError) as error:
        raise ImportError(
            "quantumrail needs the .NET runtime, version 10 or later, and could not start one. Install it from "
            "https://dot.net/download. If it is there but `dotnet` is not on PATH, set DOTNET_ROOT to its folder."
        ) from error

    # pythonnet's own shutdown collects all of Python's garbage many times over, which takes seconds once Qiskit is loaded.
    atexit.unregister(pythonnet.unload)
    atexit.register(runtime.shutdown)


def _load() -> Any:
    if "clr" not in sys.modules:
        _start_runtime()

    from System.Reflection import Assembly

    Assembly.LoadFrom(str(_LIBRARIES / "QuantumRail.Python.dll"))
    from QuantumRail import Python

    Python.Startup.FindNativeLibraries()
    return Python


def _restore_signal_handlers() -> None:
    """The runtime's handlers write to a pipe that the parent reads, so a signal for a forked child would reach the parent."""
    for number in (signal.SIGINT, signal.SIGQUIT, signal.SIGTERM, signal.SIGCHLD, signal.SIGCONT):
        signal.signal(number, signal.getsignal(number) or signal.SIG_DFL)


bridge: Any = _load()
_process = os.getpid()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_restore_signal_handlers)


def require_unforked() -> None:
    """The runtime's threads do not survive a fork, so a call in the child would wait for ever."""
    if os.getpid() != _process:
        raise RuntimeError(
            "quantumrail cannot run in a process that was forked after its import. Start the workers with "
            'multiprocessing.get_context("spawn"), or use joblib, Dask or threads.'
        )
