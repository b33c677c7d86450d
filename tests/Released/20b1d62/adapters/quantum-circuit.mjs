// Runs QuantumRail's circuits on the npm package quantum-circuit (`npm install quantum-circuit`):
//   quantumrail qaoa problem.json --backend process --command "node examples/adapters/quantum-circuit.mjs"
import { createHash } from "node:crypto";
import { createInterface } from "node:readline";
import QuantumCircuit from "quantum-circuit";

const measurement = /^measure q\[(\d+)\].*$/gm;

/** @param {{qasm2: string, shots: number, seed: number}} request */
function counts({ qasm2, shots, seed }) {
  // The package draws from Math.random, which takes no seed.
  let draws = 0;
  Math.random = () => createHash("sha256").update(`${seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32;

  const circuit = new QuantumCircuit();
  circuit.importQASM(qasm2.replace(measurement, ""));
  circuit.run();

  // Its strings have qubit 0 last, and ours have classical bit 0 first.
  const measured = [...qasm2.matchAll(measurement)].map((match) => Number(match[1]));
  /** @type {Record<string, number>} */
  const byBits = {};
  for (const [qubits, count] of Object.entries(circuit.measureAllMultishot(shots))) {
    const bits = measured.map((qubit) => qubits.at(-1 - qubit) ?? "0").join("");
    byBits[bits] = (byBits[bits] ?? 0) + count;
  }
  return byBits;
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify({ counts: counts(JSON.parse(line)) }));
}
