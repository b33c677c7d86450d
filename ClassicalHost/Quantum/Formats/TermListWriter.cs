using System.Globalization;

namespace QuantumRail.Quantum;

/// <summary>Writes a QUBO for other solvers, in full precision.</summary>
internal static class TermListWriter
{
    public static string Qbsolv(Qubo qubo) =>
        $"c Minimise. Add the offset to every energy.\nc offset {Plain(qubo.Offset)}\n"
        + $"p qubo 0 {qubo.Variables} {qubo.Terms.Length - qubo.Couplings} {qubo.Couplings}\n"
        + Lines(qubo.Terms.OrderBy(term => term.I != term.J));

    /// <summary>Every variable gets a linear term, even of zero, since the format has no other way to say that it exists.</summary>
    public static string Coo(Qubo qubo) =>
        $"# vartype=BINARY\n# offset={Plain(qubo.Offset)}\n"
        + Lines(Linear(qubo).Concat(qubo.Terms.Where(term => term.I != term.J)));

    public static string Lp(Qubo qubo)
    {
        static string Signed(double weight) => $" {(weight < 0 ? '-' : '+')} {Math.Abs(weight).Text()}";
        static string Wrapped(IEnumerable<string> items) =>
            string.Concat(items.Chunk(4).Select(line => string.Concat(line) + "\n"));

        // The format halves what stands in the brackets.
        string quadratic = Wrapped(
            qubo.Terms.Where(term => term.I != term.J).Select(term => $"{Signed(2 * term.Weight)} x{term.I} * x{term.J}")
        );
        return $"Minimize\n obj:\n{Wrapped(Linear(qubo).Select(term => $"{Signed(term.Weight)} x{term.I}"))}{(quadratic == "" ? "" : $" + [\n{quadratic} ] / 2\n")}"
            + $"{Signed(qubo.Offset)}\nSubject To\nBinary\n{Wrapped(Enumerable.Range(0, qubo.Variables).Select(variable => $" x{variable}"))}End\n";
    }

    private static IEnumerable<Term> Linear(Qubo qubo) =>
        new Neighbourhood(qubo, _ => false).Linear.Select((weight, variable) => new Term(variable, variable, weight));

    private static string Lines(IEnumerable<Term> terms) =>
        string.Concat(terms.Select(term => $"{term.I} {term.J} {Plain(term.Weight)}\n"));

    /// <summary>Without an exponent, which not every reader of these formats takes.</summary>
    private static string Plain(double value) =>
        value.Text().Contains('E')
            ? value.ToString($"F{Math.Max(0, 17 - (int)Math.Log10(Math.Abs(value)))}", CultureInfo.InvariantCulture)
            : value.Text();
}
