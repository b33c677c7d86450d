using System.IO.Compression;
using SharpCompress.Compressors.Xz;

namespace QuantumRail;

internal static class ZipEntries
{
    /// <summary>The bytes of an entry whose length the caller has checked. <see cref="ZipArchive"/> checks no CRC.</summary>
    /// <exception cref="InvalidDataException">The entry is damaged.</exception>
    public static byte[] Content(ZipArchiveEntry entry)
    {
        using Stream stream = entry.Open();
        using var content = new MemoryStream();
        stream.CopyTo(content);
        byte[] bytes = content.ToArray();
        return Crc32.Compute(bytes) == entry.Crc32 ? bytes : throw new InvalidDataException("A checksum is wrong.");
    }
}
