"""Races our router against Qiskit's level 3 and its commuting-gate router, and prints the tables of docs/routing.md.

Every circuit is one layer under the X mixer. We have the default effort and seed, and one run for each goal.
Each of Qiskit's routers has five seeds, and for each figure the best of them counts.
"""

import argparse
import json
import math
import statistics
import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import networkx
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import PauliEvolutionGate, RZZGate, get_standard_gate_name_mapping
from qiskit.quantum_info import SparsePauliOp
from qiskit.transpiler import CouplingMap, InstructionProperties, PassManager, Target
from qiskit.transpiler.passes.routing.commuting_2q_gate_routing import (
    Commuting2qGateRouter,
    FindCommutingPauliEvolutions,
    SwapStrategy,
)

import quantumrail as qr

SEEDS = range(5)
GAMMA, BETA = 0.3, -0.4


def of_graph(graph: Any) -> qr.Qubo:
    """Weights differ, so that no two gates happen to cancel."""
    return qr.Qubo({edge: 0.2 + 0.8 * index / len(graph.edges) for index, edge in enumerate(graph.edges)})


def target_of(properties: dict[str, Any]) -> Target:
    """The gates and the readouts of IBM's properties, with their errors."""

    def error_in(values: list[dict[str, Any]], name: str) -> InstructionProperties:
        return InstructionProperties(error=next(value["value"] for value in values if value["name"] == name))

    errors = {"measure": {(qubit,): error_in(values, "readout_error") for qubit, values in enumerate(properties["qubits"])}}
    for gate in properties["gates"]:
        if gate["gate"] in ("rz", "sx", "x", "cx", "cz", "ecr"):
            errors.setdefault(gate["gate"], {})[tuple(gate["qubits"])] = error_in(gate["parameters"], "gate_error")

    target = Target(num_qubits=len(properties["qubits"]))
    for name, by_qubits in errors.items():
        target.add_instruction(get_standard_gate_name_mapping()[name], by_qubits)
    return target


def heavy_hex() -> CouplingMap:
    """That of IBM's chips of 156 qubits: eight rows of sixteen, with four bridges from each to the next."""
    rows = [(20 * row + column, 20 * row + column + 1) for row in range(8) for column in range(15)]
    bridges = [(20 * row + 16 + k, 20 * row + 4 * k + 3 - 2 * (row % 2)) for row in range(7) for k in range(4)]
    couplings = CouplingMap(rows + [(bridge, above + step) for bridge, above in bridges for step in (0, 20)])
    couplings.make_symmetric()
    return couplings


def layer_of(qubo: qr.Qubo, couplings: list[tuple[Any, tuple[int, ...]]]) -> QuantumCircuit:
    """Without the RZ gates, which no figure here counts."""
    qubits = range(qubo.variables)
    circuit = QuantumCircuit(len(qubits), len(qubits))
    circuit.h(qubits)
    for gate, on in couplings:
        circuit.append(gate, on)
    circuit.rx(2 * BETA, qubits)
    circuit.measure(qubits, qubits)
    return circuit


def zz_gates(qubo: qr.Qubo) -> list[qr.Gate]:
    return [gate for gate in qr.Qaoa(qubo).circuit([GAMMA], [BETA]).gates if gate.name == "rzz"]


def level_3(qubo: qr.Qubo, target: Target, layout: str | None = None) -> list[QuantumCircuit]:
    """It keeps the order of the gates, so it gets two: that of our edge colouring, and that of the variables."""
    coloured = zz_gates(qubo)
    orders = [coloured, sorted(coloured, key=lambda gate: sorted(gate.qubits))]
    layers = [layer_of(qubo, [(RZZGate(gate.angle), gate.qubits) for gate in order]) for order in orders]
    return [circuit for layer in layers for circuit in transpiled(layer, target, layout)]


def commuting(qubo: qr.Qubo, target: Target, layout: str | None = None) -> list[QuantumCircuit]:
    """The swap strategy of a line, in the variables' own order. Level 3 then puts that line on the device."""
    line = tuple(range(qubo.variables))
    cost = SparsePauliOp.from_sparse_list([("ZZ", gate.qubits, gate.angle) for gate in zz_gates(qubo)], len(line))
    colours = {edge: index % 2 for index in line[:-1] for edge in [(index, index + 1), (index + 1, index)]}
    router = Commuting2qGateRouter(SwapStrategy.from_line(list(line)), colours)
    routed = PassManager([FindCommutingPauliEvolutions(), router]).run(layer_of(qubo, [(PauliEvolutionGate(cost, 0.5), line)]))

    # Level 3 would take the swaps out, and route afresh.
    return transpiled(routed.decompose(["swap", "PauliEvolution"]), target, layout)


