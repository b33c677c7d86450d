using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

/// <summary>A command that the released tool ran, as commands.txt lists it.</summary>
/// <param name="Release">The release.</param>
/// <param name="Name">The name of the file that holds what it printed.</param>
/// <param name="HasFixedValues">Whether its values are promised, and not only its keys.</param>
/// <param name="Arguments">Its words, where ./ is the release's folder and OUT a folder to write in.</param>
internal sealed record ReleasedCommand(Release Release, string Name, bool HasFixedValues, string[] Arguments)
{
    public JsonNode PrintedThen() => JsonNode.Parse(File.ReadAllText(Release.PathOf($"printed/{Name}.json")))!;

    public JsonNode PrintedNow()
    {
        using var scratch = new Scratch();
        return Shell.Json([.. Arguments.Select(argument => Resolve(argument, scratch))]);
    }

    private string Resolve(string argument, Scratch scratch)
    {
        if (argument == "OUT")
        {
            return scratch["out"];
        }

        return argument.StartsWith("./", StringComparison.Ordinal) ? Release.PathOf(argument[2..]) : argument;
    }
}

/// <summary>The copies of what a commit released, and what the script <c>record</c> took down from its build.</summary>
internal sealed record Release(string Commit)
{
    public static Release First { get; } = new("d8e7594");

    public static Release Second { get; } = new("20b1d62");

    public static Release[] All => [First, Second];

    public IEnumerable<ReleasedCommand> Commands =>
        File.ReadLines(PathOf("commands.txt")).Where(line => !line.StartsWith('#')).Select(ParseCommand);

    public string PathOf(string name) => Path.Combine(Files.Root, "tests", "Released", Commit, name);

    public ReleasedCommand Command(string name) => Commands.Single(command => command.Name == name);

    private ReleasedCommand ParseCommand(string line)
    {
        string[] words = line.Split(' ');
        return new ReleasedCommand(this, words[0], HasFixedValues: words[1] == "values", words[2..]);
    }
}
