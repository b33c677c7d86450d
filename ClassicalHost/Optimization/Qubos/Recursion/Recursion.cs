using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// Solves a QUBO by eliminating its digits, the likeliest substitutions first. Nothing is ever undone, and no search follows. A
/// digit that has no coupling left simply takes its best value.
/// </summary>
internal sealed class Recursion(Qubo qubo)
{
    /// <summary>
    /// A step eliminates one digit in this many, so that the number of steps grows with the logarithm of the size.
    /// </summary>
    private const int DigitsForEachEliminated = 10;

    private readonly ReducedQubo problem = new(qubo);

    /// <summary>The steps that a guide has been asked for.</summary>
    public int Steps { get; private set; }

    /// <summary>The variables whose digits took their best values, for want of a coupling or of a choice.</summary>
    public int EnumeratedVariables { get; private set; }

    public int RemainingVariables => problem.RemainingVariables;

    /// <summary>Runs to the end, and returns the string. If the guide throws, a later call goes on from that step.</summary>
    public bool[] Run(Func<ReducedQubo, IDigitChances> guide)
    {
        while (problem.Remaining.Count > 0)
        {
            List<int> plain = problem.Remaining.FindAll(NeedsNoGuide);
            if (plain.Count > 0)
            {
                Enumerate(plain);
                continue;
            }

            int most = Math.Max(1, problem.Remaining.Count / DigitsForEachEliminated);
            problem.Substitute(LikeliestSubstitutions.Choose(problem, guide(problem), most));
            Steps++;
        }

        return problem.Bits();
    }

    private bool NeedsNoGuide(int digit) => problem.Graph.Neighbours[digit].Count == 0 || problem.Graph.Digits[digit].Length == 1;

    private void Enumerate(List<int> digits)
    {
        var linear = problem.Qubo.Terms.Where(term => term.I == term.J).ToDictionary(term => term.I, term => term.Weight);
        var substitutions = new List<Substitution>();
        foreach (int digit in digits)
        {
            double[] energies = Array.ConvertAll(problem.Graph.Digits[digit], linear.GetValueOrDefault);
            substitutions.Add(Substitution.Fix(digit, Array.IndexOf(energies, energies.Min())));
            EnumeratedVariables += problem.Graph.VariablesOf(digit).Count();
        }

        problem.Substitute(substitutions);
    }
}
