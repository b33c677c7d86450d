using QuantumRail.Reports;

namespace QuantumRail.Cli;

internal sealed class InitCommand : ToolCommand
{
    public InitCommand()
        : base("init", "Write out the Q# kernels and the examples, to read and to edit.", "init my-copy") =>
        AddArgument("DIR", "Where to put the QuantumKernels and examples folders. [default: here]", required: false);

    public override void Run(Call call)
    {
        IReadOnlyList<string> files = StarterFiles.WriteTo(call["DIR"]?.Path() ?? ".");
        if (call.WantsJson)
        {
            call.Terminal.Write(StarterFiles.ToJson(files));
            return;
        }

        call.Terminal.ListFiles(files);
    }
}
