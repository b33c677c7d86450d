using System.IO.Compression;

namespace QuantumRail.Tests;

public class CompressionTests
{
    private static byte[] TwoXzStreams => File.ReadAllBytes(QuboText.Sample("two-streams.qs.xz"));

    [Fact]
    public void EveryPartOfAJoinedFileIsRead()
    {
        byte[] twoGzipMembers = [.. Gzip("# offset=7\n0 0 1\n"u8), .. Gzip("1 1 -2\n0 1 6\n"u8)];
        Assert.Equal(QuboText.Pair, Load("pair.coo.gz", twoGzipMembers).Energies());
        Assert.Equal(QuboText.Pair, Load("no-extension", TwoXzStreams).Energies());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(10_240)]
    public void ZerosAfterAGzipFileAreNoDamage(int zeros)
    {
        byte[] padded = [.. Gzip("# offset=7\n0 0 1\n1 1 -2\n0 1 6\n"u8), .. new byte[zeros]];
        Assert.Equal(QuboText.Pair, Load("pair.coo.gz", padded).Energies());
    }

    [Fact]
    public void TheDeltaFilterOfXzIsUndone() =>
        Assert.Equal(QuboText.Pair, QuboFile.Load(QuboText.Sample("delta.coo.xz")).Energies());

    [Fact]
    public void TheExtensionUnderThePackingTellsTheFormat() =>
        Assert.Equal([0, 0, 0, 6], Load("pair.QS.GZ", Gzip("2 1\n1 2 3\n"u8)).Energies());

    [Theory]
    [InlineData("model.coo.gz")]
    [InlineData("two-streams.qs.xz")]
    public void AFileThatIsCutOffAnywhereIsRefused(string name)
    {
        byte[] whole = name == "model.coo.gz" ? File.ReadAllBytes(Files.Case($"qubos/{name}")) : TwoXzStreams;
        for (int length = 6; length < whole.Length; length++)
        {
            Check.Refused(() => Load(name, whole[..length]), "cut off");
        }
    }

    [Fact]
    public void TheLimitIsOnWhatAFileUnpacksTo()
    {
        byte[] mebibyte = Gzip(new byte[1 << 20]);
        byte[] tooMuch = [.. Enumerable.Repeat(mebibyte, 257).SelectMany(member => member)];
        Check.Refused(() => Load("large.coo.gz", tooMuch), "unpacks to more than the limit of 256 MiB");
    }

    private static byte[] Gzip(ReadOnlySpan<byte> bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionMode.Compress))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    private static QuboFile Load(string name, byte[] bytes)
    {
        using var scratch = new Scratch();
        return QuboFile.Load(scratch.Write(name, bytes));
    }
}
