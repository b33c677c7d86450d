using System.Text.Json.Nodes;
using PuppeteerSharp;

namespace QuantumRail.Tests;

/// <summary>Opens each kind of report as a user would, and checks it against the JSON of the same run.</summary>
public class BrowserTests
{
    [BrowserFact]
    public async Task TheSolveReportShowsTheTimetableOnHoverAndKeepsTextAsText()
    {
        using var scratch = new Scratch();
        string scenario = scratch.Write(
            "odd.json",
            File.ReadAllText(Files.Example("case-study.json")).Replace("\"25\"", "\"<b>&</script>\"")
        );
        JsonNode json = Shell.Json("solve", scenario, "--out", scratch["out"]);
        await Open(scratch["out"], 3, async page =>
        {
            JsonNode leg = json["timetable"]!
                .AsArray()
                .First(row => (string?)row!["train"] == "<b>&</script>" && (string?)row["from"] == "C")!;
            double middle = (8 * 60 + ((double)leg["departure"]! + (double)leg["arrival"]!) / 2) * 60_000;
            double depth = await page.EvaluateExpressionAsync<double>(
                "(ticks => (ticks[2] + ticks[3]) / 2)(document.getElementById('diagram').layout.yaxis.tickvals)"
            );
            string detail = await Hover(page, "diagram", middle, depth);
            Assert.Contains(
                $"Train <b>&</script>C → D on track {leg["track"]}{leg["departureClock"]}–{leg["arrivalClock"]}",
                detail
            );
            Assert.Equal(
                [(double)json["firstComeFirstServed"]!["delay"]!, (double)json["cost"]!["delay"]!],
                await Values(page, "cost", "data[0].y")
            );
            Assert.Equal(0, await page.EvaluateExpressionAsync<int>("document.querySelectorAll('b').length"));
        });
    }

    [BrowserFact]
    public async Task TheQaoaReportsHistogramHasTheReportedMean()
    {
        using var scratch = new Scratch();
        JsonNode json = Shell.Json("qaoa", Files.Example("two-trains.qubo.json"), "--mixer", "xy-ring", "--out", scratch.Folder);
        await Open(scratch.Folder, 3, async page =>
        {
            (double[] energies, double[] mass) = (
                await Values(page, "energies", "data[0].x"),
                await Values(page, "energies", "data[0].y")
            );
            Assert.Equal((double)json["expectation"]!, energies.Zip(mass).Sum(bar => Math.Round(bar.First) * bar.Second), 1e-9);
            Assert.Contains("energy from 0", await Hover(page, "energies", energies[0], mass[0] / 2));
            Assert.Contains(
                (string)json["top"]![0]!["tracks"]!,
                await page.EvaluateExpressionAsync<string>("document.body.innerText")
            );
        });
    }

    [BrowserFact]
    public async Task TheExperimentReportDrawsItsSummary()
    {
        using var scratch = new Scratch();
        JsonNode json = Shell.Json(
            "experiment",
            "dynamic",
            "--runs",
            "3",
            "--algorithm",
            "sa,qsa",
            "--objective",
            "qubo",
            "--out",
            scratch.Folder
        );
        await Open(scratch.Folder, 2, async page =>
        {
            Assert.Equal(
                json["summary"]!.AsArray().Select(row => (double)row!["cost"]!),
                await Values(page, "dynamic-cost", "data[0].y")
            );
            Assert.Contains(
                $"cost {((double)json["summary"]![1]!["cost"]!).Rounded()} ±",
                await Hover(page, "dynamic-cost", 1, 30)
            );
        });
    }

    private static async Task Open(string folder, int figures, Func<IPage, Task> check)
    {
        string[] quiet = ["--disable-gpu", "--disable-quic", "--disable-component-update"];
        await using IBrowser browser = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = BrowserFactAttribute.Browser,
                Args = Environment.IsPrivilegedProcess ? [.. quiet, "--no-sandbox"] : quiet,
                DefaultViewport = new ViewPortOptions { Width = 1300, Height = 900 },
                Timeout = 120_000,
            }
        );
        IPage page = await browser.NewPageAsync();
        var trouble = new System.Collections.Concurrent.ConcurrentBag<string>();
        string address = new Uri(Path.Combine(folder, "report.html")).AbsoluteUri;
        page.Console += (_, console) => Note(console.Message.Type == ConsoleType.Error, console.Message.Text);
        page.PageError += (_, error) => Note(true, error.Message);
        page.Request += (_, sent) =>
            Note(
                sent.Request.Url != address && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal),
                sent.Request.Url
            );
        await page.GoToAsync(address);
        await page.WaitForFunctionAsync(
            "count => document.querySelectorAll('figure .main-svg .cartesianlayer .subplot').length === count",
            figures
        );
        await check(page);
        Assert.Empty(trouble);

        void Note(bool isTrouble, string what)
        {
            if (isTrouble)
            {
                trouble.Add(what);
            }
        }
    }

    private static Task<double[]> Values(IPage page, string figure, string path) =>
        page.EvaluateExpressionAsync<double[]>($"document.getElementById('{figure}').{path}");

    /// <summary>Moves the mouse to a point given in the figure's own units, and reads the label that appears.</summary>
    private static async Task<string> Hover(IPage page, string figure, double x, double y)
    {
        decimal[] pixel = await page.EvaluateFunctionAsync<decimal[]>(
            """
            (id, x, y) => {
              const plot = document.getElementById(id);
              plot.scrollIntoView({ block: "center" });
              const box = plot.getBoundingClientRect(), { xaxis, yaxis } = plot._fullLayout;
              return [box.left + xaxis._offset + xaxis.l2p(x), box.top + yaxis._offset + yaxis.l2p(y)];
            }
            """,
            figure,
            x,
            y
        );
        await page.Mouse.MoveAsync(pixel[0], pixel[1]);
        return await (await page.WaitForSelectorAsync($"#{figure} .hovertext")).EvaluateFunctionAsync<string>(
            "label => label.textContent"
        );
    }
}
