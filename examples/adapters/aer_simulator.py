"""Runs QuantumRail's circuits on Qiskit Aer (`pip install qiskit-aer`):

quantumrail qaoa problem.json --backend process --command "python3 examples/adapters/aer_simulator.py"
"""

import json
import sys

from qiskit import qasm2
from qiskit.transpiler import generate_preset_pass_manager
from qiskit_aer import AerSimulator

simulator = AerSimulator()
translation = generate_preset_pass_manager(optimization_level=0, backend=simulator)

for line in sys.stdin:
    request = json.loads(line)
    circuit = translation.run(qasm2.loads(request["qasm2"]))
    result = simulator.run(circuit, shots=request["shots"], seed_simulator=request["seed"]).result()

    # Qiskit prints classical bit 0 last.
    counts = {bits[::-1]: count for bits, count in result.get_counts().items()}
    print(json.dumps({"counts": counts}), flush=True)
