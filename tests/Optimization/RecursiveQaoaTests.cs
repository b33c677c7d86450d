using System.Globalization;
using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

public class RecursiveQaoaTests
{
    private static readonly SearchOptions Rqaoa = new() { Algorithm = Algorithm.Rqaoa };
    private static readonly string TwoTrains = Files.Example("two-trains.qubo.json");

    /// <summary>
    /// With random rules between groups and free bits, two ways of ending differ by what the reduced QUBO says.
    /// </summary>
    [Fact]
    public void SubstitutionsKeepEnergyDifferences() => Assert.All(Enumerable.Range(0, 50), seed =>
        {
            Qubo qubo = Make.Qubo(12, seed, [7, 0, 3], [1, 9, 4, 11], [5, 2]);
            Assert.Equal(LostConstant(qubo, seed, ending: 1), LostConstant(qubo, seed, ending: 2), 1e-9);
        });

    [Fact]
    public void TheCircuitsChancesAreThoseOfTheStateVector()
    {
        Qubo qubo = Make.Qubo(8, 1, [7, 0, 3], [1, 4]);
        Circuit circuit = new Ansatz(qubo, new CircuitOptions { Mixer = Mixer.XyGrover }).Bind([0.6], [-1.1]);
        OneLayerState state = new LightConeBackend().OneLayer(circuit, default);
        using Distribution exact = new StateVectorBackend().Run(circuit);
        double Chance(Func<string, bool> holds) => Make.AllStrings(8).Where(holds).Sum(exact.Probability);
        Assert.Equal(Chance(bits => bits[4] == '1'), state.Chances(1)[1], 1e-12);
        Assert.Equal(Chance(bits => bits[3] == '1' && bits[1] == '1'), state.Chances(0, 1)[2, 0], 1e-12);
        Assert.Equal(Chance(bits => bits[2] == '0' && bits[0] == '1'), state.Chances(2, 0)[0, 1], 1e-12);
    }

    /// <summary>
    /// Bravyi et al. (2020) prove that one layer of recursive QAOA solves a ring of ±1 couplings. QAOA alone cannot.
    /// </summary>
    [Fact]
    public void ARingOfDisagreementsIsSolvedExactly()
    {
        const int Size = 24;
        var random = new Random(1);
        bool[] planted = [.. Enumerable.Range(0, Size).Select(_ => random.Next(2) == 0)];
        Term[] Edge(int a)
        {
            int b = (a + 1) % Size;
            int sign = planted[a] == planted[b] ? 1 : -1;
            return [new(a, a, sign), new(b, b, sign), new(a, b, -2 * sign)];
        }

        var ring = new Qubo(Size, Enumerable.Range(0, Size).SelectMany(Edge));
        QuboResult result = QuboSolver.Solve(ring, Rqaoa with { Refinement = new RefinementOptions { Mixer = Mixer.X } });
        Assert.Equal(ring.Energy(planted), result.Energy);
        Assert.Equal(1, result.Recursion!.EnumeratedVariables);
        Assert.Equal(result.Bits, QuboSolver.Solve(ring, result.Options with { Threads = 1 }).Bits);
    }

    [Fact]
    public void EqualChancesAreNotTakenInTheOrderOfTheFile()
    {
        static Term[] Edge(int a) => [new(a, a, -1), new(a + 1, a + 1, -1), new(a, a + 1, 2)];
        var path = new ReducedQubo(new Qubo(200, Enumerable.Range(0, 199).SelectMany(Edge)));
        var chosen = LikeliestSubstitutions.Choose(path, new MeanFieldChances(path.Graph, sharpness: 1), most: 20);
        Assert.Equal(20, chosen.Count);
        Assert.InRange(chosen.Count(substitution => substitution.Digit < 100), 4, 16);
    }

    [Fact]
    public void TheAnswerComesFromTheQSharp()
    {
        using var scratch = new Scratch();
        Kernels idle = scratch.EditKernels("Rx(2.0 * beta, qubit);", "Rz(2.0 * beta, qubit);");
        Qubo qubo = Make.Qubo(8, 3);
        QuboResult usual = QuboSolver.Solve(qubo, Rqaoa);
        QuboResult unmixed = QuboSolver.Solve(qubo, Rqaoa with { Refinement = new RefinementOptions { Kernels = idle } });
        Assert.True(usual.Energy < unmixed.Energy);
        Assert.Equal(usual.Recursion!.GreedyEnergy, unmixed.Recursion!.GreedyEnergy);
    }

