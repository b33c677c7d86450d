"""A chip from Qiskit, as the file that the library reads: IBM's properties."""

from typing import Any

from ._keywords import File, name_or_file

_JOINING_GATES = ("cz", "ecr", "cx")


def layout_of(layout: Any) -> Any:
    """Takes a Qiskit backend or `Target`, beside a name, a path or a list of edges."""
    target = getattr(layout, "target", layout)
    if not hasattr(target, "build_coupling_map"):
        return name_or_file(layout)

    name = getattr(layout, "name", None) or "the Target"
    couplings = target.build_coupling_map()
    if couplings is None:
        raise ValueError(f"layout: {name} joins any two qubits, so there is nothing to route to")

    gates = [gate for gate in _JOINING_GATES if gate in target]
    if not gates:
        return list(couplings.get_edges())

    # IBM's backends know more than their targets: the two directions of each readout.
    properties = layout.properties() if hasattr(layout, "properties") else None
    qubits = [_readout(target, properties, qubit) for qubit in range(target.num_qubits)]
    listed = [
        {"gate": gate, "qubits": on, "parameters": _values(gate_error=_error(target, gate, on))}
        for gate in [*gates, "sx"]
        for on in target.get(gate, ())
        if on is not None
    ]
    return File.of_data(name, {"backend_name": name, "qubits": qubits, "gates": listed})


def _readout(target: Any, properties: Any, qubit: int) -> list[dict[str, Any]]:
    known = {} if properties is None else {each.name: each.value for each in properties.qubits[qubit]}
    directions = {name: known.get(name) for name in ("prob_meas1_prep0", "prob_meas0_prep1")}
    return _values(readout_error=_error(target, "measure", (qubit,)), **directions)


def _error(target: Any, instruction: str, qubits: tuple[int, ...]) -> float | None:
    return getattr(target.get(instruction, {}).get(qubits), "error", None)


def _values(**values: float | None) -> list[dict[str, Any]]:
    return [{"name": name, "value": value} for name, value in values.items() if value is not None]
