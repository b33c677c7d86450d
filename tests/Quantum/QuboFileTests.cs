namespace QuantumRail.Tests;

public class QuboFileTests
{
    [Theory]
    [InlineData(QuboFormat.Json)]
    [InlineData(QuboFormat.Qbsolv)]
    [InlineData(QuboFormat.Coo)]
    public void EveryEnergySurvivesARoundTrip(QuboFormat format) => Assert.All(Enumerable.Range(0, 30), seed =>
        {
            // The last variable has no term, and the weights span the range of exponents.
            var qubo = new Qubo(
                6,
                Make.Qubo(5, seed).Terms.Select(term => term with { Weight = term.Weight * Math.Pow(10, 2 * seed - 30) }),
                1.0 / 3
            );
            Qubo back = Load(QuboFile.Write(qubo, format)).Qubo;
            Assert.Equal(Make.AllStrings(6).Select(qubo.Energy), Make.AllStrings(6).Select(back.Energy));
        });

    [Fact]
    public void TheLpFileDoublesWhatItsBracketsHalve() =>
        Assert.Equal(
            "Minimize\n obj:\n - 1.5 x0 + 0 x1\n + [\n + 6 x0 * x1\n ] / 2\n + 7\nSubject To\nBinary\n x0 x1\nEnd\n",
            QuboFile.Write(new Qubo(2, [new Term(0, 0, -1.5), new Term(0, 1, 3)], 7), QuboFormat.Lp)
        );

    [Theory]
    [InlineData("c a comment\np qubo 0 2 2 1\n0 0 1\n1 1 -2\n0 1 6\n", null, 1, -2, 5)]
    [InlineData("0 0 1\n1 1 -2\n0 1 2\n1 0 4\n", null, 1, -2, 5)]
    [InlineData("# vartype=SPIN\n0 0 1\n0 1 2\n", null, -1, -3, 3)]
    [InlineData("1,3\n3,-2\n", null, 1, -2, 5)]
    [InlineData("My matrix\n;a;b\na;1,0;6\nb;;-2\n", null, 1, -2, 5)]
    [InlineData(",0,1\n0,1,6\n1,0,-2\n", null, 1, -2, 5)]
    [InlineData("1 6\n0 -2\n", null, 1, -2, 5)]
    [InlineData("2 3\n1 1 1\n2 2 -2\n1 2 3\n", QuboFormat.Orlib, -1, 2, -5)]
    [InlineData("1\n2 3\n1 1 1\n2 2 -2\n1 2 3\n", null, -1, 2, -5)]
    [InlineData("2 1 label\n1 2 4\n", QuboFormat.Gset, -4, -4, 0)]
    public void EachFormatHasItsOwnMeaning(string text, QuboFormat? format, double first, double second, double both) =>
        Assert.Equal([first, second, both], ((string[])["10", "01", "11"]).Select(Load(text, format).Qubo.Energy));

    [Theory]
    [InlineData(" \n", "the file is empty")]
    [InlineData("2 1\n1 2 4\n", "orlib or gset")]
    [InlineData("0 0 1\n1 1 2\n0 1 2\n", "coo or csv")]
    [InlineData("2\n2 0\n2 0\n", "`instance`")]
    [InlineData("p qubo 0 2 1 1\n0 0 1\n", "cut off")]
    [InlineData("p qubo 0 2 1 0\n0 0 1\n0 1 1\n", "line 3: there are more terms")]
    [InlineData("p qubo 0 2 1 0\n0 2 1\n", "line 2: a variable is \"2\"")]
    [InlineData("p qubo 0 2 1 0\n0 0 nan\n", "not a finite number")]
    [InlineData("p qubo 0 2000000000 1 0\n", "from 1 to 1000000")]
    [InlineData("p qubo 0 5 0 2000000000\n", "from 0 to 10000000")]
    [InlineData("1,2,3\n4,5,6\n", "must be square")]
    public void AnAmbiguousOrDamagedFileIsRefused(string text, string message) => Check.Refused(() => Load(text), message);

    [Fact]
    public void GroupsAreFoundInARailwayMatrixAndNotInARandomOne()
    {
        Qubo bare = Load(QuboFile.Write(Make.CaseStudyQubo(), QuboFormat.Qbsolv)).Qubo;
        Assert.Equal(
            Make.CaseStudyQubo().OneHot.Select(group => string.Join(' ', group)),
            HiddenGroups.Find(bare).Select(group => string.Join(' ', group.Order()))
        );
        Assert.Empty(
            HiddenGroups.Find(
                new Qubo(20, Enumerable.Range(0, 20).SelectMany(i => new[] { new Term(i, i, 1), new Term(i, (i + 1) % 20, -2) }))
            )
        );
        Assert.Equal(48, QuboSolver.Solve(bare, new SearchOptions { FrontStage = new() { Evaluations = 20_000 } }).Energy);
    }

    [Theory]
    [MemberData(nameof(SearchTests.Algorithms), MemberType = typeof(SearchTests))]
    public void EachAlgorithmFindsTheOptimumOfASmallQubo(Algorithm algorithm) =>
        Assert.All(Enumerable.Range(1, 6).Select(seed => Make.Qubo(2 * seed - 1, seed)), qubo =>
        {
            QuboResult result = QuboSolver.Solve(
                qubo,
                new SearchOptions
                {
                    Algorithm = algorithm,
                    Refinement = new()
                    {
                        Window = 4,
                        Layers = 1,
                        Rounds = 2,
                    },
                }
            );
            Assert.Equal(
                (Make.AllStrings(qubo.Variables).Min(qubo.Energy), result.Energy),
                (result.Energy, qubo.Energy(result.Bits))
            );
        });

    private static QuboFile Load(string text, QuboFormat? format = null)
    {
        using var scratch = new Scratch();
        return QuboFile.Load(scratch.Write("problem.txt", text), format);
    }
}
