using System.Buffers.Binary;
using System.Text;
using System.Text.Json;

namespace QuantumRail.Quantum;

/// <summary>
/// A binary quadratic model from dimod's <c>to_file</c>: a header in JSON, the offset, a bias for each variable, and then each
/// variable's neighbours. Version 1 has the labels in the header, and version 2 at the end. Numbers are little-endian.
/// </summary>
internal sealed class BqmFormat : IReadableFormat
{
    public QuboFormat Name => QuboFormat.Bqm;

    /// <summary>dimod's other models start like this too, and get an error that says what they are not.</summary>
    public Recognition Recognize(QuboSource source) =>
        source.File.Bytes.Span.StartsWith("DIMOD"u8) ? Evidence.Signature : Evidence.None;

    public QuboReading Read(QuboSource source)
    {
        var file = new ByteReader(source);
        RequireKnownVersion(file, source);
        using JsonDocument headerDocument = file.ReadJson();
        var header = new JsonPlace(headerDocument.RootElement, source.Path, path: "header");
        Layout layout = ReadLayout(header);

        double offset = file.ReadBias(layout.BiasSize);
        List<Term> terms = ReadTerms(file, layout, source);
        string[]? names = ReadNames(file, header.Required("variables"), source);
        if (names is not null && names.Length != layout.Variables)
        {
            throw source.Error($"{Spelling.Count(names.Length, "label")} for {Spelling.Count(layout.Variables, "variable")}");
        }

        file.RequireEnd();
        Qubo function = source.Build(() => new Qubo(layout.Variables, terms, offset) { Names = [.. names ?? []] });
        return new QuboReading(function) { Vartype = DimodJson.ReadVartype(header.Required("vartype")) };
    }

    private static void RequireKnownVersion(ByteReader file, QuboSource source)
    {
        if (!file.TrySkip("DIMODBQM"u8))
        {
            throw source.Error("this is not a binary quadratic model from dimod's to_file(). Save a constrained model as LP.");
        }

        ReadOnlySpan<byte> version = file.Take(2);
        if (version[0] is not (1 or 2))
        {
            throw source.Error($"versions 1 and 2 of dimod's format are read, and the file has {version[0]}.{version[1]}");
        }
    }

    private static Layout ReadLayout(JsonPlace header)
    {
        header.RequireObject();
        JsonPlace shape = header.Required("shape");
        if (shape.Items(2, "count").ToArray() is not [JsonPlace variables, JsonPlace interactions])
        {
            throw shape.Error("expected the numbers of variables and of interactions");
        }

        return new Layout(
            Variables: variables.Integer(1, Qubo.MostVariables),
            Interactions: interactions.Integer(0, Qubo.MostTerms),
            BiasSize: SizeOf(header.Required("dtype"), "float"),
            StartSize: SizeOf(header.Required("ntype"), "int"),
            VariableSize: SizeOf(header.Required("itype"), "int")
        );
    }

    /// <summary>The bytes in a NumPy type of some kind, such as <c>float64</c> or <c>uint32</c>.</summary>
    private static int SizeOf(JsonPlace type, string kind)
    {
        string signedType = type.Text().Replace("uint", "int", StringComparison.Ordinal);
        if (signedType == $"{kind}32")
        {
            return sizeof(int);
        }

        if (signedType == $"{kind}64")
        {
            return sizeof(long);
        }

        throw type.Error($"expected {kind}32 or {kind}64, found {Spelling.Quote(type.Text())}");
    }

    /// <summary>An interaction is listed among the neighbours of both its variables, and taken from the later one's.</summary>
    private static List<Term> ReadTerms(ByteReader file, Layout layout, QuboSource source)
    {
        var terms = new List<Term>();
        int entries = 2 * layout.Interactions;
        var neighbourStarts = new List<int>();
        for (int variable = 0; variable < layout.Variables; variable++)
        {
            int previousStart = neighbourStarts.LastOrDefault();
            neighbourStarts.Add(file.ReadIndex(layout.StartSize, previousStart, entries));
            terms.Add(new Term(variable, variable, file.ReadBias(layout.BiasSize)));
        }

        neighbourStarts.Add(entries);
        for (int variable = 0; variable < layout.Variables; variable++)
        {
            for (int entry = neighbourStarts[variable]; entry < neighbourStarts[variable + 1]; entry++)
            {
                int neighbour = file.ReadIndex(layout.VariableSize, 0, layout.Variables - 1);
                double bias = file.ReadBias(layout.BiasSize);
                if (neighbour < variable)
                {
                    terms.Add(new Term(neighbour, variable, bias));
                }
            }
        }

        int interactions = terms.Count - layout.Variables;
        if (interactions != layout.Interactions)
        {
            throw source.Error($"the file has {Spelling.Count(interactions, "interaction")}, and says {layout.Interactions}");
        }

        return terms;
    }

    /// <summary>The header has the labels, or says whether a section of them follows. Null if there are none.</summary>
    private static string[]? ReadNames(ByteReader file, JsonPlace inHeader, QuboSource source)
    {
        if (inHeader.Kind == JsonValueKind.Array)
        {
            return DimodJson.ReadNames(inHeader);
        }

        if (!inHeader.Boolean())
        {
            return null;
        }

        if (!file.TrySkip("VARS"u8))
        {
            throw source.Error("the labels that the header promises are missing. Was the file cut off?");
        }

        using JsonDocument labels = file.ReadJson();
        return DimodJson.ReadNames(new JsonPlace(labels.RootElement, source.Path, path: "labels"));
    }

    /// <summary>What the header says of the numbers that follow it. Sizes are in bytes.</summary>
    private sealed record Layout(int Variables, int Interactions, int BiasSize, int StartSize, int VariableSize);

    private sealed class ByteReader(QuboSource source)
    {
        private int position;

        private ReadOnlySpan<byte> Rest => source.File.Bytes.Span[position..];

        public ReadOnlySpan<byte> Take(int count)
        {
            if (count > Rest.Length)
            {
                throw source.Error("the file ends before the model does. Was it cut off?");
            }

            ReadOnlySpan<byte> taken = Rest[..count];
            position += count;
            return taken;
        }

        public bool TrySkip(ReadOnlySpan<byte> mark)
        {
            bool isNext = Rest.StartsWith(mark);
            position += isNext ? mark.Length : 0;
            return isNext;
        }

        /// <summary>Reads a length, and that much JSON.</summary>
        public JsonDocument ReadJson()
        {
            int length = ReadIndex(sizeof(int), 0, int.MaxValue);
            return JsonFile.Parse(Encoding.UTF8.GetString(Take(length)), source.Path);
        }

        public int ReadIndex(int size, int least, int most)
        {
            ReadOnlySpan<byte> bytes = Take(size);
            long value = size == sizeof(int)
                ? BinaryPrimitives.ReadInt32LittleEndian(bytes)
                : BinaryPrimitives.ReadInt64LittleEndian(bytes);
            if (value < least || value > most)
            {
                throw source.Error($"byte {position - size}: expected a number from {least} to {most}, found {value}");
            }

            return (int)value;
        }

        public double ReadBias(int size)
        {
            ReadOnlySpan<byte> bytes = Take(size);
            return size == sizeof(float)
                ? BinaryPrimitives.ReadSingleLittleEndian(bytes)
                : BinaryPrimitives.ReadDoubleLittleEndian(bytes);
        }

        public void RequireEnd()
        {
            if (!Rest.IsEmpty)
            {
                throw source.Error($"byte {position}: the model ends here, and the file goes on");
            }
        }
    }
}
