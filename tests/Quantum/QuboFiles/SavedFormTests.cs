using System.Runtime.InteropServices;
using System.Text;

namespace QuantumRail.Tests;

/// <summary>One QUBO, and one graph, as NumPy, pandas, R, Fortran, networkx and Python's print save them.</summary>
public class SavedFormTests
{
    private const string Rows = "0,0,1\n0,1,4\n0,2,5\n1,1,2\n1,2,6\n2,2,3\n";

    private static readonly Term[] Triple = [new(0, 0, 1), new(0, 1, 4), new(0, 2, 5), new(1, 1, 2), new(1, 2, 6), new(2, 2, 3)];

    [Theory]
    [InlineData(Rows)]
    [InlineData("i,j,weight\n" + Rows)]
    [InlineData("A title\nrow,col,val\n" + Rows)]
    [InlineData("# i,j,w\n" + Rows)]
    [InlineData("\"V1\",\"V2\",\"V3\"\n" + Rows)]
    [InlineData(",i,j,w\n0,0,0,1\n1,0,1,4\n2,0,2,5\n3,1,1,2\n4,1,2,6\n5,2,2,3\n")]
    [InlineData("0,1,2\n0.0,0.0,1.0\n0.0,1.0,4.0\n0.0,2.0,5.0\n1.0,1.0,2.0\n1.0,2.0,6.0\n2.0,2.0,3.0\n")]
    [InlineData("weight;i;j\n1,0;0;0\n4;0;1\n5;0;2\n2;1;1\n6;1;2\n3;2;2\n")]
    [InlineData("i j weight\n0 0 1\n0 1 4\n0 2 5\n1 1 2\n1 2 6\n2 2 3\n")]
    [InlineData("u,v,bias\na,a,1\nb,a,4\na,c,5\nb,b,2\nb,c,6\nc,c,3\n")]
    [InlineData("0.0e+00 0.0e+00 1.0D+00\n0 1 0.4d1\n0 2 50D-1\n1 1 2\n1 2 6\n2.0 2.0 3\n")]
    [InlineData("0,1,2\n1.0,4.0,5.0\n0.0,2.0,6.0\n0.0,0.0,3.0\n")]
    [InlineData("0,1,2\n1,8,5\n-4,2,6\n0,0,3\n")]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,4,5\n\"2\",0,2,6\n\"3\",0,0,3\n")]
    [InlineData("\"V1\" \"V2\" \"V3\"\n\"1\" 1 4 5\n\"2\" 0 2 6\n\"3\" 0 0 3\n")]
    [InlineData(",a,b,c\n0,1,4,5\n1,0,2,6\n2,0,0,3\n")]
    [InlineData("i,j,k\n1,4,5\n0,2,6\n0,0,3\n")]
    [InlineData("3\n1 4 5\n0 2 6\n0 0 3\n")]
    [InlineData("3,3\n1,4,5\n0,2,6\n0,0,3\n")]
    [InlineData("3\n1\n4 2\n5 6 3\n")]
    [InlineData("{(0, 0): 1, (1, 0): 4, (0, 2): 5,\n (1, 1): 2.0, (1, 2): 6, (2, 2): 3,}")]
    [InlineData("{\"0,0\": 1, \"0,1\": 4, \"0,2\": 5, \"1,1\": 2, \"1,2\": 6, \"2,2\": 3}")]
    [InlineData("Q = {('a', 'a'): 1, ('a', ','): 4, ('a', (1, 2)): 5, (',', ','): 2, (',', (1, 2)): 6, ((1, 2), (1, 2)): 3}")]
    [InlineData("defaultdict(<class 'int'>, {(np.int64(0), 0): np.float64(1.0), (0,1):4, (0,2):5, (1,1):2, (1,2):6, (2,2):3})")]
    public void EachFormGivesTheSameTerms(string text) => Assert.Equal(Triple, QuboText.Read(text).Qubo.Terms);

    [Theory]
    [InlineData("({(0, 0): 1, (1, 1): -2, (0, 1): 6}, 7.0)")]
    [InlineData("# offset=7\n{(0, 0): 1, (1, 1): -2, (0, 1): 6}")]
    [InlineData("# offset=7\ni,j,w\n0,0,1\n0,1,6\n1,1,-2\n")]
    [InlineData("# offset=7\n2\n1 6\n0 -2\n")]
    public void AnOffsetIsKept(string text) => Assert.Equal(QuboText.Pair, QuboText.Read(text).Energies());

    [Theory]
    [InlineData("0,1,2\n" + Rows, "line 1: this could be a term, or the numbers of the columns")]
    [InlineData("train,A-B,B-C\n" + Rows, "If each row is a term, say `format = coo`")]
    [InlineData("i,j,w\n" + Rows + "2,x,1\n", "line 8: column 2: a variable is \"x\"")]
    [InlineData("i,j,w\n" + Rows + "2,0.5,1\n", "line 8: column 2: a variable is \"0.5\"")]
    [InlineData("i,j,w\n" + Rows + "2,1\n", "line 8: column 3: \"\" is not a finite number")]
    [InlineData("i,j,w\n" + Rows + "2,1,1,5\n", "line 8: expected two variables and a weight")]
    [InlineData("0 1\n1 2\n2 3\n", "`format = gset`")]
    [InlineData("0 1 1\n1 2 1\n2 0 1\n", "`format = gset`")]
    [InlineData("0 1 {}\n1 2 {}\n", "`format = gset`")]
    [InlineData("{(0, 0): 1,\n(0, 1): 2", "line 2: expected an entry")]
    [InlineData("{(0, 0): nan}", "expected a finite number")]
    [InlineData("{0: {1: 2}}", "Python dict")]
    [InlineData("({(0, 0): 1}, {(0, 1): 2}, 0)", "Python dict")]
    [InlineData("<!DOCTYPE html>", "HTML or XML")]
    [InlineData("Dear colleague,\nhere it is", "no rows of numbers were found")]
    public void WhatWouldNeedAGuessIsRefused(string text, string message) => Check.Refused(() => QuboText.Read(text), message);

    [Theory]
    [InlineData("3 2\n1 2 1\n2 3 5\n")]
    [InlineData("0 1 1\n1 2 5\n")]
    [InlineData("# from 1\n2\t3\t5\n1\t2\n1\t3\t0\n1\t1\n")]
    [InlineData("source,target,weight\n1,2,1\n2,1,1\n2,3,5\n3,2,5\n")]
    [InlineData("0 1 {}\n1 2 {'color': 'red', 'weight': np.float64(5.0)}\n")]
    [InlineData("a c 1\nc b 5\n")]
    [InlineData("c a path\np edge 3 2\ne 1 2\ne 3 2 5\n")]
    [InlineData("p col 3 4\ne 1 2\ne 2 1\ne 2 3 5\ne 3 2 5\n")]
    public void EachFormOfAGraphGivesTheSameCuts(string text)
    {
        QuboFile file = QuboText.Read(text, new QuboReadOptions { Format = QuboFormat.Gset });
        Assert.True(file.Maximized);
        Assert.Equal([-1, -6, -5, 0], new List<string> { "100", "010", "001", "111" }.Select(file.Qubo.Energy));
    }

    [Fact]
    public void AGraphThatIsCutOffIsRefused() =>
        Check.Refused(() => QuboText.Read("p edge 3 2\ne 1 2\n", new QuboReadOptions { Format = QuboFormat.Gset }), "cut off");

    [Fact]
    public void NumPysArraysAreReadInEachOrderAndType()
    {
        double[] byColumn = [0, 0, 0, 1, 1, 2, 0, 1, 2, 1, 2, 2, 1, 4, 5, 2, 6, 3];
        Assert.Equal(Triple, Load(Npy("<f8", "(6, 3)", Bytes(byColumn), "True")).Terms);
        Assert.Equal(Triple, Load(Npy("<f4", "(3, 3)", Bytes<float>([1, 4, 5, 0, 2, 6, 0, 0, 3]))).Terms);
        Assert.Equal(-2, Load(Npy(">i2", "(1, 1)", [0xFF, 0xFE])).Energy("1"));
        Assert.All(["csr.npz", "coo.npz"], name => Assert.Equal(Triple, Qubo.Load(QuboText.Sample(name)).Terms));
        Assert.Equal(QuboText.Pair, QuboFile.Load(QuboText.Sample("with-offset.npz")).Energies());
    }

    [Theory]
    [InlineData("|O", "(1, 1)", "pickled objects, which are never opened")]
    [InlineData("<c8", "(1, 1)", "plain real numbers")]
    [InlineData("<f8", "(2, 2)", "cut off")]
    [InlineData("<f8", "(1,)", "has the shape (1)")]
    [InlineData("<f8", "(900000, 900000)", "must be from 0 to 30000000")]
    public void AnArrayThatIsNoQuboIsRefused(string type, string shape, string message) =>
        Check.Refused(() => Load(Npy(type, shape, new byte[8])), message);

    private static byte[] Bytes<T>(T[] values)
        where T : struct => [.. MemoryMarshal.AsBytes(values.AsSpan())];

    private static byte[] Npy(string type, string shape, byte[] data, string isFortran = "False")
    {
        string header = $"{{'descr': '{type}', 'fortran_order': {isFortran}, 'shape': {shape}, }}\n";
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header), .. data];
    }

    private static Qubo Load(byte[] bytes) => QuboFile.Read(InputFile.Read(new MemoryStream(bytes), "q"), new()).Qubo;
}
