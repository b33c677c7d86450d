namespace QuantumRail.Tests;

/// <summary>A way to read a path, and a clean input to damage for it.</summary>
internal sealed record Reader(Sample Sample, Func<string, object> Read);

/// <summary>Every parser of ours that a user's input reaches. A sample's name must be unique, since it names the test.</summary>
internal static class Readers
{
    private const string QuboSamples = "tests/Quantum/QuboFiles/Samples";

    private static readonly GtfsQuery HarbourToSummit = new("H", "S", new DateOnly(2026, 3, 3));
    private static readonly GtfsQuery KilnToLarch = new("Kiln", "Larch", new DateOnly(2026, 2, 18));
    private static readonly Scenario SingleTrack = Scenario.Load(Files.Example("single-track.json"));

    public static IReadOnlyList<Reader> All { get; } =
    [
        new(Sample.At("examples/case-study.json"), Scenario.Load),
        new(Sample.At("tests/Cases/mixed-12.json"), Scenario.Load),
        new(Sample.At("examples/case-study.scheme.json"), path => Simulator.Run(Scenario.CaseStudy, Scheme.Load(path))),
        new(Sample.At("examples/junction.displib.json"), RailwayFile.Load),
        new(Sample.Of("meeting.json", MadeUpDisplib.Meeting), SolveBriefly),
        new(Sample.At("examples/junction.solution.json"), CheckJunction),
        new(Sample.At("examples/single-track.json"), Scenario.Load),
        new(Sample.At("examples/single-track.scheme.json"), path => Simulator.Run(SingleTrack, Scheme.Load(path))),
        new(Sample.At("examples/case-study.csv"), Scenario.Load),
        new(Sample.At("examples/branch-line.csv"), Scenario.Load),
        new(Sample.At("tests/Cases/imports/units-row.csv"), Scenario.Load),
        new(Sample.At("tests/Cases/imports/date-times.xlsx"), Scenario.Load),
        new(Sample.At("tests/Cases/imports/merged.xlsx"), Scenario.Load),
        new(Sample.At("tests/Cases/imports/old-format.xls"), Scenario.Load),
        new(Sample.At("examples/gtfs"), path => GtfsImport.Load(path, HarbourToSummit)),
        new(Sample.At("tests/Cases/imports/coupled"), path => GtfsImport.Load(path, MadeUpFeed.AlderToDock)),
        new(Sample.Of("feed.zip", Make.Zip(Make.Feed())), path => GtfsImport.Load(path, HarbourToSummit)),
        new(Sample.At("examples/two-trains.qubo.json"), Qubo.Load),
        new(Sample.At("tests/Cases/qubos/matrix.json"), Qubo.Load),
        new(Sample.At("tests/Cases/qubos/bqm.json"), Qubo.Load),
        new(Sample.At($"{QuboSamples}/schema-1.json"), Qubo.Load),
        new(Sample.At($"{QuboSamples}/version-2-spin.bqm"), Qubo.Load),
        new(Sample.At("tests/Cases/qubos/repeated.qubo"), Qubo.Load),
        new(Sample.At("tests/Cases/qubos/spin-offset.coo"), Qubo.Load),
        new(Sample.At("tests/Cases/qubos/model.qs"), Qubo.Load),
        new(Sample.At("tests/Cases/qubos/matrix.mtx"), Qubo.Load),
        new(Sample.At($"{QuboSamples}/array.mtx"), Qubo.Load),
        new(Sample.At("tests/Cases/qubos/reordered.csv"), Qubo.Load),
        new(Sample.Of("numbered.txt", "# offset=2\n,1,0\n0,6,1\n1,-2,0\n"), Qubo.Load),
        new(Sample.At($"{QuboSamples}/gurobi.lp"), Qubo.Load),
        new(Sample.At($"{QuboSamples}/pyomo.lp"), Qubo.Load),
        new(Sample.At($"{QuboSamples}/assignment.lp"), Qubo.Load),
        new(Sample.At("tests/Cases/qubos/model.coo.gz"), Qubo.Load),
        new(Sample.At($"{QuboSamples}/two-streams.qs.xz"), Qubo.Load),
        new(Sample.At($"{QuboSamples}/delta.coo.xz"), Qubo.Load),
        new(Sample.At($"{QuboSamples}/csr.npz"), Qubo.Load),
        new(Sample.At("tests/Cases/files/padded.coo.gz"), Qubo.Load),
        new(Sample.At("tests/Cases/files/matrix.npy"), Qubo.Load),
        new(Sample.At("tests/Cases/files/matrix.npz"), Qubo.Load),
        new(Sample.At("tests/Cases/files/dict.txt"), Qubo.Load),
        new(Sample.At("tests/Cases/files/long.csv"), Qubo.Load),
        new(Sample.At("tests/Cases/files/from-r.csv"), Qubo.Load),
        new(Sample.At("tests/Cases/files/size-first.txt"), Qubo.Load),
        new(Sample.At("tests/Cases/files/hidden-matrix.xlsx"), Qubo.Load),
        new(Sample.At("tests/Cases/files/graph.col"), path => QuboFile.Load(path, QuboFormat.Gset)),
        new(Sample.Of("networkx.txt", "a b {'weight': 2}\nb c {}\n"), path => QuboFile.Load(path, QuboFormat.Gset)),
        new(Sample.At("tests/Cases/files/block"), path => GtfsImport.Load(path, KilnToLarch)),
        new(Sample.At("tests/Cases/files/in-seat"), path => GtfsImport.Load(path, KilnToLarch)),
        new(Sample.At("tests/Cases/files/two-feeds.zip"), path => GtfsImport.Load(path, KilnToLarch)),
        new(Sample.Of("orlib.txt", "2\n1 1\n1 1 4\n2 2\n1 1 1\n1 2 3\n"), path => QuboFile.Load(path, instance: 2)),
        new(Sample.Of("gset.txt", "3 2\n1 2 1\n2 3 1\n"), path => QuboFile.Load(path, QuboFormat.Gset)),
        new(Sample.Of("coupling-map.json", """{"coupling_map": [[0, 1], [1, 2], [2, 3], [3, 1]]}"""), Device.Load),
        new(Sample.Of("edge-list.txt", "EdgeList[(0, 1), (1, 2), (2, 3)]"), Device.Load),
        new(Sample.Of("edges.txt", "# a ring\n0 1\n1,2\n2 0 {}\n"), Device.Load),
        new(Sample.At("examples/small-chip.csv"), Device.Load),
        new(Sample.At("tests/Cases/device-files/calibration.json"), Device.Load),
        new(Sample.At("tests/Cases/device-files/neighbours.json"), Device.Load),
        new(Sample.At("tests/Cases/device-files/named-qubits.json"), Device.Load),
        new(Sample.Of("angles.json", """{"format": 1, "gamma": [0.3, 0.7], "beta": [-0.6, -0.2]}"""), Angles.Load),
        new(Sample.At("tests/Released/d8e7594/files/shards"), path => Study.Merge([path])),
        new(Sample.Of("command.txt", "node \"my adapter.mjs\" --name 'a b'"), path => CommandWords.Of(File.ReadAllText(path))),
        new(Sample.Of("counts.json", """{"counts": {"01": 3, "11": 5}, "error": null}"""), ReadCounts),
    ];

    /// <summary>Whatever the reader lets through, the search must cope with.</summary>
    private static DisplibResult SolveBriefly(string path)
    {
        var brief = new SearchOptions { Algorithm = Algorithm.Sa, Threads = 1, FrontStage = new() { Evaluations = 20 } };
        return DisplibScheduler.Solve(DisplibProblem.Load(path), brief);
    }

    private static DisplibSchedule CheckJunction(string path) =>
        DisplibSimulator.Run(MadeUpDisplib.Junction, DisplibSolution.Load(path));

    /// <summary>The process backend makes an input error of this exception, once it has added the program's name.</summary>
    private static IEnumerable<string> ReadCounts(string path)
    {
        try
        {
            return CountsAnswer.Shots(File.ReadAllText(path), bits: 2, shots: 8);
        }
        catch (FormatException error)
        {
            throw new InputException(error.Message, error);
        }
    }
}
