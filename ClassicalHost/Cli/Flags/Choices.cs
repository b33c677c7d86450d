using System.Text.Json;

namespace QuantumRail.Cli;

/// <summary>How the members of an enum are typed: <c>QpsoQaoa</c> is <c>qpso-qaoa</c>.</summary>
internal static class Choices
{
    public static string Name<T>(T choice)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    /// <summary>All the members, as the help lists them.</summary>
    public static string List<T>()
        where T : struct, Enum => List(Enum.GetValues<T>());

    public static string List<T>(IEnumerable<T> choices)
        where T : struct, Enum => string.Join(", ", choices.Select(Name));
}