    [Fact]
    public void ACancelledRunIsFinishedGreedilyAndKeepsItsGroups()
    {
        Qubo qubo = Make.Qubo(9, 2, [0, 1, 2], [3, 4, 5, 6]);
        QuboResult result = QuboSolver.Solve(qubo, Rqaoa, null, new CancellationToken(canceled: true));
        Assert.Equal((true, 0, 9), (result.Interrupted, result.Recursion!.Steps, result.Recursion.GreedyVariables));
        Assert.All(qubo.OneHot, group => Assert.Single(group, variable => result.Bits[variable] == '1'));
        Assert.Contains("the greedy rule set the last 9 variables", result.ToText(), StringComparison.Ordinal);
    }

    [Fact]
    public void WithoutCouplingsNoCircuitRuns()
    {
        QuboResult result = QuboSolver.Solve(new Qubo(3, [new Term(0, 0, 2), new Term(2, 2, -1)]), Rqaoa);
        Assert.Equal(("001", 0, 3), (result.Bits, result.Recursion!.Circuits, result.Recursion.EnumeratedVariables));
    }

    [Fact]
    public void WhatDoesNotFitIsRefused()
    {
        Qubo grouped = Qubo.Load(TwoTrains);
        SearchOptions With(Mixer mixer) => Rqaoa with { Refinement = new RefinementOptions { Mixer = mixer } };
        Check.Refused(() => QuboSolver.Solve(grouped, With(Mixer.Warm)), "local search");
        Check.Refused(() => QuboSolver.Solve(grouped, With(Mixer.X)), "one-hot");
        Check.Refused(() => QuboSolver.Solve(new Qubo(2, []), With(Mixer.XyRing)), "has none");
        Check.Refused(() => Scheduler.Solve(Scenario.CaseStudy, new SolveOptions { Algorithm = Algorithm.Rqaoa }), "qubo solve");
        Check.Refused(() => new StudyOptions { Algorithms = [Algorithm.Rqaoa] }, "qubo solve");
    }

    [Fact]
    public void TheToolReportsTheControlWithTheFilesSign()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("path.txt", "3 2\n1 2 1\n2 3 4\n");
        JsonNode found = Shell.Json("qubo", "solve", path, "--format", "gset", "--algorithm", "rqaoa");
        Assert.Equal((5, 5), ((double)found["energy"]!, (double)found["recursion"]!["greedyEnergy"]!));
    }

    [Theory]
    [InlineData("--layers", "2")]
    [InlineData("--backend", "statevector")]
    [InlineData("--window", "8")]
    [InlineData("--evaluations", "100")]
    public void AFlagThatWouldDoNothingIsRefused(string flag, string value)
    {
        string error = Shell.Run("qubo", "solve", TwoTrains, "--algorithm", "rqaoa", flag, value).Refused();
        Assert.Contains($"{flag}: rqaoa", error, StringComparison.Ordinal);
    }

    [DataFact]
    public void ARailwayQuboGetsOneValueInEachHiddenGroup()
    {
        const string Name = "baltimore/4t_delays_124_525_2_2.0_4.0.qubo";
        string folder = Path.Combine(DataFactAttribute.Folder!, "qubo");
        string[] rows = File.ReadAllLines(Path.Combine(folder, "best-known.csv"));
        string row = rows.Single(line => line.StartsWith(Name, StringComparison.Ordinal));
        QuboResult result = QuboSolver.Solve(Qubo.Load(Path.Combine(folder, Name)), Rqaoa);
        Assert.All(result.Bits.Chunk(3), group => Assert.Single(group, '1'));
        Assert.Equal(double.Parse(row.Split(',')[3], CultureInfo.InvariantCulture), result.Energy, 1e-5);
    }

    /// <summary>The energy of a string less what the reduced QUBO gives it, after three random substitutions.</summary>
    private static double LostConstant(Qubo qubo, int seed, int ending)
    {
        var random = new Random(seed);
        var problem = new ReducedQubo(qubo);
        int ValueOf(int digit, Random source) => source.Next(problem.Graph.Digits[digit].Length);
        for (int step = 0; step < 3; step++)
        {
            int[] digits = [.. problem.Remaining];
            random.Shuffle(digits);
            int[] values = [.. problem.Graph.Digits[digits[1]].Select(_ => ValueOf(digits[0], random))];
            problem.Substitute([Substitution.Follow(digits[0], digits[1], values)]);
        }

        Qubo reduced = problem.Qubo;
        var last = new Random(100 * seed + ending);
        problem.Substitute(problem.Remaining.ConvertAll(digit => Substitution.Fix(digit, ValueOf(digit, last))));
        bool[] bits = problem.Bits();
        return qubo.Energy(bits) - reduced.Energy(bits);
    }
}
