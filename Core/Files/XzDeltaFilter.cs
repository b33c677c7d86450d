using System.Collections;
using System.Reflection;
using SharpCompress.Compressors.Xz.Filters;

namespace QuantumRail;

/// <summary>
/// Undoes xz's delta filter, which stores each byte as its difference from the one a fixed distance before. SharpCompress
/// has all the rest of the format, and lacks this filter.
/// </summary>
internal sealed class XzDeltaFilter : BlockFilter
{
    /// <summary>The filter's number in the xz format.</summary>
    private const int FilterId = 3;

    private static readonly Lazy<bool> Registration = new(AddToLibrary);

    /// <summary>The latest bytes, as many as the distance, in a ring.</summary>
    private byte[] history = [];
    private int oldest;

    public override bool AllowAsLast => false;

    public override bool AllowAsNonLast => true;

    public override bool ChangesDataSize => false;

    public static void Register() => _ = Registration.Value;

    /// <summary>The only property is the distance, less 1.</summary>
    public override void Init(byte[] properties) => history = new byte[properties.Single() + 1];

    public override void ValidateFilter() { }

    public override void SetBaseStream(Stream stream) => BaseStream = stream;

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = BaseStream.Read(buffer, offset, count);
        foreach (ref byte value in buffer.AsSpan(offset, read))
        {
            value += history[oldest];
            history[oldest] = value;
            oldest = (oldest + 1) % history.Length;
        }

        return read;
    }

    /// <summary>The library's table of filters is private. If a later version has none, such files are refused.</summary>
    private static bool AddToLibrary()
    {
        FieldInfo? table = typeof(BlockFilter).GetField("FILTER_MAP", BindingFlags.NonPublic | BindingFlags.Static);
        if (table?.GetValue(null) is not IDictionary filters)
        {
            return false;
        }

        object id = Enum.ToObject(table.FieldType.GenericTypeArguments[0], FilterId);
        filters[id] ??= new Func<BlockFilter>(() => new XzDeltaFilter());
        return true;
    }
}
