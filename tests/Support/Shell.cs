using System.Diagnostics;
using System.Text;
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

    /// <summary>Runs the tool as a process of its own, in a folder, with text on its standard input.</summary>
    public static Shell Spawn(Scratch folder, string[] arguments, string input = "", Dictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [typeof(Tool).Assembly.Location, .. arguments]
        )
        {
            WorkingDirectory = folder.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            StandardOutputEncoding = Encoding.UTF8,
        };
        foreach ((string name, string value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        using Process process = Process.Start(start)!;
        (Task<string> output, Task<string> error) = (
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new Shell(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Runs a command that must succeed, with <c>--json</c>.</summary>
    public static JsonNode Json(params string[] arguments) => JsonNode.Parse(Run([.. arguments, "--json"]).Succeeded())!;

    public string Succeeded()
    {
        Assert.True(Status == 0, $"Exit status {Status}: {Error}");
        return Output;
    }
}
