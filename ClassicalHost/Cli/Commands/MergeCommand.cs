using System.CommandLine;
using QuantumRail.Optimization;

namespace QuantumRail.Cli;

internal sealed class MergeCommand : ToolCommand
{
    private readonly Argument<string[]> folders = new("DIR")
    {
        Description = "The folders that the shards were run into.",
        Arity = ArgumentArity.OneOrMore,
    };

    public MergeCommand()
        : base(
            "merge",
            "Join the shards of a study.",
            "experiment normal --runs 2 --shard 1/2 --out shards",
            "experiment normal --runs 2 --shard 2/2 --out shards",
            "experiment merge shards"
        )
    {
        Arguments.Add(folders);
        AddFlag("--out", "DIR", "Where to write the tables and figures. [default: the first folder]");
    }

    public override void Run(Call call)
    {
        string[] sources = call.Parsed.GetRequiredValue(folders);
        StudyResult result = Study.Merge(sources);
        ExperimentCommand.WriteAndPrint(call, result, call["--out"]?.Path() ?? sources[0]);
    }
}
