using System.Text.Json.Nodes;
using QuantumRail.Quantum;

namespace QuantumRail.Cli;

internal sealed class InitCommand : ToolCommand
{
    public InitCommand()
        : base("init", "Write out the Q# kernels and the examples, to read and to edit.", "init my-copy") =>
        AddArgument("DIR", "Where to put the QuantumKernels and examples folders. [default: here]", required: false);

    public override void Run(Call call)
    {
        (string Name, string Text)[] files =
        [
            .. Embedded.Files<Kernels>("QuantumKernels/"),
            .. Embedded.Files<InitCommand>("examples/"),
        ];
        var folder = new OutputFolder(call["DIR"]?.Path() ?? ".", files.Select(file => file.Name));
        string[] paths = [.. files.Select(file => folder.Write(file.Name, file.Text))];
        call.Terminal.Write(
            call.WantsJson
                ? JsonFile.Write(new JsonObject { ["format"] = JsonFile.Format, ["files"] = JsonFile.List(paths) })
                : Terminal.Wrote(paths)
        );
    }
}
