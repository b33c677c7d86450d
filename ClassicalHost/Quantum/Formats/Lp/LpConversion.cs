using System.Collections.Immutable;

namespace QuantumRail.Quantum;

/// <summary>
/// Makes a QUBO of an LP model. A variable with one possible value becomes that number, which is how Gurobi and Zimpl write a
/// constant. All others must be bits, and each constraint must want exactly one of some bits, or at most one.
/// </summary>
internal sealed class LpConversion
{
    private readonly LpModel model;
    private readonly QuboSource source;
    private readonly Dictionary<LpVariable, double> fixedValues = [];

    /// <summary>Each bit's number in the QUBO. They are in the order of the declarations, which writers keep.</summary>
    private readonly OrderedDictionary<LpVariable, int> bits = [];

    private LpConversion(LpModel model, QuboSource source)
    {
        this.model = model;
        this.source = source;
    }

    public static QuboReading ToQubo(LpModel model, QuboSource source) => new LpConversion(model, source).Convert();

    private QuboReading Convert()
    {
        FindFixedValues();
        NumberBits();
        ILookup<bool, int[]> setsByEquality = model.Constraints.ToLookup(constraint => constraint.Relation == "=", SetOf);
        List<int[]> oneHotSets = [.. setsByEquality[true].Where(set => set.Length > 0)];
        List<int[]> atMostOne = [.. setsByEquality[false].Where(set => set.Length > 1)];
        RequireNoOtherVariables();

        (List<Term> terms, double offset) = OverBits(model.Objective);
        (List<int[]> groups, List<int[]> overlapping) = SplitOffOverlaps(oneHotSets);

        // No two strings differ by this much, so each string that breaks a constraint is worse than all that keep them.
        double penalty = 1 + terms.Sum(term => Math.Abs(term.Weight));
        double signedPenalty = (source.Options.Maximize ?? model.IsMaximized) ? -penalty : penalty;
        IEnumerable<Term> penalties = overlapping
            .SelectMany(set => Qubo.ExactlyOnePenalty(set, signedPenalty))
            .Concat(atMostOne.SelectMany(set => Qubo.AtMostOnePenalty(set, signedPenalty)));
        double penaltyOffset = overlapping.Count * signedPenalty;
        Qubo function = source.Build(() => new Qubo(bits.Count, terms.Concat(penalties), offset + penaltyOffset, groups)
        {
            Names = [.. bits.Keys.Select(variable => variable.Name)],
            ExactlyOne = [.. overlapping.Select(set => set.ToImmutableArray())],
            AtMostOne = [.. atMostOne.Select(set => set.ToImmutableArray())],
        });
        return new QuboReading(function)
        {
            IsMaximized = model.IsMaximized,
            Vartype = Vartype.Binary,
            Notes = [.. Notes(overlapping.Count, atMostOne.Count, penalty)],
        };
    }

    private void FindFixedValues()
    {
        foreach (LpVariable variable in model.Variables.Values)
        {
            (double least, double most) = variable.Range();
            if (least == most && double.IsFinite(least))
            {
                fixedValues[variable] = least;
            }
        }

        // Pyomo fixes its variable for the constant by a constraint, and not by a bound.
        foreach (LpConstraint constraint in model.Constraints)
        {
            if (constraint is { Relation: "=", Left: { Constant: 0, Terms: [(1, { IsInteger: false } variable, null)] } }
                && constraint.Right >= variable.Lower
                && constraint.Right <= variable.Upper)
            {
                fixedValues.TryAdd(variable, constraint.Right);
            }
        }
    }

    private void NumberBits()
    {
        foreach (LpVariable variable in model.Integers.Where(variable => variable.Range() == (0, 1)))
        {
            bits.Add(variable, bits.Count);
        }
    }

    private bool IsBitOrFixed(LpVariable? variable) =>
        variable is null || bits.ContainsKey(variable) || fixedValues.ContainsKey(variable);

