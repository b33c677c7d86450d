using System.Globalization;
using QuantumRail.Reports;
using QuantumRail.Simulation;

namespace QuantumRail.Cli;

/// <summary>What the importers share: the line's capacity, and printing the scenario with its notes apart.</summary>
internal abstract class ImportCommand : ToolCommand
{
    private readonly Flags<Infrastructure> capacity;

    protected ImportCommand(string name, string description, Infrastructure usual, params string[] examples)
        : base(name, description, examples)
    {
        capacity = new()
        {
            { "--tracks", "N", $"Tracks each way. [default: {usual.Tracks}]", (o, v) => o with { Tracks = v.Integer() } },
            {
                "--platforms",
                "N",
                $"Normal platform lines each way. [default: {usual.Platforms}]",
                (o, v) => o with { Platforms = v.Integer() }
            },
            {
                "--headway",
                "MIN",
                $"Minutes between trains on a track. [default: {usual.Headway?.Text() ?? "one train at a time"}]",
                (o, v) => o with { Headway = v.Number() }
            },
        };
        capacity.AddTo(this);
        AddFlag("--encoding", "NAME", "The code page of text that is not Unicode, such as windows-1252 or gbk.");
    }

    public override void Run(Call call)
    {
        ImportedScenario imported = Import(call, capacity.Read(call, new Infrastructure()));
        call.Terminal.Note(string.Join('\n', imported.Notes.Prepend($"{SolveSummary.Title(imported.Scenario)}.")));
        call.Terminal.Write(imported.Scenario.ToJson());
    }

    protected abstract ImportedScenario Import(Call call, Infrastructure infrastructure);
}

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
        AddArgument("FILE", "The table.");
        AddFlag("--stations", "A,B,…", "The stations in line order, if the table leaves that open.");
    }

    protected override ImportedScenario Import(Call call, Infrastructure infrastructure) =>
        TableImport.Load(
            call["FILE"]!.Input(),
            infrastructure,
            call["--stations"]?.List(name => name.Text),
            call["--encoding"]?.Text
        );
}

internal sealed class ImportGtfsCommand : ImportCommand
{
    public ImportGtfsCommand()
        : base(
            "gtfs",
            "Print the scenario of the trains between two stops of a GTFS feed.",
            GtfsImport.Usual,
            "import gtfs examples/gtfs --from Harbour --to Summit --date 2026-03-02 --window 06:00-08:00 --hold-until 07:00"
        )
    {
        AddArgument("FEED", "A zip or a folder.");
        AddFlag("--from", "STOP", "The origin: a stop's id, a parent station's id, or a name.", required: true);
        AddFlag("--to", "STOP", "The destination.", required: true);
        AddFlag("--date", "YYYY-MM-DD", "The day.", required: true);
        AddFlag("--window", "HH:MM-HH:MM", "Take departures from the first time up to the second. [default: the whole day]");
        AddFlag("--route", "A,B,…", "Only these routes, by id or name. [default: all on rails]");
        AddFlag("--hold-until", "HH:MM", "The origin is blocked: every train due before then is ready at once.");
    }

    protected override ImportedScenario Import(Call call, Infrastructure infrastructure)
    {
        static TimeSpan Time(string text, string flag) =>
            ClockTime.Parse(text) ?? throw new InputException($"{flag}: {Spelling.Quote(text)} is not a time such as 07:30");
        string day = call["--date"]!.Text;
        var query = new GtfsQuery(
            call["--from"]!.Text,
            call["--to"]!.Text,
            DateOnly.TryParseExact(
                day,
                ["yyyy-MM-dd", "yyyyMMdd"],
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out DateOnly date
            )
                ? date
                : throw new InputException($"--date: {Spelling.Quote(day)} is not a date such as 2017-07-25")
        )
        {
            Window = (call["--window"]?.Text ?? "00:00-24:00").Split('-', '–') is [string start, string end]
                ? (Time(start, "--window"), Time(end, "--window"))
                : throw new InputException("--window: give two times, such as 06:00-08:00"),
            Routes = call["--route"]?.List(route => route.Text) ?? [],
            HoldUntil = call["--hold-until"] is { } hold ? Time(hold.Text, hold.Flag) : null,
            Encoding = call["--encoding"]?.Text,
        };
        return GtfsImport.Load(call["FEED"]!.Path(), query, infrastructure, call.Cancellation);
    }
}