def transpiled(circuit: QuantumCircuit, target: Target, layout: str | None) -> list[QuantumCircuit]:
    return [transpile(circuit, target=target, optimization_level=3, layout_method=layout, seed_transpiler=seed) for seed in SEEDS]


def ours(qubo: qr.Qubo, target: Target, **options: Any) -> QuantumCircuit:
    """Through our export, so that the same code counts both sides."""
    return qr.Qaoa(qubo, layout=target, **options).circuit([GAMMA], [BETA]).to_qiskit()


def is_joining(instruction: Any) -> bool:
    return bool(instruction.operation.num_qubits == 2)


def gates_of(circuit: QuantumCircuit) -> int:
    return int(circuit.size(is_joining))


def depth_of(circuit: QuantumCircuit) -> int:
    return int(circuit.depth(is_joining))


def faults_of(circuit: QuantumCircuit, target: Target) -> float:
    counted = [each for each in circuit.data if is_joining(each) or each.name == "measure"]
    errors = [target[each.name][tuple(circuit.find_bit(qubit).index for qubit in each.qubits)].error for each in counted]
    return sum(math.inf if error >= 1 else -math.log1p(-error) for error in errors)


def timed(work: Callable[..., Any], *arguments: Any) -> tuple[Any, float]:
    start = time.process_time()
    return work(*arguments), time.process_time() - start


def on_chips(chips: dict[str, Target], problems: dict[str, qr.Qubo]) -> None:
    print("| chip | problem | ours | level 3 | commuting | ratio | CPU s, ours : level 3 |\n" + "|---" * 7 + "|")
    for name, target in chips.items():
        ratios = []
        for problem, qubo in problems.items():
            own, own_seconds = timed(ours, qubo, target)
            general, general_seconds = timed(level_3, qubo, target)
            sides = [[own], general, commuting(qubo, target)]
            best = [min((faults_of(circuit, target), gates_of(circuit)) for circuit in side) for side in sides]
            ratios.append(best[0][0] / min(best[1:])[0])
            cells = " | ".join(f"{faults:.3f} ({gates})" for faults, gates in best)
            print(f"| {name} | {problem} | {cells} | {ratios[-1]:.2f} | {own_seconds:.1f} : {general_seconds:.1f} |", flush=True)
        print(f"| {name} | geometric mean | | | | **{statistics.geometric_mean(ratios):.2f}** | |")


def maps_for(qubits: int) -> Iterator[tuple[str, Target]]:
    maps = {"line": CouplingMap.from_line(qubits), "grid": CouplingMap.from_grid(10, 12), "heavy-hex": heavy_hex()}
    for name, couplings in maps.items():
        if couplings.size() >= qubits:
            yield name, Target.from_configuration(["cx", "rz", "sx", "x", "measure"], coupling_map=couplings)


def on_maps(problems: dict[str, qr.Qubo]) -> None:
    """Naming a layout method spares level 3 minutes in search of an exact fit or of better qubits. There are neither."""
    print("| problem | map | ours for gates | ours for depth | level 3 | commuting |\n" + "|---" * 6 + "|")
    for problem, qubo in problems.items():
        maps = dict(maps_for(qubo.variables))

        # The commuting router's gates are the same on any map that holds a line.
        on_line = commuting(qubo, maps["line"], layout="trivial")
        for name, target in maps.items():
            own = [[ours(qubo, target, basis="cx", optimize=goal)] for goal in ("gates", "depth")]
            sides = [*own, level_3(qubo, target, layout="sabre"), on_line]
            cells = " | ".join(f"{min(map(gates_of, side)):,} ({min(map(depth_of, side))})" for side in sides)
            print(f"| {problem} | {name} | {cells} |", flush=True)


if __name__ == "__main__":
    warnings.simplefilter("ignore", qr.Note)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--chips", nargs="*", type=Path, default=[], help="files of IBM's properties")
    parser.add_argument("--qubos", nargs="*", type=Path, default=[], help="further problems; the chips get the first")
    arguments = parser.parse_args()
    chips = {path.stem: target_of(json.loads(path.read_text())) for path in arguments.chips}
    files = {path.stem: qr.Qubo(path) for path in arguments.qubos}
    small = {
        "ring of 12": networkx.cycle_graph(12),
        "complete, 10": networkx.complete_graph(10),
        "3-regular, 24": networkx.random_regular_graph(3, 24, seed=1),
    }
    on_chips(chips, {name: of_graph(graph) for name, graph in small.items()} | dict(list(files.items())[:1]))
    print()
    large = {"3-regular, 40": networkx.random_regular_graph(3, 40, seed=1), "complete, 40": networkx.complete_graph(40)}
    on_maps({"case study": qr.Scenario().qubo()} | files | {name: of_graph(graph) for name, graph in large.items()})
