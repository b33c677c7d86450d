using System.Text.RegularExpressions;

namespace QuantumRail.Tests;

public class GtfsImportTests
{
    private static readonly GtfsQuery Monday = new("harbour", "S", new DateOnly(2026, 3, 2))
    {
        Window = Hours(6, 8),
    };

    [Fact]
    public void FrequenciesBlanksAndExpressesBecomeTrains()
    {
        ImportedScenario imported = GtfsImport.Load(Files.Example("gtfs"), Monday with { HoldUntil = new TimeSpan(6, 40, 0) });
        Scenario scenario = imported.Scenario;
        Assert.Equal(["Harbour", "Mill", "Forêt", "Summit"], scenario.Stations.ToArray());
        Assert.Equal(
            [("local 06:00", 40), ("local 06:30", 40), ("007", 45), ("local 07:00", 60)],
            scenario.Trains.Select(train => (train.Id, (int)train.Ready))
        );
        Assert.Equal([6, 12, 6], scenario.Trains[0].Run.ToArray());
        Assert.Equal([1, 0, 0], scenario.Trains[0].Dwell.ToArray());
        Assert.Equal([4, 8, 4], scenario.Trains[2].Run.ToArray());
        Assert.Equal(1, scenario.Tracks[0]);
        Assert.Equal(2, scenario.Platforms[0]);
        Assert.Equal(3, scenario.Headway);
        Assert.Equal(
            [
                "Left out, as not on rails: B (1 trip).",
                "Left out, as leaving outside the `Window`: 1 trip, such as \"night\".",
                "Assumed: 1 track each way (`Tracks`), 2 platform lines (`Platforms`), a headway of 3 minutes (`Headway`).",
            ],
            imported.Notes.ToArray()
        );
    }

    [Theory]
    [InlineData(3, 0, 1, "N1")]
    [InlineData(2, 23, 1, "N1")]
    [InlineData(2, 24, 25, "N1")]
    [InlineData(2, 7, 8, "local")]
    [InlineData(7, 7, 8, "local")]
    public void ATripBelongsToTheTimeAtWhichItLeaves(int dayOfMarch, int from, int until, string id)
    {
        GtfsQuery query = Monday with { Date = new DateOnly(2026, 3, dayOfMarch), Window = Hours(from, until) };
        Train train = Assert.Single(Load(query).Scenario.Trains);
        Assert.Equal(id, train.Id);
    }

    [Fact]
    public void ATimeBeyondTheNextDayIsRefusedByItsOption()
    {
        Check.Refused(() => Monday with { Window = Hours(6, 48) }, "`Window`", "00:00 to 47:59");
        Check.Refused(() => Monday with { HoldUntil = TimeSpan.FromHours(48) }, "`HoldUntil`", "00:00 to 47:59");
    }

    [Fact]
    public void AQueryThatMatchesNothingSaysWhy()
    {
        Check.Refused(
            () => Load(Monday with { Date = new DateOnly(2026, 5, 1) }),
            "nothing runs on that day",
            "2026-01-01 to 2026-12-31"
        );
        Check.Refused(() => Load(Monday with { To = "Sumit" }), "`To`", "\"Summit\"");
        Check.Refused(() => Load(Monday with { From = "S", To = "H" }), "do not go on");
        Check.Refused(() => Load(Monday with { Routes = ["Expres"] }), "did you mean \"Express\"");
        Check.Refused(() => Load(Monday with { Window = Hours(12, 13) }), "no train leaves");
    }

    [Fact]
    public void TripsOnAnotherPhysicalRouteAreNamed()
    {
        static string Branch(string text) =>
            text.Replace("S,Summit,", "V,Valley,45.06,5.1,0,\nS,Summit,")
                .Replace("express,7:01:00,7:01:00,S,20", "express,7:01:00,7:01:00,S,20\nexpress,6:53:00,6:53:00,V,15");
        string notes = string.Concat(Load(Monday, Branch).Notes);
        Assert.Contains("different physical routes", notes);
        Assert.Contains("`Routes`: L (3 trips), X (1 trip)", notes);
        Assert.Equal(3, Load(Monday with { Routes = ["local"] }, Branch).Scenario.Trains.Length);
    }

    [Theory]
    [InlineData("express,7:01:00", "express,6:01:00", "stop_times.txt: line 7: the trip's times run backwards")]
    [InlineData("express,7:01:00,7:01:00", "express,,", "stop_times.txt: line 7: the first and last stop of a trip need times")]
    [InlineData("express,7:01:00", "express,7h01", "stop_times.txt: line 7: arrival_time \"7h01\"")]
    [InlineData("00:07:00,M", "00:07:00,Q", "stop \"Q\" is not in stops.txt")]
    [InlineData("stop_sequence", "sequence", "no column \"stop_sequence\"")]
    [InlineData("M,Mill", "M,\"Mill", "a quote is not closed")]
    public void ADamagedFeedIsRefusedWithThePlace(string good, string bad, string message) =>
        Check.Refused(() => Load(Monday, text => text.Replace(good, bad)), message);

