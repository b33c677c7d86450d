namespace QuantumRail.Optimization;

/// <summary>Where QAOA wins and where it loses, in sentences made from the formulations experiment's summary.</summary>
internal static class FormulationFindings
{
    private const string OnQubo = "Annealing on the same QUBO";

    /// <summary>Each time is measured once, on a machine that may be busy, so it can be out by about this factor.</summary>
    private const double TimeMargin = 2;

    public static IEnumerable<string> Of(IReadOnlyList<Row> summary)
    {
        Row first = summary[0];
        yield return $"A timetable of the {first["direction"]} trains counts as optimal if the simulator costs it at "
            + $"{first["bestCost"]} ({first["bestIs"]}) or less.";
        yield return "samples99 is the number of shots, or of annealing steps, that gives one with 99% confidence. "
            + "The columns ending in AtEqual give each control's chance with that many.";
        yield return "A circuit's seconds are those of tuning it on an exact simulator, and a control's its least to reach 99%. "
            + "Annealing's chance is that of one run at its best length. A circuit with no chance was too large to tune.";
        yield return "The making of a QUBO is not counted, though its candidate paths may come from a classical search.";

        foreach (string formulation in Formulations.Names)
        {
            foreach (string sentence in OfFormulation(summary, formulation))
            {
                yield return sentence;
            }
        }
    }

    private static IEnumerable<string> OfFormulation(IReadOnlyList<Row> summary, string formulation)
    {
        Row Find(string name, string method) =>
            summary.First(row => row["formulation"].Text == name && row["method"].Text == method);

        Row[] circuits = [.. summary.Where(row => row["formulation"].Text == formulation && row["method"].Text == "qaoa")];
        if (circuits.All(row => row["optimalChance"].Number is null))
        {
            yield return $"{formulation}: no circuit was small enough to tune.";
            yield break;
        }

        Row annealing = Find(formulation, "annealing");
        if (circuits.Where(HasSucceeded).MinBy(row => (row.Number("samples99"), row.Number("cxGates"))) is not { } best)
        {
            bool wasSampled = circuits.Any(row => row["optimalChanceCi"].Number is not null);
            string extent = wasSampled ? $" in {Spelling.Count(Contest.Samples, "shot")}" : "";
            yield return $"{formulation}: no circuit gave an optimal timetable{extent}.";
            yield return $"{Needs(annealing, OnQubo)}{(annealing.Number("samples99") <= Contest.Samples ? " QAOA loses." : "")}";
            yield break;
        }

        yield return $"{formulation}: the best circuit has {Count(best, "layers", "layer")} of {best["mixer"]}. It needs "
            + $"{Count(best, "samples99", "shot")}, or {Count(best, "samplesWithTuning", "shot")} with those of its "
            + $"{Count(best, "evaluations", "evaluation")} of tuning, and takes {Seconds(best)}.";
        yield return Compare(best, Find(formulation, "uniform"), "Uniform sampling");
        yield return Compare(best, annealing, OnQubo);
        yield return Compare(best, Find(FormulationsExperiment.NoFormulation, "annealing"), "Annealing on the simulator");
    }

    private static string Compare(Row circuit, Row control, string name)
    {
        if (!HasSucceeded(control))
        {
            return Needs(control, name);
        }

        double samples = control.Number("samples99");
        string onceTuned = Outcome(circuit.Number("samples99"), samples, margin: 1);
        string withTuning = Outcome(circuit.Number("samplesWithTuning"), samples, margin: 1);
        string inTime = Outcome(circuit.Number("seconds"), control.Number("seconds"), TimeMargin);
        return $"{Needs(control, name)} QAOA {onceTuned} in samples once tuned, {withTuning} with tuning counted, "
            + $"and {inTime} in wall time.";
    }

    /// <summary>Less is better. Figures within a factor of the margin tie.</summary>
    private static string Outcome(double qaoa, double control, double margin)
    {
        if (qaoa > margin * control)
        {
            return "loses";
        }

        return control > margin * qaoa ? "wins" : "ties";
    }

    private static string Needs(Row control, string name) =>
        HasSucceeded(control)
            ? $"– {name} needs {Count(control, "samples99", "sample")} and {Seconds(control)}."
            : $"– {name} gave no optimal timetable in the samples taken.";

    private static bool HasSucceeded(Row row) => row["samples99"].Number is not null;

    private static string Count(Row row, string column, string noun) => Spelling.Count((long)row.Number(column), noun);

    private static string Seconds(Row row) => $"{row["seconds"]} s";
}
