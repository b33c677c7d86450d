using System.Numerics;

namespace QuantumRail.Reports;

/// <summary>
/// Sets paths that would hide one another side by side. A path gets one lane at all stations, which parts its stops from those of
/// others, and then each of its runs is shifted sideways as little as will clear it. Lengths are in pixels.
/// </summary>
internal sealed class PathLanes
{
    private const float LaneSpacing = 3;

    /// <summary>More lanes would fill the space between two stations.</summary>
    private const int MostLanes = 14;

    private const int FarthestShift = 40;

    /// <summary>A pixel by which a stop runs backwards counts as this many of shift. It was chosen by eye.</summary>
    private const float BackwardsWeight = 3;

    private static readonly int[] Shifts = [.. Enumerable.Range(-FarthestShift, 2 * FarthestShift + 1)];

    private readonly List<Stroke> stops = [];

    /// <summary>By the depth of the station that they leave.</summary>
    private readonly Dictionary<float, List<Stroke>> runs = [];

    /// <summary>For each path, how far to move each of its runs. The lanes are centred on the stations' lines.</summary>
    /// <param name="paths">The runs of each path, at their true places.</param>
    public static Vector2[][] Offsets(IEnumerable<Stroke[]> paths)
    {
        var lanes = new PathLanes();
        var offsets = new List<Vector2[]>();
        foreach (Stroke[] path in paths)
        {
            float lane = lanes.AddStops(path);
            offsets.Add(lanes.AddRuns(path, lane));
        }

        var middle = new Vector2(0, offsets.Min(path => path[0].Y) / 2);
        return [.. offsets.Select(path => Array.ConvertAll(path, offset => offset - middle))];
    }

    /// <summary>Adds strokes to those drawn, by the first move at which they hide none or, failing that, fewest.</summary>
    private static Vector2 Place(Stroke[] strokes, IEnumerable<Vector2> moves, List<Stroke> drawn)
    {
        Vector2 best = default;
        int fewest = int.MaxValue;
        foreach (Vector2 move in moves.TakeWhile(_ => fewest > 0))
        {
            int hidden = strokes.Sum(stroke => drawn.Count(stroke.Moved(move).Hides));
            if (hidden < fewest)
            {
                best = move;
                fewest = hidden;
            }
        }

        drawn.AddRange(strokes.Select(stroke => stroke.Moved(best)));
        return best;
    }

    private float AddStops(Stroke[] path)
    {
        Stroke[] between = [.. path.Zip(path.Skip(1), (before, after) => new Stroke(before.End, after.Start))];
        IEnumerable<Vector2> lanes = Enumerable.Range(0, MostLanes).Select(lane => new Vector2(0, -lane * LaneSpacing));
        return Place(Array.FindAll(between, stop => stop.End.X > stop.Start.X), lanes, stops).Y;
    }

    private Vector2[] AddRuns(Stroke[] path, float lane)
    {
        var offsets = new Vector2[path.Length];
        foreach ((int leg, Stroke run) in path.Index())
        {
            // A stop may shrink to nothing, but if it ran backwards the train would seem to go back in time.
            float earliest = leg == 0 ? -FarthestShift : path[leg - 1].End.X + offsets[leg - 1].X - run.Start.X;
            float Distortion(int shift) => Math.Abs(shift) + BackwardsWeight * Math.Max(0, earliest - shift);
            IEnumerable<Vector2> moves = Shifts.OrderBy(Distortion).Select(shift => new Vector2(shift, lane));
            runs.TryAdd(run.Start.Y, []);
            offsets[leg] = Place([run], moves, runs[run.Start.Y]);
        }

        return offsets;
    }
}
