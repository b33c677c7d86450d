using System.Collections;

namespace QuantumRail.Cli;

/// <summary>A table of flags, each of which sets one property of a library's options record.</summary>
internal sealed class Flags<T> : IEnumerable<string>
{
    private readonly List<(string Name, string Value, string Help, Func<T, Typed, T> Set)> flags = [];

    public void Add(string name, string value, string help, Func<T, Typed, T> set) => flags.Add((name, value, help, set));

    /// <summary>Adds a flag whose value is one of an enum's names.</summary>
    public void Add<TChoice>(string name, string help, Func<T, TChoice, T> set)
        where TChoice : struct, Enum =>
        Add(name, "NAME", $"{string.Join(", ", Names<TChoice>.All)}. {help}", (options, word) =>
            set(options, word.Choice<TChoice>())
        );

    public void AddTo(ToolCommand command) => flags.ForEach(flag => command.AddFlag(flag.Name, flag.Value, flag.Help));

    /// <summary>The options with every flag that was typed applied.</summary>
    public T Read(Call call, T options) =>
        flags.Aggregate(options, (sofar, flag) =>
            call[flag.Name] is { } word ? word.Checked(() => flag.Set(sofar, word)) : sofar
        );

    public IEnumerator<string> GetEnumerator() => flags.Select(flag => flag.Name).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