    private void RequireNoOtherVariables()
    {
        if (model.Variables.Values.FirstOrDefault(variable => !IsBitOrFixed(variable)) is { } other)
        {
            string cause = other.IsInteger ? "has other bounds than 0 and 1" : "is continuous, as no Binary section lists it";
            throw source.Error(other.Line, $"the variable {Spelling.Quote(other.Name)} {cause}. A QUBO has only bits.");
        }

        if (bits.Count == 0)
        {
            throw source.Error("the model has no binary variables");
        }
    }

    /// <summary>The bits of which a constraint wants exactly or at most one, or none if it always holds.</summary>
    private int[] SetOf(LpConstraint constraint)
    {
        InputException NotOneHot() => source.Error(constraint.Line, LpConstraint.NotOneHot(constraint.Name));
        if (!constraint.Left.Terms.TrueForAll(term => term.Second is null && IsBitOrFixed(term.First)))
        {
            throw NotOneHot();
        }

        (List<Term> terms, double constant) = OverBits(constraint.Left);
        double right = constraint.Right - constant;
        KeyValuePair<int, double>[] weights =
        [
            .. terms.AggregateBy(term => term.I, 0.0, (sum, term) => sum + term.Weight).Where(weight => weight.Value != 0),
        ];

        // Dividing by a negative right side turns the relation round.
        bool capsTheSum = constraint.Relation == "=" || constraint.Relation == (right > 0 ? "<" : ">");
        bool fits = weights.Length == 0
            ? HoldsAtZero(constraint.Relation, right)
            : capsTheSum && weights.All(weight => weight.Value == right);
        return fits ? [.. weights.Select(weight => weight.Key).Order()] : throw NotOneHot();
    }

    private static bool HoldsAtZero(string relation, double right) =>
        right == 0 || (relation == "<" && right > 0) || (relation == ">" && right < 0);

    /// <summary>An expression with the fixed values put in. A bit's square is the bit itself.</summary>
    private (List<Term> Terms, double Constant) OverBits(LpExpression expression)
    {
        var terms = new List<Term>();
        double constant = expression.Constant;
        foreach ((double coefficient, LpVariable first, LpVariable? second) in expression.Terms)
        {
            double weight = coefficient * FixedFactor(first) * FixedFactor(second);
            int? i = BitOf(first) ?? BitOf(second);
            if (i is { } bit)
            {
                terms.Add(new Term(bit, BitOf(second) ?? bit, weight));
            }
            else
            {
                constant += weight;
            }
        }

        return (terms, constant);
    }

    private double FixedFactor(LpVariable? variable) => variable is null ? 1 : fixedValues.GetValueOrDefault(variable, 1);

    private int? BitOf(LpVariable? variable) => variable is not null && bits.TryGetValue(variable, out int bit) ? bit : null;

    /// <summary>Groups are disjoint. So a set is one unless it shares a bit with an earlier group.</summary>
    private static (List<int[]> Groups, List<int[]> Overlapping) SplitOffOverlaps(List<int[]> sets)
    {
        List<int[]> groups = [];
        List<int[]> overlapping = [];
        HashSet<int> grouped = [];
        foreach (int[] set in sets.DistinctBy(set => string.Join(' ', set)))
        {
            if (grouped.Overlaps(set))
            {
                overlapping.Add(set);
            }
            else
            {
                groups.Add(set);
                grouped.UnionWith(set);
            }
        }

        return (groups, overlapping);
    }

    private IEnumerable<string> Notes(int overlaps, int atMostOnes, double penalty)
    {
        if (model.Integers.Find(fixedValues.ContainsKey) is { } first)
        {
            string count = Spelling.Count(model.Integers.Count - bits.Count, "variable");
            yield return $"{source.Path}: bit strings leave out {count} fixed by bounds, such as {Spelling.Quote(first.Name)}.";
        }

        if (overlaps > 0)
        {
            yield return $"{source.Path}: groups cannot overlap, so a penalty of {penalty.Text()} stands for "
                + $"{Spelling.Count(overlaps, "one-hot constraint")}. It is in the energy of any string that breaks one.";
        }

        if (atMostOnes > 0)
        {
            yield return $"{source.Path}: a penalty of {penalty.Text()} stands for "
                + $"{Spelling.Count(atMostOnes, "at-most-one constraint")}. It is in the energy of any string that breaks one.";
        }
    }
}
