namespace QuantumRail.Simulation;

/// <summary>What an importer finds in its data: all of a scenario but the <see cref="Infrastructure"/>.</summary>
/// <param name="Source">What errors call the data.</param>
/// <param name="Name">The scenario's title.</param>
/// <param name="Start">The clock time of minute 0.</param>
/// <param name="Stations">The stations in line order.</param>
/// <param name="Trains">The trains.</param>
/// <param name="Notes">What was guessed or left out, in sentences for the user.</param>
internal sealed record ImportedTimetable(
    string Source,
    string Name,
    TimeSpan Start,
    IReadOnlyList<string> Stations,
    IReadOnlyList<Train> Trains,
    IReadOnlyList<string> Notes
);
