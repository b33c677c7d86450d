namespace QuantumRail;

/// <summary>Range checks for options. Each returns its value, NaN never passes, and null always does.</summary>
internal static class Require
{
    public static int Range(int value, int least, int most, string name) => (int)Range((double)value, least, most, name);

    public static double Range(double value, double least, double most, string name) =>
        value >= least && value <= most
            ? value
            : throw new InputException($"{name} must be from {least.Text()} to {most.Text()}, not {value.Text()}");

    public static int? Range(int? value, int least, int most, string name) =>
        value is { } given ? Range(given, least, most, name) : null;

    public static double? Range(double? value, double least, double most, string name) =>
        value is { } given ? Range(given, least, most, name) : null;

    public static T? Defined<T>(T? value, string name)
        where T : struct, Enum => value is { } given ? Defined(given, name) : null;

    public static T Defined<T>(T value, string name)
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw new InputException($"{name} must be one of {string.Join(", ", Names<T>.All)}");
}
