using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>An array of real numbers in NumPy's format: a signature, a header that is a Python dict, and the values.</summary>
/// <param name="Shape">The length along each axis.</param>
/// <param name="Values">The values, in the file's order.</param>
/// <param name="IsColumnMajor">Whether that order is Fortran's.</param>
internal sealed partial record NpyArray(int[] Shape, double[] Values, bool IsColumnMajor)
{
    /// <summary>Enough for the longest list of terms, and for the largest matrix.</summary>
    private const int MostValues = 3 * Qubo.MostTerms;

    /// <summary>The signature has six bytes, and the version two.</summary>
    private const int PlaceOfHeaderLength = 8;

    private const int LongestHeader = 10_000;

    private delegate double ValueReader(ReadOnlySpan<byte> bytes);

    public double this[int row, int column] => Values[IsColumnMajor ? column * Shape[0] + row : row * Shape[1] + column];

    public static NpyArray Read(ReadOnlySpan<byte> bytes, string place)
    {
        InputException Damaged() => new($"{place}: this NumPy file is damaged or cut off");
        if (bytes is not [0x93, _, _, _, _, _, byte version, _, _, _, _, _, ..])
        {
            throw Damaged();
        }

        // From version 2 on, the header's length takes four bytes in place of two.
        ReadOnlySpan<byte> length = bytes[PlaceOfHeaderLength..];
        long headerLength = version == 1
            ? BinaryPrimitives.ReadUInt16LittleEndian(length)
            : BinaryPrimitives.ReadUInt32LittleEndian(length);
        ReadOnlySpan<byte> rest = length[(version == 1 ? sizeof(ushort) : sizeof(uint))..];
        if (headerLength > Math.Min(rest.Length, LongestHeader))
        {
            throw Damaged();
        }

        string header = Encoding.Latin1.GetString(rest[..(int)headerLength]);
        Match type = DataType().Match(header);
        (int size, ValueReader read) = ReaderOf(type.Groups["type"].Value) ?? throw NotReal(header, place);
        Match axes = Axes().Match(header);
        int[] shape = [.. axes.Groups["length"].Captures.Select(axis => int.Parse(axis.ValueSpan, CultureInfo.InvariantCulture))];
        double count = shape.Aggregate(1.0, (product, axis) => product * axis);
        Require.Range(count, 0, MostValues, $"{place}: the number of values in a NumPy array");
        byte[] data = rest[(int)headerLength..].ToArray();
        if (!axes.Success || data.Length != count * size)
        {
            throw Damaged();
        }

        bool isLittleEndian = type.Groups["order"].Value != ">";
        bool isReversed = isLittleEndian != BitConverter.IsLittleEndian;
        var values = new double[(int)count];
        for (int index = 0; index < values.Length; index++)
        {
            Span<byte> value = data.AsSpan(index * size, size);
            if (isReversed)
            {
                value.Reverse();
            }

            values[index] = read(value);
        }

        return new NpyArray(shape, values, header.Contains("'fortran_order': True", StringComparison.Ordinal));
    }

    private static (int Size, ValueReader Read)? ReaderOf(string type) =>
        type switch
        {
            "f8" => (8, bytes => MemoryMarshal.Read<double>(bytes)),
            "f4" => (4, bytes => MemoryMarshal.Read<float>(bytes)),
            "f2" => (2, bytes => (double)MemoryMarshal.Read<Half>(bytes)),
            "i8" => (8, bytes => MemoryMarshal.Read<long>(bytes)),
            "i4" => (4, bytes => MemoryMarshal.Read<int>(bytes)),
            "i2" => (2, bytes => MemoryMarshal.Read<short>(bytes)),
            "i1" => (1, bytes => (sbyte)bytes[0]),
            "u8" => (8, bytes => MemoryMarshal.Read<ulong>(bytes)),
            "u4" => (4, bytes => MemoryMarshal.Read<uint>(bytes)),
            "u2" => (2, bytes => MemoryMarshal.Read<ushort>(bytes)),
            "u1" or "b1" => (1, bytes => bytes[0]),
            _ => null,
        };

    private static InputException NotReal(string header, string place) =>
        new(
            header.Contains("|O", StringComparison.Ordinal)
                ? $"{place}: this NumPy array holds pickled objects, which are never opened. Save a matrix of numbers."
                : $"{place}: this NumPy array does not hold plain real numbers. Save it with astype(float)."
        );

    [GeneratedRegex(@"'descr': *'(?<order>[<>|])(?<type>\w+)'")]
    private static partial Regex DataType();

    [GeneratedRegex(@"'shape': *\((?:(?<length>(?>[0-9]{1,9}))L?(?:, *|(?=\)))){0,32}\)")]
    private static partial Regex Axes();
}
