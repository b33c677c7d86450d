using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using QuantumRail.Cli;

namespace QuantumRail.Tests;

/// <summary>What one run of the tool did.</summary>
internal sealed record Shell(int Status, string Output, string Error)
{
    public static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>Runs the tool inside this process.</summary>
    public static Shell Run(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int status = Tool.Run(arguments, new Terminal(output, error), CancellationToken.None);
        return new Shell(status, output.ToString(), error.ToString());
    }

    /// <summary>Runs the tool as a process of its own, in a folder, with text on its standard input.</summary>
    public static Shell Spawn(
        Scratch folder,
        string[] arguments,
        string input = "",
        Dictionary<string, string>? environment = null
    )
    {
        var start = new ProcessStartInfo(Dotnet, [typeof(Tool).Assembly.Location, .. arguments])
        {
            WorkingDirectory = folder.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach ((string name, string value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        using Process process = Process.Start(start)!;

        // Both streams are read from the start, or a full pipe would stop the tool.
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new Shell(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Runs a command that must succeed, with <c>--json</c>.</summary>
    public static JsonNode Json(params string[] arguments) => JsonNode.Parse(Run([.. arguments, "--json"]).Succeeded())!;

    /// <summary>Asserts that the input was refused with status 2 and nothing printed, and returns the error.</summary>
    public string Refused()
    {
        Assert.True(Status == Tool.BadInput, $"Exit status {Status}: {Error}");
        Assert.Empty(Output);
        return Error;
    }

    /// <summary>Asserts that the run ended with status 0, and returns its output.</summary>
    public string Succeeded()
    {
        Assert.True(Status == Tool.Done, $"Exit status {Status}: {Error}");
        return Output;
    }
}
