using QuantumRail.Simulation;

namespace QuantumRail.Cli;

internal sealed class ImportTableCommand : ImportCommand
{
    public ImportTableCommand()
        : base(
            "table",
            "Print the scenario of a CSV, TSV or Excel table with a train in each row.",
            TableImport.Usual,
            "import table examples/case-study.csv",
            "import table examples/branch-line.csv --tracks 1 --headway 2"
        )
    {
        AddFile("FILE", "The table.");
        AddFlag("--stations", "A,B,…", "The stations in line order, if the table leaves that open.");
    }

    protected override ImportedScenario Import(Call call, Infrastructure infrastructure)
    {
        string[]? stations = call["--stations"]?.List(name => name.Text);
        return TableImport.Read(call.File("FILE")!, infrastructure, stations, call["--encoding"]?.Text);
    }
}
