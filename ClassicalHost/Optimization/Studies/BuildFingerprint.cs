using System.Collections.Immutable;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// A hash of the code that computes a study's rows. It covers what runs, and leaves out what only tells where the code was built,
/// so that shards built from one source in different folders still belong together.
/// </summary>
internal static partial class BuildFingerprint
{
    private const int ShownBytes = 8;

    private static readonly Lazy<string> Loaded = new(() => Of(Libraries));

    /// <summary>Core, Simulation, Quantum and Optimization. Reports and the command line only show rows.</summary>
    public static Assembly[] Libraries =>
        [typeof(InputException).Assembly, typeof(Scenario).Assembly, typeof(Qubo).Assembly, typeof(Study).Assembly];

    public static string Current => Loaded.Value;

    /// <summary>The hash of an assembly's metadata, methods and resources, which include the Q# and its compiler.</summary>
    public static byte[] HashImage(ImmutableArray<byte> image)
    {
        using var reader = new PEReader(image);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MetadataWithoutBuildFolder(reader));

        MetadataReader metadata = reader.GetMetadataReader();
        foreach (MethodDefinitionHandle method in metadata.MethodDefinitions)
        {
            int address = metadata.GetMethodDefinition(method).RelativeVirtualAddress;
            bool hasBody = address != 0;
            if (hasBody)
            {
                hash.AppendData(BytesAt(reader, address, reader.GetMethodBody(address).Size));
            }
        }

        DirectoryEntry resources = reader.PEHeaders.CorHeader!.ResourcesDirectory;
        hash.AppendData(BytesAt(reader, resources.RelativeVirtualAddress, resources.Size));
        return hash.GetHashAndReset();
    }

    private static string Of(Assembly[] assemblies)
    {
        byte[] hashes = [.. assemblies.SelectMany(HashAssembly)];
        return Convert.ToHexStringLower(SHA256.HashData(hashes), 0, ShownBytes);
    }

    private static byte[] HashAssembly(Assembly assembly)
    {
        Guid loadedId = assembly.ManifestModule.ModuleVersionId;
        if (File.Exists(assembly.Location))
        {
            ImmutableArray<byte> image = [.. File.ReadAllBytes(assembly.Location)];
            if (ModuleId(image) == loadedId)
            {
                return HashImage(image);
            }
        }

        // The file is inside a single-file program, or was rebuilt after it was loaded. The module id also changes with
        // every edit, but it differs between build folders.
        return loadedId.ToByteArray();
    }

    private static Guid ModuleId(ImmutableArray<byte> image)
    {
        using var reader = new PEReader(image);
        MetadataReader metadata = reader.GetMetadataReader();
        return metadata.GetGuid(metadata.GetModuleDefinition().Mvid);
    }

    /// <summary>The metadata, without the three things in it that depend on the build folder.</summary>
    private static byte[] MetadataWithoutBuildFolder(PEReader reader)
    {
        MetadataReader metadata = reader.GetMetadataReader();
        byte[] bytes = [.. reader.GetMetadata().GetContent()];

        // The module id is a hash of the whole file, which holds the path of the debug symbols.
        Array.Clear(bytes, metadata.GetHeapMetadataOffset(HeapIndex.Guid), metadata.GetHeapSize(HeapIndex.Guid));

        // Constant arrays lie after that path, so their addresses move. Their content still counts: each is named by its hash.
        int addressBytes = metadata.GetTableRowCount(TableIndex.FieldRva) * metadata.GetTableRowSize(TableIndex.FieldRva);
        Array.Clear(bytes, metadata.GetTableMetadataOffset(TableIndex.FieldRva), addressBytes);

        // The name of a file-local type, such as a generated regex, holds a hash of its file's path.
        string text = Encoding.Latin1.GetString(bytes);
        return Encoding.Latin1.GetBytes(SourcePathHash().Replace(text, ""));
    }

    private static ReadOnlySpan<byte> BytesAt(PEReader reader, int address, int count) =>
        reader.GetSectionData(address).GetContent(0, count).AsSpan();

    [GeneratedRegex(">F[0-9A-F]{64}__")]
    private static partial Regex SourcePathHash();
}
