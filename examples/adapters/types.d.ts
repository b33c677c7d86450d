// The little of the package that the adapter uses. It has no types of its own.
declare module "quantum-circuit" {
  export default class QuantumCircuit {
    importQASM(text: string): void;
    run(): void;
    measureAllMultishot(shots: number): Record<string, number>;
  }
}
