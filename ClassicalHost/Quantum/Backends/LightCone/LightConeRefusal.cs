namespace QuantumRail.Quantum;

/// <summary>Why the lightcone backend does not take a circuit.</summary>
internal static class LightConeRefusal
{
    public static InputException OfCircuit(string cause) =>
        new($"the lightcone backend cannot run this circuit: {cause}. Try `Backend = statevector` or `Backend = mps`.");

    public static InputException OfWidth(DigitGraph graph, ConePlan plan, int layers)
    {
        (int[] centre, List<int> digits, _) = plan.Widest;
        int qubits = digits.Sum(digit => graph.VariablesOf(digit).Count());
        string size = Spelling.Count(qubits, "qubit");
        if (digits.Exists(digit => !graph.Digits[digit].Contains(Basis.NoVariable)))
        {
            double bits = digits.Sum(digit => Math.Log2(graph.Digits[digit].Length));
            size += $" with 2^{bits.Rounded(1)} one-hot states";
        }

        string owners = string.Join(" and ", centre.Select(digit => Name(graph, digit)));
        return new InputException(
            $"at {Spelling.Count(layers, "layer")}, the widest light cone found is that of {owners}. It has {size}, and the "
                + $"lightcone backend's limit is 2^{ConePlan.MostQubits} states. One layer runs at any size; for more, try "
                + "`Backend = mps`."
        );
    }

    private static string Name(DigitGraph graph, int digit)
    {
        int[] variables = [.. graph.VariablesOf(digit)];
        return variables.Length == 1 ? $"variable {variables[0]}" : $"the group of variable {variables[0]}";
    }
}
