using System.Text.Json;
using QuantumRail.Quantum;
using QuantumRail.Reports;

namespace QuantumRail.Python;

/// <summary>Turns the JSON of a keyword's value into the type of its option.</summary>
internal static class KeywordValue
{
    /// <summary>For each type: what a value has to be, and its reader. A reader gives null or throws if it is not that.</summary>
    private static readonly Dictionary<Type, (string Form, Func<JsonElement, object?> Read)> Kinds = new()
    {
        [typeof(bool)] = ("True or False", value => value.GetBoolean()),
        [typeof(int)] = ("a whole number below 2^31", value => value.GetInt32()),
        [typeof(long)] = ("a whole number below 2^63", value => value.GetInt64()),
        [typeof(double)] = ("a finite number", value => value.GetDouble()),
        [typeof(string)] = ("text", value => value.GetString()),
        [typeof(TimeSpan)] = ("a number of seconds", value => TimeSpan.FromSeconds(value.GetDouble())),
        [typeof(IReadOnlyList<int>)] = ("a list of whole numbers", value => value.Deserialize<int[]>()),
        [typeof(IReadOnlyList<double>)] = ("a list of finite numbers", value => value.Deserialize<double[]>()),
        [typeof(IReadOnlyList<string>)] = ("a list of names", value => ListOf(value, name => name.GetString() ?? "")),
        [typeof(InputFile)] = ("a file", FileOf),
        [typeof(Kernels)] = ("the path of a folder", value => Kernels.Load(value.GetString()!)),
        [typeof(AnsatzSource)] = ("a name, a path or Q#", AnsatzOf),
        [typeof(Device)] = ("a file or a list of edges", DeviceOf),
        [typeof(PauliNoise)] = ("one probability, or three for X, Y and Z", NoiseOf),
        [typeof(NoiseModel)] = ("one probability, or three for X, Y and Z, or \"device\"", ModelOf),
    };

    public static bool CanBe(Type type) => Plain(type).IsEnum || Kinds.ContainsKey(Plain(type));

    public static string Describe(Type type) => Plain(type).IsEnum ? "a name" : Kinds[Plain(type)].Form;

    /// <summary>The value as the given type, or null if it is of another kind.</summary>
    public static object? As(Type type, string keyword, JsonElement value)
    {
        try
        {
            return Plain(type).IsEnum ? Choice(Plain(type), keyword, value) : Kinds[Plain(type)].Read(value);
        }
        catch (Exception error) when (IsOfAnotherKind(error))
        {
            return null;
        }
    }

    private static bool IsOfAnotherKind(Exception error) =>
        error is InvalidOperationException or FormatException or OverflowException or JsonException or KeyNotFoundException;

    private static Type Plain(Type type) => Nullable.GetUnderlyingType(type) ?? type;

    private static T[] ListOf<T>(JsonElement list, Func<JsonElement, T> read) => [.. list.EnumerateArray().Select(read)];

    private static object? Choice(Type type, string keyword, JsonElement value)
    {
        string[] names = Array.ConvertAll(Enum.GetNames(type), OptionNames.Of);
        return Enum.GetValues(type).GetValue(Spelling.Choose(value.GetString()!, names, keyword));
    }

    /// <summary>Python reads each file itself, so that an object which is pickled takes the content along.</summary>
    private static InputFile FileOf(JsonElement file)
    {
        using var content = new MemoryStream(file.GetProperty("content").GetBytesFromBase64());
        return InputFile.Read(content, file.GetProperty("name").GetString()!);
    }

    private static AnsatzSource AnsatzOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? AnsatzSource.Load(value.GetString()!) : AnsatzSource.Read(FileOf(value));

    private static Device DeviceOf(JsonElement value)
    {
        static (int, int) Edge(JsonElement edge) =>
            edge.Deserialize<int[]>() is [int a, int b] ? (a, b) : throw new FormatException();
        return value.ValueKind == JsonValueKind.Array ? new Device(ListOf(value, Edge)) : Device.Read(FileOf(value));
    }

    private static NoiseModel? ModelOf(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.String)
        {
            return value.GetString() == "device" ? NoiseModel.OfDevice : null;
        }

        return NoiseOf(value) is { } uniform ? NoiseModel.Uniform(uniform) : null;
    }

    private static PauliNoise? NoiseOf(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Number)
        {
            return PauliNoise.Depolarizing(value.GetDouble());
        }

        return value.Deserialize<double[]>() is [double x, double y, double z] ? new PauliNoise(x, y, z) : null;
    }
}