    [Theory]
    [InlineData("bus,06:50:00,06:50:00", "bus,,")]
    [InlineData("bus,06:50:00,06:50:00", "bus,05:50:00,05:50:00")]
    [InlineData("express,7:01:00,7:01:00,S,20", "express,7:01:00,7:01:00,S,20\nexpress,,,F,30")]
    [InlineData("express,7:01:00,7:01:00,S,20", "express,7:01:00,7:01:00,S,20\nexpress,6:00:00,6:00:00,F,30")]
    public void AFaultInTimesThatAreNotImportedDoesNotMatter(string good, string bad) =>
        Assert.Equal(Load(Monday).Scenario.ToJson(), Load(Monday, text => text.Replace(good, bad)).Scenario.ToJson());

    [Theory]
    [InlineData("H", "F", 0, 15)]
    [InlineData("F", "S", 16, 9)]
    public void ABlankTimeAtAnEndIsFilledInEvenly(string from, string to, double ready, double running)
    {
        Train first = Load(Monday with { From = from, To = to }).Scenario.Trains[0];
        Assert.Equal(ready, first.Ready);
        Assert.Equal(running, first.Run.Sum());
    }

    [Theory]
    [InlineData("X,week,express", "X,week,Express", "not in trips.txt: 1 trip, such as \"express\"")]
    [InlineData("local,06:00:00,07:30", "Local,06:00:00,07:30", "not in trips.txt: 1 trip, such as \"Local\"")]
    [InlineData("X,week,express", "X,Week,express", "their service is in no calendar: 1 trip, such as \"express\"")]
    [InlineData("45.03", "n/a", "spread evenly")]
    public void AFaultThatIsWorkedAroundGetsANote(string good, string bad, string note) =>
        Assert.Contains(note, string.Concat(Load(Monday, text => text.Replace(good, bad)).Notes));

    [Fact]
    public void APositionInFullWidthDigitsGivesTheSamePassingTimes() =>
        Assert.Equal(Load(Monday).Scenario.ToJson(), Load(Monday, text => text.Replace("45.03", "４５．０３")).Scenario.ToJson());

    [Fact]
    public void AServiceInNoCalendarIsNamedAsTheCauseOfNoTrains() =>
        Check.Refused(() => Load(Monday, text => text.Replace(",week,", ",Week,")), "is in neither calendar.txt nor");

    [Theory]
    [InlineData("1", "1")]
    [InlineData("1.0", "1E+00")]
    public void NoTrainStartsWhereItOnlyPasses(string pickup, string dropOff)
    {
        string Passing(string text) =>
            text.Replace("stop_sequence", "stop_sequence,pickup_type,drop_off_type")
                .Replace("H1,10", $"H1,10.0,{pickup},{dropOff}");
        IEnumerable<string> ids = Load(Monday, Passing).Scenario.Trains.Select(train => train.Id);
        Assert.Equal(["local 06:00", "local 06:30", "local 07:00"], ids);
    }

    [Fact]
    public void ACalendarFromADataFrameReadsLikeACleanOne()
    {
        static string AsFloats(string text) =>
            text.StartsWith("service_id", StringComparison.Ordinal) ? Regex.Replace(text, @",\d+", "$0.0") : text;
        Assert.Equal(Load(Monday).Scenario.ToJson(), Load(Monday, AsFloats).Scenario.ToJson());
        Check.Refused(() => Load(Monday with { Date = new DateOnly(2026, 5, 1) }, AsFloats), "nothing runs on that day");
    }

    [Fact]
    public void ANameThatComesAgainIsAStationOfItsOwn()
    {
        ImportedScenario imported = Load(Monday, text => text.Replace("Forêt", "Mill"));
        Assert.Equal(["Harbour", "Mill", "Mill (2)", "Summit"], imported.Scenario.Stations.ToArray());
        Assert.Equal([6, 12, 6], imported.Scenario.Trains[0].Run.ToArray());
        Assert.Contains(imported.Notes, note => note.Contains("\"Mill (2)\"", StringComparison.Ordinal));
    }

    [Fact]
    public void AFeedIsFoundInsideAFolderUnlessThereAreSeveral()
    {
        using var scratch = new Scratch();
        WriteFeed(scratch, "download/2026");
        Assert.Equal(Load(Monday).Scenario.ToJson(), GtfsImport.Load(scratch.Folder, Monday).Scenario.ToJson());
        WriteFeed(scratch, "download/2025");
        Check.Refused(() => GtfsImport.Load(scratch.Folder, Monday), "several feeds", "download/2025", "download/2026");
        scratch.Write("download/2025/stops.txt", "stop_id,stop_name\n");
        Check.Refused(() => GtfsImport.Load(scratch["download/2025"], Monday), "stops.txt lists no stops");
    }

    private static (TimeSpan, TimeSpan) Hours(int from, int until) => (TimeSpan.FromHours(from), TimeSpan.FromHours(until));

    private static void WriteFeed(Scratch scratch, string folder)
    {
        foreach ((string name, string text) in Make.Feed())
        {
            scratch.Write($"{folder}/{name}", text);
        }
    }

    /// <summary>The example feed as a zipped folder, saved with byte-order marks and Windows line ends.</summary>
    private static ImportedScenario Load(GtfsQuery query, Func<string, string>? edit = null)
    {
        var files = new List<(string Name, string Text)>();
        foreach ((string name, string text) in Make.Feed())
        {
            string edited = edit is null ? text : edit(text);
            files.Add(($"feed/{name}", TextFile.ByteOrderMark + edited.ReplaceLineEndings("\r\n")));
        }

        using var scratch = new Scratch();
        return GtfsImport.Load(scratch.Write("feed.zip", Make.Zip(files)), query);
    }
}
