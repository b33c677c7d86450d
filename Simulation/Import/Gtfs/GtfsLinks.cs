namespace QuantumRail.Simulation;

/// <summary>The trips that one vehicle runs in turn, by <c>block_id</c> or by <c>transfers.txt</c>.</summary>
internal sealed class GtfsLinks
{
    private const string TransfersTable = "transfers.txt";

    // The values of transfer_type for linked trips.
    private const int InSeat = 4;
    private const int MustAlight = 5;

    private readonly Dictionary<string, string> blockOfTrip = [];
    private readonly ILookup<string, string> tripsOfBlock;
    private readonly ILookup<string, string> inSeat;
    private readonly HashSet<(string From, string To)> mustAlight = [];

    public GtfsLinks(GtfsFeed feed)
    {
        ReadBlocks(feed);
        tripsOfBlock = blockOfTrip.ToLookup(trip => trip.Value, trip => trip.Key);
        inSeat = ReadTransfers(feed).ToLookup(link => link.From, link => link.To);
    }

    /// <summary>The trips on which passengers may stay seated after this one.</summary>
    public IEnumerable<string> InSeatAfter(string trip) => inSeat[trip];

    /// <summary>All trips of this one's block, itself included, or none if it has no block.</summary>
    public IEnumerable<string> BlockOf(string trip) =>
        blockOfTrip.TryGetValue(trip, out string? block) ? tripsOfBlock[block] : [];

    public bool MustAlightBetween(string from, string to) => mustAlight.Contains((from, to));

    /// <summary>The trips that can be reached from some, by one link or more.</summary>
    public HashSet<string> Reachable(IEnumerable<string> trips)
    {
        var reached = new HashSet<string>();
        var seenBlocks = new HashSet<string>();
        var waiting = new Queue<string>(trips);
        while (waiting.TryDequeue(out string? trip))
        {
            bool isNewBlock = blockOfTrip.TryGetValue(trip, out string? block) && seenBlocks.Add(block);
            foreach (string next in InSeatAfter(trip).Concat(isNewBlock ? BlockOf(trip) : []))
            {
                if (reached.Add(next))
                {
                    waiting.Enqueue(next);
                }
            }
        }

        return reached;
    }

    private void ReadBlocks(GtfsFeed feed)
    {
        using GtfsTable table = feed.Open("trips.txt");
        GtfsColumn trip = table.Required("trip_id");
        GtfsColumn block = table.Optional("block_id");
        while (table.ReadRow())
        {
            if (!block.IsBlank)
            {
                blockOfTrip[trip.Text()] = block.Text();
            }
        }
    }

    private HashSet<(string From, string To)> ReadTransfers(GtfsFeed feed)
    {
        HashSet<(string, string)> links = [];
        if (!feed.Has(TransfersTable))
        {
            return links;
        }

        using GtfsTable table = feed.Open(TransfersTable);
        GtfsColumn from = table.Optional("from_trip_id");
        GtfsColumn to = table.Optional("to_trip_id");
        GtfsColumn type = table.Has("from_stop_id") ? table.Optional("transfer_type") : table.Required("transfer_type");
        while (table.ReadRow())
        {
            double kind = type.IsBlank ? 0 : type.OptionalNumber() ?? throw type.Expected("a number");
            if (kind == InSeat)
            {
                links.Add((from.Text(), to.Text()));
            }
            else if (kind == MustAlight)
            {
                mustAlight.Add((from.Text(), to.Text()));
            }
        }

        return links;
    }
}
