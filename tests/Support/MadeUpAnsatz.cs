using System.Text;

namespace QuantumRail.Tests;

/// <summary>Ansatz files as users write them.</summary>
internal static class MadeUpAnsatz
{
    /// <summary>A file whose operation has the given body. In it, n is the number of qubits and p the parameters.</summary>
    public static string Text(string count, string body) =>
        $$"""
        import Cost.ApplyCostLayer;
        import Std.Math.*;

        function ParameterCount(qubits : Int, pairs : Int, layers : Int) : Int { {{count}} }

        operation Ansatz(
            fields : Double[], pairs : (Int, Int)[], couplings : Double[], groups : Int[][], layers : Int,
            parameters : Double[], qubits : Qubit[]
        ) : Unit {
            let (n, p) = (Length(qubits), parameters);
            {{body}}
        }
        """;

    public static AnsatzSource Source(string count, string body) =>
        AnsatzSource.Read(InputFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(Text(count, body))), "own.qs"));

    public static CircuitOptions Options(string count, string body) => new() { Ansatz = Source(count, body) };
}
