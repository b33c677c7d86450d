namespace QuantumRail.Simulation;

/// <summary>A row of <c>stops.txt</c>. Its parent is the id of its station, or empty.</summary>
internal sealed record GtfsStop(string Id, string Name, string Parent, double? Latitude, double? Longitude)
{
    public bool HasCoordinates => Latitude is not null && Longitude is not null;

    /// <summary>The distance between two stops with coordinates, in degrees of latitude on an equirectangular map.</summary>
    public double DistanceTo(GtfsStop other)
    {
        double north = Latitude!.Value - other.Latitude!.Value;
        double east = Longitude!.Value - other.Longitude!.Value;
        return double.Hypot(north, east * Math.Cos(double.DegreesToRadians(Latitude.Value)));
    }
}
