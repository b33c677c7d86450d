using System.Collections.Immutable;
using System.Text.Json.Nodes;

namespace QuantumRail.Quantum;

/// <summary>The project's own QUBO format.</summary>
internal static class QuboJson
{
    public static Qubo Read(JsonPlace root)
    {
        root.WithKeys("format", "variables", "offset", "terms", "names", "oneHot", "exactlyOne");
        int variables = root.Required("variables").Integer(1, Qubo.MostVariables);
        Term[] terms = [.. root.Required("terms").Items(Qubo.MostTerms, "term").Select(term => ReadTerm(term, variables))];
        double offset = root.Optional("offset")?.Number(-Qubo.LargestWeight, Qubo.LargestWeight) ?? 0;
        ImmutableArray<string> names = root.Optional("names") is { } list ? ReadNames(list, variables) : [];
        ImmutableArray<ImmutableArray<int>> oneHot = ReadSets(root.Optional("oneHot"), variables);
        ImmutableArray<ImmutableArray<int>> exactlyOne = ReadSets(root.Optional("exactlyOne"), variables);
        try
        {
            return new Qubo(variables, terms, offset, oneHot.Select(group => group.AsEnumerable()))
            {
                Names = names,
                ExactlyOne = exactlyOne,
            };
        }
        catch (InputException error)
        {
            throw root.Error(error.Message);
        }
    }

    public static string Write(Qubo qubo)
    {
        var document = new JsonObject
        {
            ["format"] = JsonFile.Format,
            ["variables"] = qubo.Variables,
            ["offset"] = qubo.Offset,
        };
        if (!qubo.Names.IsEmpty)
        {
            document["names"] = JsonFile.List(qubo.Names);
        }

        foreach (
            (string key, var sets) in new[] { ("oneHot", qubo.OneHot), ("exactlyOne", qubo.ExactlyOne) }.Where(pair =>
                !pair.Item2.IsEmpty
            )
        )
        {
            document[key] = JsonFile.List(sets, set => JsonFile.List(set));
        }

        document["terms"] = JsonFile.List(qubo.Terms, term => new JsonArray(term.I, term.J, term.Weight));
        return JsonFile.Write(document);
    }

    private static Term ReadTerm(JsonPlace place, int variables)
    {
        JsonPlace[] parts = place.Length() == 3 ? [.. place.Items(3, "number")] : throw place.Error("a term is [i, j, weight]");
        return new Term(
            parts[0].Integer(0, variables - 1),
            parts[1].Integer(0, variables - 1),
            parts[2].Number(-Qubo.LargestWeight, Qubo.LargestWeight)
        );
    }

    private static ImmutableArray<string> ReadNames(JsonPlace list, int variables) =>
        list.Length() == variables
            ? [.. list.Items(variables, "name").Select(name => name.Text(4 * JsonPlace.LongestName))]
            : throw list.Error($"{Spelling.Count(list.Length(), "name")} for {Spelling.Count(variables, "variable")}");

    private static ImmutableArray<ImmutableArray<int>> ReadSets(JsonPlace? place, int variables) =>
        place is { } list
            ?
            [
                .. list.Items(Qubo.MostVariables, "group")
                    .Select(set =>
                        set.Items(variables, "variable").Select(item => item.Integer(0, variables - 1)).ToImmutableArray()
                    ),
            ]
            : [];
}
