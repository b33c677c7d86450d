namespace QuantumRail.Tests;

/// <summary>Matrices as MatrixMarket files, tables and JSON.</summary>
public class MatrixTests
{
    private const string Banner = "%%MatrixMarket matrix ";

    /// <summary>The upper triangle of 1a + 2b + 3c + 4ab + 5ac + 6bc, in which no two weights can be swapped unnoticed.</summary>
    private static readonly Term[] Triple = [new(0, 0, 1), new(0, 1, 4), new(0, 2, 5), new(1, 1, 2), new(1, 2, 6), new(2, 2, 3)];

    [Theory]
    [InlineData(Banner + "coordinate integer general\n% c\n\n3 3 7\n1 1 1\n2 2 2\n3 3 3\n1 2 1\n2 1 3\n3 1 5\n2 3 6\n")]
    [InlineData(Banner + "coordinate real symmetric\n3 3 6\n1 1 1\n2 2 2\n3 3 3\n2 1 2\n3 1 2.5\n3 2 3\n")]
    [InlineData("%MatrixMarket Matrix Coordinate Double Hermitian\n3 3 6\n1 1 1\n2 2 2\n3 3 3\n1 2 2\n1 3 2.5\n2 3 3\n")]
    [InlineData(Banner + "array integer general\n3 3\n1\n4\n2\n0\n2\n7\n3\n-1\n3\n")]
    [InlineData(Banner + "array real symmetric\n3 3\n1\n2\n2.5\n2\n3\n3\n")]
    [InlineData("[[1, 4, 5], [0, 2, 7], [0, -1, 3]]")]
    [InlineData(",c,a,b\na,5,1,4\nb,6,0,2\nc,3,0,0\n")]
    [InlineData("A title\nname;C;A;B\na;5;1;4\nb;6;;2\nc;3\n")]
    [InlineData("z,x,y\nx,5,1,4\ny,6,0,2\nz,3,0,0\n")]
    [InlineData(",2,0,1\n0,5,1,4\n1,6,0,2\n2,3,0,0\n")]
    [InlineData(",30,10,20\n10,5,1,4\n20,6,0,2\n30,3,0,0\n")]
    [InlineData("id,10,20,30\n10,1,4,5\n20,0,2,6\n30,0,0,3\n")]
    [InlineData(",V1,V2,V3\nr1,1,4,5\nr2,0,2,6\nr3,0,0,3\n")]
    [InlineData("c,a,b,\n5,1,4,a\n6,0,2,b\n3,0,0,c\n")]
    [InlineData("c,a,b,name\n5,1,4,a\n6,,2,b\n3,,,c\n")]
    [InlineData(",c,a,b,remarks\na,5,1,4,checked\nb,6,0,2\nc,3,,,new\n")]
    [InlineData("A title\n1\n4 2\n5 6 3\n")]
    public void EachLayoutGivesTheSameTerms(string text) => Assert.Equal(Triple, QuboText.Read(text).Qubo.Terms);

    [Theory]
    [InlineData(Banner + "coordinate pattern general\n2 2 2\n1 1\n1 2\n", 1, 0, 2)]
    [InlineData(Banner + "coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n", 1, 0, 3)]
    [InlineData(Banner + "coordinate real skew-symmetric\n2 2 1\n2 1 5\n", 0, 0, 0)]
    [InlineData(Banner + "array real skew-symmetric\n2 2\n5\n", 0, 0, 0)]
    public void PatternsAndSkewMatricesGiveTheirQuadraticForms(string text, double first, double second, double both) =>
        Assert.Equal([0, first, second, both], QuboText.Read(text).Energies());

    [Theory]
    [InlineData("# offset=7\n1,6\n0,-2\n")]
    [InlineData("# offset 7\n1 6\n0 -2\n")]
    [InlineData("# vartype=SPIN, offset=8\n2 1.5\n0 0.5\n")]
    public void ATitleMayGiveTheOffsetAndTheVartype(string text) => Assert.Equal(QuboText.Pair, QuboText.Read(text).Energies());

    [Fact]
    public void ASymmetricMatrixWithABlankDiagonalHasNoLabels()
    {
        Term[] expected = [new(0, 1, 10), new(0, 2, 14), new(1, 2, 6)];
        Assert.Equal(expected, QuboText.Read(",5,7\n5,,3\n7,3,\n").Qubo.Terms);
    }

    [Fact]
    public void ABannerOutweighsTheNameAndTheOption()
    {
        const string Text = Banner + "coordinate real general\n2 2 1\n1 2 6\n";
        Assert.Equal([0, 0, 0, 6], QuboText.Read(Text, name: "problem.coo").Energies());
        Check.Refused(() => QuboText.Read(Text, new QuboReadOptions { Format = QuboFormat.Coo }), "MatrixMarket");
    }

    [Theory]
    [InlineData(Banner + "coordinate complex general\n1 1 1\n1 1 1 0\n", "\"complex\" is not one of")]
    [InlineData("%%MatrixMarket vector coordinate real general\n1 1\n1 1\n", "expected a first line")]
    [InlineData(Banner + "coordinate real general\n2 3 0\n", "line 2: the matrix has 2 rows and 3 columns")]
    [InlineData(Banner + "coordinate real general\n2 2 1\n0 1 1\n", "line 3: a variable is \"0\"")]
    [InlineData(Banner + "coordinate real general\n2 2 2\n1 1 1\n", "cut off")]
    [InlineData(Banner + "coordinate integer general\n2 2 1\n1 1 0.5\n", "line 3: \"0.5\" is not an integer")]
    [InlineData(Banner + "coordinate pattern general\n2 2 1\n1 1 5\n", "line 3: expected \"i j\"")]
    [InlineData(Banner + "coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1\n", "line 4: line 3 has the same pair")]
    [InlineData(Banner + "coordinate real skew-symmetric\n2 2 1\n1 1 5\n", "line 3: a skew-symmetric matrix")]
    [InlineData(Banner + "array real symmetric\n2 2\n1\n2\n2\n3\n", "line 6: there are more terms")]
    [InlineData(Banner + "array real general\n2 2\n1\n2\n2\n", "cut off")]
    [InlineData(Banner + "array real general\n5000 5000\n", "from 1 to 4000")]
    [InlineData(Banner + "array pattern general\n1 1\n", "cannot be an array")]
    [InlineData("[[0, 0, 1], [0, 1, 2]]", "[0]: the matrix has 2 rows and 3 columns")]
    [InlineData("[[1, 2], [3, null]]", "[1][1]: expected a number")]
    [InlineData("[]", "no rows")]
    [InlineData(",a,x\na,1,2\nb,3,4\n", "line 1: the column \"x\" has no row")]
    [InlineData(",a,a\na,1,2\nb,3,4\n", "line 1: the column \"a\" has no row of its own")]
    [InlineData(",a,b,c\na,1,2,n/a\nb,3,4,5\n", "2 rows and 3 columns")]
    [InlineData(",5,7\n5,1,2\n7,3,4\n", "labels or weights")]
    [InlineData("1 2 3 4\n5 6 7\n8 9\n10\n", "line 2: the row has 3 of 4 numbers")]
    public void AMatrixThatDoesNotFitIsRefused(string text, string message) => Check.Refused(() => QuboText.Read(text), message);
}
