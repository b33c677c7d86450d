namespace QuantumRail.Tests;

internal static class Check
{
    /// <summary>Asserts that an action is refused as bad input, with a message that has all the given pieces.</summary>
    public static void Refused(Func<object?> action, params string[] pieces)
    {
        string message = Assert.Throws<InputException>(action).Message;
        Assert.All(pieces, piece => Assert.Contains(piece, message, StringComparison.Ordinal));
    }

    public static void SameProbabilities(Distribution expected, Distribution actual, int bits)
    {
        using (expected)
        using (actual)
        {
            var wanted = expected.Top(1 << bits).ToDictionary(outcome => outcome.Bits, outcome => outcome.Probability);
            var found = actual.Top(1 << bits).ToDictionary(outcome => outcome.Bits, outcome => outcome.Probability);
            Assert.Equal(1, found.Values.Sum(), 1e-9);
            Assert.All(wanted.Keys.Union(found.Keys), z =>
                Assert.Equal(wanted.GetValueOrDefault(z), found.GetValueOrDefault(z), 1e-9)
            );
            Assert.Equal(expected.Expectation(), actual.Expectation(), 1e-9);
        }
    }
}
