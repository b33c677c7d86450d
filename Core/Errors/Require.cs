using System.Runtime.CompilerServices;

namespace QuantumRail;

/// <summary>Range checks. Each returns its value, NaN never passes, and null always does.</summary>
internal static class Require
{
    /// <summary>Checks a value that errors call <paramref name="what"/>.</summary>
    public static double Range(double value, double least, double most, string what) =>
        IsWithin(value, least, most) ? value : throw OutOfRange(value, least, most, what);

    public static int Range(int value, int least, int most, string what) => (int)Range((double)value, least, most, what);

    /// <summary>Checks an option. Errors name it, by default after the property that is being set.</summary>
    public static double Option(double value, double least, double most, [CallerMemberName] string option = "") =>
        IsWithin(value, least, most) ? value : throw OutOfRange(value, least, most, $"`{option}`");

    public static int Option(int value, int least, int most, [CallerMemberName] string option = "") =>
        (int)Option((double)value, least, most, option);

    public static int? Option(int? value, int least, int most, [CallerMemberName] string option = "") =>
        value is { } given ? Option(given, least, most, option) : null;

    public static double? Option(double? value, double least, double most, [CallerMemberName] string option = "") =>
        value is { } given ? Option(given, least, most, option) : null;

    /// <summary>Checks that an option has one of its enum's named values.</summary>
    public static T Defined<T>(T value, [CallerMemberName] string option = "")
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
        {
            throw new InputException($"`{option}` must be one of {string.Join(", ", Names<T>.All)}");
        }

        return value;
    }

    public static T? Defined<T>(T? value, [CallerMemberName] string option = "")
        where T : struct, Enum => value is { } given ? Defined(given, option) : null;

    private static bool IsWithin(double value, double least, double most) => value >= least && value <= most;

    private static InputException OutOfRange(double value, double least, double most, string what) =>
        new($"{what} must be from {least.Text()} to {most.Text()}, not {value.Text()}");
}
