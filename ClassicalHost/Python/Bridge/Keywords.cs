using System.Reflection;
using System.Text.Json;

namespace QuantumRail.Python;

/// <summary>
/// The keyword arguments of one Python call. Each sets the option of its name in the library's records, which have the defaults
/// and check the ranges. So the package needs no list of options of its own.
/// </summary>
internal sealed class Keywords(string json)
{
    private readonly Dictionary<string, JsonElement> given = JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(json)!;

    /// <summary>Every keyword that has been looked for so far.</summary>
    private readonly HashSet<string> known = [];

    public IReadOnlyCollection<string> Names => given.Keys;

    /// <summary>The value of one keyword, or the default of its type if it was left out.</summary>
    public T? Get<T>(string keyword)
    {
        known.Add(keyword);
        return given.TryGetValue(keyword, out JsonElement value) ? (T)Convert(keyword, value, [typeof(T)]).Value : default;
    }

    /// <summary>Sets the options that were given. The record is changed, so it has to be a fresh one.</summary>
    public T Fill<T>(T options)
        where T : class
    {
        IEnumerable<PropertyInfo> settable = typeof(T).GetProperties()
            .Where(property => property.SetMethod?.IsPublic == true && KeywordValue.CanBe(property.PropertyType));

        // Two properties may share a keyword, as a layout's name and a device do. The value tells which is meant.
        foreach (IGrouping<string, PropertyInfo> properties in settable.GroupBy(property => KeywordNames.Of(property.Name)))
        {
            known.Add(properties.Key);
            if (given.TryGetValue(properties.Key, out JsonElement value))
            {
                (int index, object converted) = Convert(properties.Key, value, [.. properties.Select(each => each.PropertyType)]);
                properties.ElementAt(index).SetValue(options, converted, BindingFlags.DoNotWrapExceptions, null, null, null);
            }
        }

        return options;
    }

    /// <summary>Refuses a keyword that nothing has looked for.</summary>
    public void RequireKnown()
    {
        if (given.Keys.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"there is no keyword {Spelling.Quote(unknown)} here{Spelling.Suggest(unknown, known)}");
        }
    }

    /// <summary>Holds some of the keywords against the options that a run declares, and notes those left unread.</summary>
    public void Check(IEnumerable<string> names, Action<OptionUse> declare)
    {
        RequireKnown();
        var use = new OptionUse();
        declare(use);
        Job.Current!.Note(use.Check([.. names], KeywordNames.Of));
    }

    private static (int Index, object Value) Convert(string keyword, JsonElement value, Type[] types)
    {
        foreach ((int index, Type type) in types.Index())
        {
            if (KeywordValue.As(type, keyword, value) is { } converted)
            {
                return (index, converted);
            }
        }

        string wanted = string.Join(" or ", types.Select(KeywordValue.Describe));
        string shown = value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();
        throw new InputException($"{keyword}: {Spelling.Quote(shown)} is not {wanted}");
    }
}
