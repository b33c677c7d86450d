using System.Text.Json;

namespace QuantumRail;

/// <summary>The spelling of an enum in flags and files: <c>QpsoQaoa</c> is <c>qpso-qaoa</c>.</summary>
internal static class Names<T>
    where T : struct, Enum
{
    public static IReadOnlyList<string> All { get; } = [.. Enum.GetValues<T>().Select(Of)];

    public static string Of(T value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static T Parse(string text, string place) => Enum.GetValues<T>()[Spelling.Choose(text, All, place)];
}
