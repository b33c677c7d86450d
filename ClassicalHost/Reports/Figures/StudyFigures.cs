using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>The figures of each experiment, drawn from its rows alone, so that a merged study has them too.</summary>
internal static class StudyFigures
{
    private static readonly Axis Layers = new("layers") { IsWhole = true };
    private static readonly Axis MeanCost = new("mean cost, with 95% interval");

    /// <summary>Each figure, with a name for its file.</summary>
    public static IEnumerable<(string Name, Figure Figure)> Of(StudyPart part)
    {
        Row[] rows = part.Summary;
        IEnumerable<(string, Figure)> ByObjective(Func<string, Row[], Figure> draw) =>
            rows.GroupBy(row => row["objective"].Exact).Select(group => (group.Key, draw($"{group.Key} objective", [.. group])));
        IEnumerable<(string Name, Figure Figure)> figures = part.Experiment switch
        {
            Experiment.Normal or Experiment.Dynamic =>
            [
                ("cost", Bars($"Cost {At(rows[0])}", rows, "algorithm", "cost", MeanCost, "objective")),
                (
                    "delay",
                    Bars(
                        $"Delay {At(rows[0])}",
                        rows,
                        "algorithm",
                        "delay",
                        new Axis("mean delay (min), with 95% interval"),
                        "objective"
                    )
                ),
            ],
            Experiment.Robustness => ByObjective(
                (objective, some) =>
                    Lines(
                        $"Fixed schemes under growing fluctuation, {objective}",
                        some,
                        "rate",
                        new Axis("rate of fluctuation"),
                        "cost",
                        MeanCost,
                        "algorithm"
                    )
            ),
            Experiment.Scale => rows.GroupBy(row => row.Key(["objective", "rate"])).SelectMany(group => Scale([.. group])),
            Experiment.Convergence => ByObjective(
                (objective, some) =>
                    Lines(
                        $"Convergence, {objective}",
                        some,
                        "evaluations",
                        new Axis("evaluations for each direction") { IsLogarithmic = true },
                        "best",
                        new Axis("mean best value"),
                        "algorithm"
                    )
            ),
            Experiment.Ablation => ByObjective(
                    (objective, some) =>
                        Bars(
                            $"Refinement from the same starts, {objective}",
                            some,
                            "refiner",
                            "value",
                            new Axis("mean final value, with 95% interval"),
                            "objective"
                        )
                )
                .Append(
                    (
                        "windows",
                        Bars(
                            "One try at the same windows",
                            [.. rows.Where(row => row["windowsImproved"].Number is not null)],
                            "refiner",
                            "windowsImproved",
                            new Axis("share of windows improved"),
                            "objective"
                        )
                    )
                ),
            Experiment.Landscape => [("costs", Landscape(part.Rows))],
            Experiment.Penalties => [("energy", Penalties(rows))],
            _ => Depth(rows),
        };
        return figures
            .Where(figure => figure.Figure.Series.Count > 0)
            .Select(figure => ($"{Names<Experiment>.Of(part.Experiment)}-{figure.Name}", figure.Figure));
    }

    private static string At(Row row) =>
        row.Number("rate") > 0 ? $"at ±{(100 * row.Number("rate")).Rounded()}%" : "on the base running times";

    /// <summary>The queue at the origin dwarfs the differences between algorithms, so a second figure leaves it out.</summary>
    private static IEnumerable<(string, Figure)> Scale(Row[] rows)
    {
        var trains = new Axis("trains in each direction") { IsWhole = true };
        string name = $"{rows[0]["objective"]}-{(rows[0].Number("rate") > 0 ? "dynamic" : "normal")}",
            setting = $"{At(rows[0])}, {rows[0]["objective"]} objective";
        return
        [
            (name, Lines($"Cost by size {setting}", rows, "trains", trains, "cost", MeanCost, "algorithm")),
            (
                $"{name}-excess",
                Lines(
                    $"Cost above the lower bound {setting}",
                    rows,
                    "trains",
                    trains,
                    "aboveBound",
                    new Axis("mean excess, with 95% interval"),
                    "algorithm"
                )
            ),
        ];
    }

