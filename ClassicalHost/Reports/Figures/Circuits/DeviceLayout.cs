using System.Numerics;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>Places a device's qubits in the plane, since a coupling map has no coordinates. An edge is about 1 long.</summary>
internal static class DeviceLayout
{
    private const int QubitsPerRow = 16;
    private const int Passes = 40;
    private const int RightAngle = 90;

    /// <summary>In the last pass, a pair of neighbours makes up this share of its error.</summary>
    private const double LastStep = 0.02;

    /// <summary>A point for each site, as x + iy.</summary>
    public static Complex[] Of(CouplingGraph graph)
    {
        int end = Array.FindIndex(graph.Neighbours, neighbours => neighbours.Length == 1);
        bool isLine = end >= 0 && graph.Neighbours.All(neighbours => neighbours.Length <= 2) && graph.Pieces().Count == 1;
        return isLine ? [.. graph.Distances[end].Select(place => OnSnake(place))] : Upright(graph, LeastStress(graph));
    }

    /// <summary>A line is folded into rows, which run left and right in turn.</summary>
    private static Complex OnSnake(int place)
    {
        (int row, int column) = Math.DivRem(place, QubitsPerRow);
        return new Complex(row % 2 == 0 ? column : QubitsPerRow - 1 - column, row);
    }

    /// <summary>Stress layout by stochastic gradient descent: random pairs move towards their distance in the graph.</summary>
    private static Complex[] LeastStress(CouplingGraph graph)
    {
        var random = new SeededRandom(1);
        Complex[] points = [.. graph.Numbers.Select(_ => new Complex(random.NextDouble(), random.NextDouble()))];
        int widest = graph.Distances.Max(distances => distances.Where(distance => distance != CouplingGraph.Unreachable).Max());
        double firstStep = Math.Pow(widest + 1, 2);
        for (int pass = 0; pass < Passes; pass++)
        {
            double step = firstStep * Math.Pow(LastStep / firstStep, pass / (Passes - 1.0));
            for (int move = 0; move < graph.Sites * graph.Sites; move++)
            {
                int a = random.Next(graph.Sites);
                int b = random.NextOther(graph.Sites, a);

                // Pieces that are not joined stand a little apart.
                double wanted = Math.Min(graph.Distances[a][b], widest + 1);
                Complex between = points[b] - points[a];
                Complex error = between * (1 - wanted / between.Magnitude);
                Complex shift = Math.Min(1, step / (wanted * wanted)) * error / 2;
                points[a] += shift;
                points[b] -= shift;
            }
        }

        return points;
    }

    /// <summary>Turns the picture by the whole number of degrees that gives it the least frame, and scales edges to 1.</summary>
    private static Complex[] Upright(CouplingGraph graph, Complex[] points)
    {
        IEnumerable<Complex> edges = points.SelectMany((at, site) => graph.Neighbours[site].Select(next => points[next] - at));
        double scale = 1 / edges.Average(edge => edge.Magnitude);
        Complex[] Turned(int degrees) =>
            [.. points.Select(point => point * Complex.FromPolarCoordinates(scale, double.DegreesToRadians(degrees)))];
        return Enumerable.Range(0, RightAngle).Select(Turned).MinBy(Area)!;
    }

    private static double Area(Complex[] points)
    {
        double width = points.Max(point => point.Real) - points.Min(point => point.Real);
        double height = points.Max(point => point.Imaginary) - points.Min(point => point.Imaginary);
        return width * height;
    }
}
