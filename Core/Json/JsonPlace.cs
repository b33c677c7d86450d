using System.Text.Json;

namespace QuantumRail;

/// <summary>A JSON value that knows where it stands, so that every complaint about it names the place.</summary>
internal readonly struct JsonPlace(JsonElement value, string source, string path)
{
    public const int LongestName = 200;

    /// <summary>For each kind of file, a key that only it has at the top.</summary>
    private static readonly (string Key, string Kind)[] Kinds =
    [
        ("trains", "a scenario"),
        ("order", "a scheme"),
        ("terms", "a QUBO"),
    ];

    public JsonValueKind Kind => value.ValueKind;

    public InputException Error(string cause) => new(path.Length == 0 ? $"{source}: {cause}" : $"{source}: {path}: {cause}");

    /// <summary>The value of a key. A key that is absent or null gives null.</summary>
    public JsonPlace? Optional(string key) =>
        value.TryGetProperty(key, out JsonElement child) && child.ValueKind != JsonValueKind.Null ? Child(child, key) : null;

    public JsonPlace Required(string key) => Optional(key) ?? throw Error($"\"{key}\" is missing");

    /// <summary>Checks that this is an object with none but the given keys.</summary>
    public JsonPlace WithKeys(params string[] known)
    {
        foreach ((string key, _) in Members(trim: false))
        {
            // Editors use "$schema" to find the JSON Schema of a file.
            if (!known.Contains(key) && (key, path) != ("$schema", ""))
            {
                throw Error($"unknown key {Spelling.Quote(key)}{WrongKindOfFile(known) ?? Spelling.Suggest(key, known)}");
            }
        }

        return this;
    }

    public List<(string Key, JsonPlace Value)> Members(bool trim = true)
    {
        Expect(JsonValueKind.Object, "an object { … }");
        var members = new List<(string, JsonPlace)>();
        var seen = new HashSet<string>();
        foreach (JsonProperty member in value.EnumerateObject())
        {
            string key = Decoded(() => trim ? Spelling.Canonical(member.Name) : member.Name);
            if (!seen.Add(key))
            {
                throw Error($"the key {Spelling.Quote(key)} appears twice");
            }

            members.Add((key, Child(member.Value, key)));
        }

        return members;
    }

    public int Length()
    {
        Expect(JsonValueKind.Array, "a list [ … ]");
        return value.GetArrayLength();
    }

    public IEnumerable<JsonPlace> Items(int most, string noun)
    {
        if (Length() > most)
        {
            throw Error($"{Spelling.Count(Length(), noun)}, and the limit is {most}");
        }

        (string file, string parent) = (source, path);
        return value.EnumerateArray().Select((item, index) => new JsonPlace(item, file, $"{parent}[{index}]"));
    }

    public double Number(double least, double most)
    {
        Expect(JsonValueKind.Number, "a number");
        if (!value.TryGetDouble(out double number) || !double.IsFinite(number))
        {
            throw Error($"{Shown()} is not a finite number");
        }

        return number >= least && number <= most
            ? number
            : throw Error($"{Shown()} is out of range: it must be from {least.Text()} to {most.Text()}");
    }

    public int Integer(int least, int most)
    {
        double number = Number(least, most);
        return double.IsInteger(number) ? (int)number : throw Error($"{Shown()} is not a whole number");
    }

    public bool Boolean() =>
        Kind is JsonValueKind.True or JsonValueKind.False ? value.GetBoolean() : throw Unexpected("true or false");

    /// <summary>One line of text, trimmed. A bare number counts as text, since train ids are often typed that way.</summary>
    public string Text(int longest = LongestName)
    {
        if (Kind is not (JsonValueKind.String or JsonValueKind.Number))
        {
            throw Unexpected("text in quotes");
        }

        JsonElement element = value;
        string text = Spelling.Canonical(Decoded(element.ToString));
        if (text.Length > longest)
        {
            throw Error($"the text has {text.Length} characters, and the limit is {longest}");
        }

        return text.Any(c => char.IsControl(c) || c >= '\uFFFE') ? throw Error("the text has a control character") : text;
    }

    public string Name() => Text() is { Length: > 0 } name ? name : throw Error("the name is empty");

    private string? WrongKindOfFile(string[] known)
    {
        JsonPlace top = this;
        string? wanted = Array.Find(Kinds, kind => known.Contains(kind.Key)).Kind;
        string[] found = [.. Kinds.Where(kind => top.Optional(kind.Key) is not null).Select(kind => kind.Kind)];
        return path.Length == 0 && wanted is not null && found is [string other] && other != wanted
            ? $": the file is {other}, and {wanted} is needed here"
                + ((other, wanted) is ("a scenario", "a QUBO") ? ". `quantumrail qubo export` makes one of it." : "")
            : null;
    }

    private JsonPlace Child(JsonElement child, string key)
    {
        string step = key.Length is > 0 and <= 40 && key.All(char.IsLetterOrDigit) ? key : Spelling.Quote(key);
        return new JsonPlace(child, source, path.Length == 0 ? step : $"{path}.{step}");
    }

    private string Decoded(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Error("a \\u escape is only half of a character");
        }
    }

    private void Expect(JsonValueKind kind, string description)
    {
        if (Kind != kind)
        {
            throw Unexpected(description);
        }
    }

    private InputException Unexpected(string description) => Error($"expected {description}, found {Shown()}");

    private string Shown() =>
        Kind switch
        {
            JsonValueKind.Object => "an object",
            JsonValueKind.Array => "a list",
            _ => value.GetRawText() is { Length: > 40 } text ? text[..40] + "…" : value.GetRawText(),
        };
}
