namespace QuantumRail.Quantum;

/// <summary>A quadratic function of the qubits, laid along a chain. The energy is one, and so is a layer's phase.</summary>
/// <param name="Fields">By site, the weight of each value, or null if there is none.</param>
/// <param name="Stars">By site, its couplings to the right, or null if there are none.</param>
internal sealed record StarForm(double[]?[] Fields, Star?[] Stars)
{
    public static StarForm Of(Chain chain, IEnumerable<Term> terms)
    {
        int sites = chain.Sites.Length;
        var fields = new double[]?[sites];
        var tables = new Dictionary<int, double[][]>?[sites];
        foreach (Term term in terms.Where(term => term.Weight != 0))
        {
            (int left, int right) = chain.SiteOf[term.I] <= chain.SiteOf[term.J] ? (term.I, term.J) : (term.J, term.I);
            int hub = chain.SiteOf[left];
            int other = chain.SiteOf[right];

            // A term on two members of one group is left out, as they are never 1 together.
            if (left == right)
            {
                double[] field = fields[hub] ??= new double[chain.Sites[hub].Length];
                field[chain.ValueOf[left]] += term.Weight;
            }
            else if (hub != other)
            {
                tables[hub] ??= [];
                double[][] table = TableOf(tables[hub]!, chain, hub, other);
                table[chain.ValueOf[left]][chain.ValueOf[right]] += term.Weight;
            }
        }

        return new StarForm(fields, [.. tables.Select((ofHub, hub) => ofHub is null ? null : Star.Of(hub, ofHub))]);
    }

    /// <summary>The phase that diagonal gates give, global phase aside.</summary>
    public static StarForm OfPhases(Chain chain, List<Gate> gates) => Of(chain, gates.SelectMany(PhaseTerms));

    private static Term[] PhaseTerms(Gate gate)
    {
        (double ofEach, double ofBoth) = Gate.Phases(gate.Kind, gate.Angle);
        var ofFirst = new Term(gate.A, gate.A, ofEach);
        return gate.Arity == 1 ? [ofFirst] : [ofFirst, new Term(gate.B, gate.B, ofEach), new Term(gate.A, gate.B, ofBoth)];
    }

    private static double[][] TableOf(Dictionary<int, double[][]> tables, Chain chain, int hub, int other)
    {
        if (!tables.TryGetValue(other, out double[][]? table))
        {
            int values = chain.Sites[other].Length;
            table = Array.ConvertAll(chain.Sites[hub], _ => new double[values]);
            tables.Add(other, table);
        }

        return table;
    }
}
