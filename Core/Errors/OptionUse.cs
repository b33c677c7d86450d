namespace QuantumRail;

/// <summary>
/// The options that one run reads. Each of its stages declares its own, so an option that nothing reads is not dropped in
/// silence. Only the caller knows which options a person gave, and under what names, so it asks with <see cref="Check"/>.
/// </summary>
public sealed class OptionUse
{
    private readonly List<string> stages = [];
    private readonly HashSet<string> read = [];
    private readonly List<(string Option, string Reason)> refused = [];

    /// <summary>The notes on the given options that the run does not read.</summary>
    /// <param name="given">The options that were set, under the caller's names.</param>
    /// <param name="nameOf">The caller's name for an option that messages call, say, <c>LearningRate</c>.</param>
    /// <exception cref="InputException">One of them contradicts the run.</exception>
    public IReadOnlyList<string> Check(IReadOnlyCollection<string> given, Func<string, string> nameOf)
    {
        ArgumentNullException.ThrowIfNull(nameOf);
        foreach ((string option, string reason) in refused)
        {
            if (given.Contains(nameOf(option)))
            {
                throw new InputException($"{nameOf(option)}: {reason}");
            }
        }

        string run = string.Join(", ", stages);
        return [.. given.Except(read.Select(nameOf)).Select(name => $"{name} has no effect on this run ({run}).")];
    }

    /// <summary>The names of all options in a record of them.</summary>
    internal static IEnumerable<string> AllOf<TOptions>() => typeof(TOptions).GetProperties().Select(option => option.Name);

    /// <summary>Adds a stage, in the words in which notes describe it, and the options that it reads.</summary>
    internal void Stage(string description, params IEnumerable<string> options)
    {
        stages.Add(description);
        Read(options);
    }

    internal void Read(params IEnumerable<string> options) => read.UnionWith(options);

    internal void Refuse(string reason, params IEnumerable<string> options) =>
        refused.AddRange(options.Select(option => (option, reason)));

    internal void ReadIf(bool isRead, params IEnumerable<string> options) => Read(isRead ? options : []);

    internal void RefuseIf(bool isRefused, string reason, params IEnumerable<string> options) =>
        Refuse(reason, isRefused ? options : []);
}
