using System.IO.Compression;
using SharpCompress.Compressors.Xz;

namespace QuantumRail;

/// <summary>Unpacks gzip and xz files, which show by their first bytes whatever they are called.</summary>
internal static class Compression
{
    private const int BytesPerRead = 64 << 10;

    /// <summary>The gzip of an empty file ends in this many zeros: one of its data, its checksum and its length.</summary>
    private const int MostZerosOfGzip = 9;

    private static ReadOnlySpan<byte> GzipMagic => [0x1F, 0x8B];

    private static ReadOnlySpan<byte> XzMagic => [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0x00];

    private static ReadOnlySpan<byte> EndMark => "the end of the gzip file"u8;

    /// <summary>The name that a file would have once unpacked: <c>a.lp</c> for <c>a.lp.gz</c>.</summary>
    public static string UnpackedName(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".GZ" or ".XZ" ? Path.ChangeExtension(path, null) : path;

    /// <summary>What the bytes of a file unpack to, or the same bytes if they are not packed.</summary>
    public static ReadOnlyMemory<byte> Unpack(ReadOnlyMemory<byte> bytes, string path)
    {
        try
        {
            if (bytes.Span.StartsWith(GzipMagic))
            {
                return UnpackGzip(bytes.Span, path);
            }

            return bytes.Span.StartsWith(XzMagic) ? UnpackXz(bytes.ToArray(), path) : bytes;
        }
        catch (NotImplementedException error)
        {
            throw new InputException($"{path}: this xz file uses a filter that is not read. Unpack it with xz first.", error);
        }
        catch (Exception error) when (error is not InputException)
        {
            // The xz library reports a damaged file by whatever exception its decoding happens to meet.
            throw Damaged(path, error);
        }
    }

    /// <summary>Tapes and some tools pad a file with zeros. Its own trailer may end in zeros too, so each end is tried.</summary>
    private static ReadOnlyMemory<byte> UnpackGzip(ReadOnlySpan<byte> bytes, string path)
    {
        int shortest = bytes.TrimEnd((byte)0).Length;
        int longest = Math.Min(bytes.Length, shortest + MostZerosOfGzip);
        for (int length = longest; length >= shortest; length--)
        {
            if (UnpackWholeGzip(bytes[..length], path) is { } unpacked)
            {
                return unpacked;
            }
        }

        throw Damaged(path);
    }

    /// <summary>
    /// <see cref="GZipStream"/> does not report a file that is cut off. But gzip files can be joined, so one that holds
    /// <see cref="EndMark"/> is put after this one. The mark comes out only if all before it was whole. If not, this gives null.
    /// </summary>
    private static ReadOnlyMemory<byte>? UnpackWholeGzip(ReadOnlySpan<byte> bytes, string path)
    {
        using var packed = new MemoryStream();
        packed.Write(bytes);
        using (var packer = new GZipStream(packed, CompressionMode.Compress, leaveOpen: true))
        {
            packer.Write(EndMark);
        }

        packed.Position = 0;
        using var unpacker = new GZipStream(packed, CompressionMode.Decompress);
        using var unpacked = new MemoryStream();
        try
        {
            CopyWithinLimit(unpacker, unpacked, TextFile.MostBytes + EndMark.Length, path);
        }
        catch (InvalidDataException)
        {
            return null;
        }

        ReadOnlyMemory<byte> marked = Contents(unpacked);
        if (!marked.Span.EndsWith(EndMark))
        {
            return null;
        }

        return marked[..^EndMark.Length];
    }

    /// <summary>An xz file is one or more streams, with any zero bytes after each. <see cref="XZStream"/> reads one.</summary>
    private static ReadOnlyMemory<byte> UnpackXz(byte[] bytes, string path)
    {
        XzDeltaFilter.Register();
        using var unpacked = new MemoryStream();
        int start = 0;
        while (start < bytes.Length)
        {
            using var packed = new MemoryStream(bytes, start, bytes.Length - start);
            using var unpacker = new XZStream(packed);
            CopyWithinLimit(unpacker, unpacked, TextFile.MostBytes, path);
            ReadOnlySpan<byte> rest = bytes.AsSpan(start + (int)packed.Position).TrimStart((byte)0);
            start = bytes.Length - rest.Length;
        }

        return Contents(unpacked);
    }

    private static void CopyWithinLimit(Stream unpacker, MemoryStream unpacked, int mostBytes, string path)
    {
        var buffer = new byte[BytesPerRead];
        for (int count = unpacker.Read(buffer); count > 0; count = unpacker.Read(buffer))
        {
            if (unpacked.Length + count > mostBytes)
            {
                throw new InputException($"{path}: unpacks to more than the limit of {Spelling.Bytes(TextFile.MostBytes)}");
            }

            unpacked.Write(buffer, 0, count);
        }
    }

    private static ReadOnlyMemory<byte> Contents(MemoryStream stream) => stream.GetBuffer().AsMemory(0, (int)stream.Length);

    private static InputException Damaged(string path, Exception? cause = null) =>
        new($"{path}: cannot be unpacked. The file is damaged or cut off.", cause);
}