    private static IEnumerable<(string, Figure)> Depth(Row[] rows)
    {
        Row[] main = [.. rows.Where(row => row["instance"].Text == "main")],
            noisy = [.. rows.Except(main)];
        Row[] usual = [.. main.Where(row => row["schedule"].Text == "colored" && row["layout"].Text == "all-to-all")];
        var optimum = new Axis("probability of the optimum");
        string size = Spelling.Count((long)main[0].Number("qubits"), "qubit");
        return
        [
            (
                "expectation",
                Lines($"Tuned expectation, {size}", usual, "layers", Layers, "expectation", new Axis("mean energy"), "mixer")
            ),
            ("optimum", Lines($"Chance of the optimum, {size}", usual, "layers", Layers, "optimumProbability", optimum, "mixer")),
            (
                "size",
                Lines(
                    $"Circuit depth, {size}",
                    [
                        .. main.Where(row =>
                            row["mixer"].Text is "x" or "xy-ring"
                            && (row["layout"].Text, row["schedule"].Text) != ("line", "naive")
                        ),
                    ],
                    "layers",
                    Layers,
                    "depth",
                    new Axis("depth"),
                    "mixer",
                    "schedule",
                    "layout"
                )
            ),
            (
                "noise",
                Lines(
                    $"Under depolarising noise, {Spelling.Count((long)noisy[0].Number("qubits"), "qubit")}",
                    noisy,
                    "layers",
                    Layers,
                    "optimumProbability",
                    optimum,
                    "mixer",
                    "noise"
                )
            ),
        ];
    }

    private static Figure Landscape(Row[] rows) =>
        new(
            "What the QUBO's ground states cost on the railway",
            new Axis("simulated cost"),
            new Axis("ground states") { IsWhole = true },
            [
                .. rows.GroupBy(row => row["direction"].Exact)
                    .Select(
                        (side, index) =>
                        {
                            double width = Math.Max(
                                1,
                                Math.Ceiling((rows.Max(row => row.Number("cost")) - rows.Min(row => row.Number("cost"))) / 40)
                            );
                            return new Series(
                                side.Key,
                                Mark.Bars,
                                Pen.Nth(index),
                                [
                                    .. side.CountBy(row => width * Math.Round(row.Number("cost") / width))
                                        .OrderBy(bin => bin.Key)
                                        .Select(bin => new Point(
                                            bin.Key + width * (0.4 * index - 0.2),
                                            bin.Value,
                                            Detail: $"{side.Key}: {bin.Value} at cost {bin.Key.Rounded()}"
                                        )),
                                ]
                            )
                            {
                                BarWidth = 0.38 * width,
                            };
                        }
                    ),
            ]
        );

    private static Figure Penalties(Row[] rows)
    {
        var penalty = new Axis("one-hot penalty λ") { IsLogarithmic = true };
        Row[] Curve(string column, string name) =>
            [.. rows.Select(row => new Row(row) { ["energy"] = row[column], ["curve"] = name })];
        return Lines(
            "Where the curves part, no ground state is valid",
            [.. Curve("groundEnergy", "ground state"), .. Curve("validEnergy", "best valid string")],
            "penalty",
            penalty,
            "energy",
            new Axis("energy"),
            "direction",
            "curve"
        );
    }

    private static Figure Lines(string title, Row[] rows, string x, Axis across, string y, Axis up, params string[] keys) =>
        new(
            title,
            across,
            up,
            [
                .. rows.Where(row => row[y].Number is not null)
                    .GroupBy(row =>
                        string.Join(", ", keys.Select(key => row[key].Number is null ? $"{row[key]}" : $"{key} {row[key]}"))
                    )
                    .Select(
                        (line, index) =>
                            new Series(
                                line.Key,
                                Mark.LineAndPoints,
                                Pen.Nth(index),
                                [.. line.Select(row => PointOf(row, row.Number(x), y, $"{line.Key}\n{x} {row[x]}"))]
                            )
                    ),
            ]
        );

    private static Figure Bars(string title, Row[] rows, string category, string y, Axis up, string key)
    {
        List<string> names = [.. rows.Select(row => row[category].Exact).Distinct()];
        IGrouping<string, Row>[] groups = [.. rows.GroupBy(row => $"{row[key]} {key}")];
        double width = 0.8 / groups.Length,
            top = rows.Select(row => row.Number(y) + (row[y + "Ci"].Number ?? 0)).Append(1e-9).Max();
        return new Figure(
            title,
            new Axis("") { Ticks = [.. names.Select((name, index) => ((double)index, name))], Range = (-0.6, names.Count - 0.4) },
            up with
            {
                Range = (0, 1.06 * top),
            },
            [
                .. groups.Select(
                    (group, index) =>
                        new Series(
                            group.Key,
                            Mark.Bars,
                            Pen.Nth(index),
                            [
                                .. group.Select(row =>
                                    PointOf(
                                        row,
                                        names.IndexOf(row[category].Exact) - 0.4 + width * (index + 0.5),
                                        y,
                                        $"{row[category]}, {group.Key}"
                                    )
                                ),
                            ]
                        )
                        {
                            BarWidth = 0.94 * width,
                        }
                ),
            ]
        );
    }

    private static Point PointOf(Row row, double x, string y, string what) =>
        new(
            x,
            row.Number(y),
            row[y + "Ci"].Number ?? 0,
            $"{what}\n{y} {row[y]}{(row[y + "Ci"].Number is null ? "" : $" ± {row[y + "Ci"]}")}"
        );
}
