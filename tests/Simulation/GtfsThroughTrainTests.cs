namespace QuantumRail.Tests;

/// <summary>Trains that a feed spreads over several trips or days, and the account of the trips that are not imported.</summary>
public class GtfsThroughTrainTests
{
    private const string Transfers = "from_trip_id,to_trip_id,transfer_type";

    [Fact]
    public void ThreeTripsOfABlockAreOneTrainWithItsWaits()
    {
        MadeUpFeed feed = InBlock(("r1", "A,7:00 B,7:05"), ("q2", "B,7:07 C,7:12"), ("r3", "C,7:15 D,7:21"));
        Train train = Assert.Single(feed.Trains());
        Assert.Equal([5, 5, 6], train.Run.ToArray());
        Assert.Equal([2, 3, 0], train.Dwell.ToArray());
        Assert.Contains("Joined from several trips: 1 through train, such as \"r1\" with \"q2\".", feed.Notes());
        Assert.DoesNotContain("part of the line", feed.Notes());
    }

    [Theory]
    [InlineData("A,8:00 B,8:05 E,8:20", "E,8:25 B,8:40 C,8:45 D,8:50")] // out along a branch and back
    [InlineData("A,8:00 E,8:20", "E,8:25 D,8:30")] // past the destination and back to it
    [InlineData("A,8:00 B,8:05", "B,8:10 A,8:15 D,8:30")] // back to the origin, and from there as a train of its own
    [InlineData("A,8:00 B,8:05", "C,8:15 D,8:20")] // empty from one to the next
    [InlineData("A,8:00 B,8:05", "B,11:00 D,11:10")] // hours later
    [InlineData("A,8:00 B,8:05", "B,8:02 D,8:12")] // at the same time
    public void TheNextTripOfAVehicleIsNotAlwaysTheSameTrain(string first, string second)
    {
        MadeUpFeed feed = InBlock(("r2", first), ("r3", second)).Local().Add("stops.txt", "E,Elm,45.1,5.0");
        Assert.DoesNotContain(feed.Trains(), train => train.Id == "r2");
        Assert.Contains("covering only a part of the line", feed.Notes());
    }

    [Fact]
    public void ALinkCrossesMidnightAndOneThatMakesPassengersAlightIsNoThroughTrain()
    {
        MadeUpFeed night = new MadeUpFeed().Trip("r1", "A,23:50 B,23:58").Trip("q1", "B,0:02 D,0:12");
        Assert.Equal(4, Assert.Single(night.Add("transfers.txt", Transfers, "r1,q1,4").Trains()).Dwell[0]);

        MadeUpFeed block = InBlock(("r2", "A,8:00 B,8:05"), ("r3", "B,8:07 D,8:20")).Local();
        Assert.Equal(2, block.Trains().Length);
        Assert.Single(block.Add("transfers.txt", Transfers, "r2,r3,5").Trains());
    }

    [Fact]
    public void ALongTripCountsOnlyIfItRanOnTheDayThatItSetOut()
    {
        // The date is a Monday, so a trip that is in its fifth day left on a Thursday.
        MadeUpFeed Feed(string weekdays) =>
            new MadeUpFeed().Local().Trip("q1", "A,104:00 D,104:15").Replace("trips.txt", "q,daily", "q,weekly")
                .Add("calendar.txt", $"weekly,{weekdays},20260101,20261231");
        Assert.Equal(2, Feed("0,0,0,1,0,0,0").Trains().Length);
        Assert.Single(Feed("1,1,1,0,1,1,1").Trains());
    }

    [Theory]
    [InlineData("23:00:00,01:00:00", 4, "is taken to end on the next day")]
    [InlineData("09:00:00,08:00:00", 0, "does not end after it starts")]
    public void APeriodThatEndsBeforeItStartsGetsANote(string period, int trains, string note)
    {
        MadeUpFeed feed = new MadeUpFeed().Local().Trip("q1", "A,0:00 D,0:15")
            .Add("frequencies.txt", "trip_id,start_time,end_time,headway_secs", $"q1,{period},1800");
        Assert.Equal(1 + trains, feed.Trains().Length);
        Assert.Contains(note, feed.Notes());
    }

    [Fact]
    public void EveryTripOnTheLineIsImportedOrCountedOnce()
    {
        MadeUpFeed feed = new MadeUpFeed().Local().Add("routes.txt", "b,3").Add("stops.txt", "E,Elm,45.1,5.0", "F,Fir,45.2,5.0")
            .Trip("r2", "A,9:00 D,9:15").Trip("r3", "D,7:00 A,7:15").Trip("r4", "B,7:20 D,7:30").Trip("r5", "A,7:20 C,7:30")
            .Trip("r6", "E,7:00 F,7:10").Trip("b1", "A,7:00 D,7:40").Trip("q1", "A,7:30 D,7:45")
            .Replace("trips.txt", "q,daily", "q,never").Add("calendar.txt", "never,0,0,0,0,0,0,0,20260101,20261231");
        var query = MadeUpFeed.AlderToDock with { Window = (TimeSpan.FromHours(7), TimeSpan.FromHours(8)) };
        string[] expected =
        [
            "Left out, as not on rails: b (1 trip).",
            "Left out, as covering only a part of the line: 2 trips, such as \"r4\".",
            "Left out, as leaving outside the `Window`: 1 trip, such as \"r2\".",
            "Left out, as not running on that day: 1 trip, such as \"q1\".",
            "Left out, as running the other way (`BothDirections`): 1 trip, such as \"r3\".",
        ];
        Assert.Equal(expected, feed.Import(query).Notes.Where(note => note.StartsWith("Left out", StringComparison.Ordinal)));
    }

    private static MadeUpFeed InBlock(params (string Id, string Calls)[] trips)
    {
        MadeUpFeed feed = new MadeUpFeed().Replace("trips.txt", "trip_id", "trip_id,block_id");
        foreach ((string id, string calls) in trips)
        {
            feed.Trip(id, calls).Replace("trips.txt", $"daily,{id}", $"daily,{id},block");
        }

        return feed;
    }
}
