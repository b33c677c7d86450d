using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// Some terms of the energy, and all of a circuit that bears on them, on qubits that are numbered afresh. Two cones are equal
/// only if every gate and every term is, so equal cones have equal means.
/// </summary>
internal sealed record Cone(DigitCircuit Circuit, Term[] Terms)
{
    public double Strings => Circuit.Digits.Aggregate(1.0, (strings, digit) => strings * digit.Length);

    // Equal runs of gates are fused into the same object, so starts and digit gates are compared by reference. A start belongs to
    // one kind of digit, so the digits need no comparing.
    public bool Equals(Cone? other) =>
        other is not null
        && Terms.SequenceEqual(other.Terms)
        && SequenceComparer<Complex[]>.Instance.Equals(Circuit.Start, other.Circuit.Start)
        && Circuit.Stages.Zip(other.Circuit.Stages).All(pair => AreEqual(pair.First, pair.Second));

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.Add(Terms, SequenceComparer<Term>.Instance);
        hash.Add(Circuit.Start, SequenceComparer<Complex[]>.Instance);
        foreach (Gate gate in Circuit.Stages.SelectMany(stage => stage.Diagonal))
        {
            hash.Add(HashCode.Combine(gate.A, gate.B, gate.Angle));
        }

        return hash.ToHashCode();
    }

    private static bool AreEqual(DigitCircuit.Stage one, DigitCircuit.Stage other) =>
        one.Diagonal.SequenceEqual(other.Diagonal) && SequenceComparer<DigitGate?>.Instance.Equals(one.Gates, other.Gates);
}
