namespace QuantumRail.Python;

/// <summary>A fresh seed for each run, from one that fixes them all. They have 31 bits, which any simulator takes.</summary>
internal sealed class Seeds(long seed)
{
    private readonly Lock guard = new();
    private readonly Random random = new(seed.GetHashCode());

    public int Next()
    {
        lock (guard)
        {
            return random.Next();
        }
    }
}
