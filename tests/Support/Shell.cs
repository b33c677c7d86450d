using System.Text.Json.Nodes;
using QuantumRail.Cli;

namespace QuantumRail.Tests;

/// <summary>What one run of the tool did.</summary>
internal sealed record Shell(int Status, string Output, string Error)
{
    public static Shell Run(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        int status = Tool.Run(arguments, new Terminal(output, error), CancellationToken.None);
        return new Shell(status, output.ToString(), error.ToString());
    }

    /// <summary>Runs a command that must succeed, with <c>--json</c>.</summary>
    public static JsonNode Json(params string[] arguments) => JsonNode.Parse(Run([.. arguments, "--json"]).Succeeded())!;

    public string Succeeded()
    {
        Assert.True(Status == 0, $"Exit status {Status}: {Error}");
        return Output;
    }
}
