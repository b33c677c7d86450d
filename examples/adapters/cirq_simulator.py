"""Runs QuantumRail's circuits on Cirq (`pip install "cirq-core>=1.5" ply`):

quantumrail qaoa problem.json --backend process --command "python3 examples/adapters/cirq_simulator.py"
"""

import json
import sys
from collections import Counter

import cirq
from cirq.contrib.qasm_import import circuit_from_qasm


def counts(qasm2: str, shots: int, seed: int) -> Counter[str]:
    result = cirq.Simulator(seed=seed).run(circuit_from_qasm(qasm2), repetitions=shots)
    columns = [result.measurements[f"c_{bit}"][:, 0] for bit in range(len(result.measurements))]
    return Counter("".join(map(str, shot)) for shot in zip(*columns))


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"counts": counts(request["qasm2"], request["shots"], request["seed"])}), flush=True)
