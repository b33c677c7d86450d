using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace QuantumRail.Tests;

public class LpTests
{
    [Theory]
    [InlineData("cplex.lp", "a")]
    [InlineData("gurobi.lp", "x[0,first]")]
    [InlineData("dimod.lp", "a(0)")]
    [InlineData("qiskit.lp", "x_0")]
    [InlineData("zimpl.lp", "x#1")]
    [InlineData("pyomo.lp", "x(1)")]
    public void EachWritersStyleIsToldByItsContent(string sample, string firstName)
    {
        QuboFile file = QuboText.Read(File.ReadAllText(QuboText.Sample(sample)));
        Assert.Equal(QuboText.Pair, file.Energies());
        Assert.Equal(firstName, file.Qubo.Names[0]);
        Assert.Empty(file.Notes);
    }

    [Theory]
    [InlineData("  MINIMIZE 7+a-2e0b-[-6a*b-6b*a]/2 \\ tight\n  such  that\n  BIN a b\n  END")]
    [InlineData("Minimize\n  max + -2 end + 3 + [ 12 max * end ] / 2 + 4\nBinary\n max\n end\nEnd\n")]
    [InlineData("Minimize\n a - 2 b + 7 + [ 12 a * b ] / 2\nst\n 0 a >= 0\nBounds\n -inf <= a\n b free\nBinary\n a b\nSemi\n")]
    [InlineData("Minimize\n - 2 b + 7 + 9 d + [ 2 a * c + 12 a * b ] / 2\nBounds\n c = 1\n d <= 0\nBinary\n a c d b\nEnd\n")]
    public void TheSyntaxIsAsFreeAsTheFormatAllows(string text) => Assert.Equal(QuboText.Pair, QuboText.Read(text).Energies());

    [Fact]
    public void OneHotEqualitiesBecomeGroupsAndLeaveTheObjectiveAlone()
    {
        Qubo qubo = QuboText.Read("Minimize\n a + 2 b + 3 c\nSubject To\n c + a = 1\n a + c = 1\nBinary\n a b c\nEnd").Qubo;
        Assert.Equal([0, 2], Assert.Single(qubo.OneHot).ToArray());
        Assert.Equal(6, qubo.Energy("111"));
        Assert.Contains("groups are not written", QuboFile.WriteNote(qubo, QuboFormat.Coo));
    }

    [Theory]
    [InlineData(null, "1001", -13)]
    [InlineData(false, "0110", 11)]
    public void OverlappingEqualitiesAreHeldByAPenaltyInEitherSense(bool? maximize, string bits, double energy)
    {
        QuboFile file = QuboFile.Read(QuboText.Sample("assignment.lp"), new QuboReadOptions { Maximize = maximize });
        QuboResult result = QuboSolver.Solve(file.Qubo, new SearchOptions { Algorithm = Algorithm.Sa });
        Assert.Equal((bits, energy), (result.Bits, result.Energy));
        Assert.Contains("2 one-hot constraints", Assert.Single(file.Notes));
    }

    [Theory]
    [InlineData("Subject To\n budget: a + 2 b <= 2", "line 4: the constraint \"budget\" is not a one-hot equality")]
    [InlineData("Subject To\n two: a + b = 2", "\"two\"")]
    [InlineData("Subject To\n uneven: a + 2 b = 1", "\"uneven\"")]
    [InlineData("Subject To\n product: [ a * b ] = 1", "\"product\"")]
    [InlineData("Subject To\n slack: a + b + s = 1", "\"slack\"")]
    [InlineData("Subject To\n range: 0 <= a + b <= 1", "\"range\"")]
    [InlineData("Subject To\n range: 0 <= 2 a + b <= 1", "\"range\"")]
    [InlineData("Subject To\n indicator: a = 1 -> b = 0", "\"indicator\"")]
    [InlineData("Subject To\n never: 0 a >= 1", "\"never\"")]
    [InlineData("Subject To\n a + b >= 1", "line 4: this constraint")]
    [InlineData("SOS\n set: S1:: a:1 b:2", "\"sos\"")]
    [InlineData("Lazy Constraints\n a + b <= 1", "\"lazy constraints\"")]
    [InlineData(" + c", "line 3: the variable \"c\" is continuous")]
    [InlineData(" + c\nGeneral\n c", "the variable \"c\" has other bounds")]
    [InlineData("Bounds\n a >= 2", "the variable \"a\" has other bounds")]
    [InlineData(" + [ 2 a * b ]", "expected / 2")]
    [InlineData(" + [ 2 a * b ] / 4", "expected 2")]
    [InlineData(" + [ a ^ 3 ] / 2", "expected 2")]
    [InlineData(" + [ a * b * a ] / 2", "expected +, − or ]")]
    [InlineData(" + a * b", "belongs in brackets")]
    [InlineData(" 3 a", "line 3: expected +, − or the next section")]
    [InlineData(" + 1e999 a", "not a finite number")]
    [InlineData("Maximize\n a", "\"maximize\"")]
    [InlineData("End", "nothing after End")]
    public void WhatIsNoQuboIsRefusedByName(string middle, string message) =>
        Check.Refused(() => QuboText.Read($"Minimize\n a + b\n{middle}\nBinary\n a b\nEnd\n"), message);

    [Fact]
    public void TheQuadraticFormSaysWhatItNeeds()
    {
        var qubo = new Qubo(2, [new Term(0, 1, 3)]);
        Assert.Contains("quadratic programs", QuboFile.WriteNote(qubo, QuboFormat.Lp));
        Assert.Null(QuboFile.WriteNote(qubo, QuboFormat.LpLinear));
    }

    [SolverTheory]
    [InlineData("glpsol", "--lp model.lp -o answer.txt", @"INTEGER OPTIMAL\s+Objective:\s+obj = (\S+)")]
    [InlineData("cbc", "model.lp solve solution answer.txt", @"Optimal - objective value (\S+)")]
    public void LinearSolversFindTheLeastEnergyOfTheLinearForm(string solver, string arguments, string optimum)
    {
        Qubo[] qubos =
        [
            new(1, [], offset: -2.5),
            new(2, [new Term(0, 0, 1e-5), new Term(0, 1, -3)], offset: 7),
            .. Enumerable.Range(0, 4).Select(seed => Make.Qubo(9, seed)),
            .. Enumerable.Range(0, 4).Select(seed => Make.Qubo(9, seed, [0, 1, 2, 3, 4], [6, 8])),
            .. Enumerable.Range(0, 8).Select(ConstraintTests.Constrained).Where(qubo => ConstraintTests.BestValid(qubo) != null),
        ];
        foreach (Qubo qubo in qubos)
        {
            using var scratch = new Scratch();
            scratch.Write("model.lp", QuboFile.Write(qubo, QuboFormat.LpLinear));
            double least = qubo.Energy(ConstraintTests.BestValid(qubo)!);

            string log = Run(solver, arguments, scratch);

            Match found = Regex.Match(File.ReadAllText(scratch["answer.txt"]), optimum);
            Assert.True(found.Success, log);
            Assert.Equal(least, double.Parse(found.Groups[1].Value, CultureInfo.InvariantCulture), 1e-6);
        }
    }

    private static string Run(string program, string arguments, Scratch scratch)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = scratch.Folder, RedirectStandardOutput = true };
        using Process process = Process.Start(start)!;
        string log = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return log;
    }
}
