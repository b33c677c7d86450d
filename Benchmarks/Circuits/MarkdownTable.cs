namespace QuantumRail.Benchmarks;

/// <summary>Prints a table as the docs hold it, a row at a time, since each row takes a while to measure.</summary>
internal static class MarkdownTable
{
    public static void PrintHeader(params string[] columns)
    {
        PrintRow(columns);
        Console.WriteLine("|" + string.Concat(Enumerable.Repeat("---|", columns.Length)));
    }

    public static void PrintRow(params IEnumerable<object> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
