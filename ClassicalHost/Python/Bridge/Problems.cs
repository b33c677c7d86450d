using System.Text.Json;
using QuantumRail.Optimization;
using QuantumRail.Quantum;
using QuantumRail.Reports;
using QuantumRail.Simulation;

namespace QuantumRail.Python;

/// <summary>Reads, formulates and solves problems. The file is among the keywords. Without one it is the case study.</summary>
public static class Problems
{
    private const string File = "file";
    private const string Sheet = "sheet";

    /// <summary>Gives the JSON of a scenario or of a DISPLIB problem. A table is imported.</summary>
    public static Job ReadRailway(string keywordsJson, bool isTable) =>
        Job.Start(job =>
        {
            var keywords = new Keywords(keywordsJson);
            InputFile? file = FileOf(keywords);
            if (file is not null && (isTable || keywords.Names.Count > 1))
            {
                return ImportTable(file, keywords, job).ToJson();
            }

            OptimizationProblem problem = file is null ? CaseStudy() : OptimizationProblem.ReadRailway(file);
            job.Note(problem.Notes);
            return problem.Line?.ToJson() ?? AsStrictJson(file!);
        });

    /// <summary>Gives the <see cref="QuboHandle"/> of any problem's file.</summary>
    public static Job Formulate(string keywordsJson) =>
        Job.Start(job =>
        {
            var keywords = new Keywords(keywordsJson);
            OptimizationProblem problem = Read(keywords, job);
            FormulateOptions options = FormulateOptionsOf(keywords);
            keywords.Check(keywords.Names.Except([File, Sheet]), use => problem.DeclareReads(options, use));
            job.Note(problem.IsMaximized ? ["The file's function is maximised, so the energies here are its negatives."] : []);
            return new QuboHandle(problem.Formulate(options, job.Cancellation));
        });

    /// <summary>Gives the <see cref="QuboHandle"/> of an array of terms, whose layout is that of <see cref="Term"/>.</summary>
    public static Job OfTerms(int variables, long address, int count, double offset, string groupsJson)
    {
        Term[] terms = NumberBlock.Read<Term>(address, count);
        return Job.Start(job =>
        {
            int[][] groups = JsonSerializer.Deserialize<int[][]>(groupsJson)!;
            var problem = OptimizationProblem.Of(new Qubo(variables, terms, offset, groups));
            return new QuboHandle(problem.Formulate(new FormulateOptions(), job.Cancellation));
        });
    }

    /// <summary>Gives the <see cref="ResultText"/> of a search on the QUBO or, if that is null, on the file.</summary>
    public static Job Solve(QuboHandle? qubo, string keywordsJson) =>
        Job.Start(job =>
        {
            var keywords = new Keywords(keywordsJson);
            OptimizationProblem problem = qubo is null ? Read(keywords, job) : OptimizationProblem.Of(qubo.Formulated.Qubo);
            var backends = new BackendKeywords(keywords);
            IBackend backend = backends.Create(backends.Options);
            using var program = backend as IDisposable;
            SolveOptions options = SolveOptionsOf(keywords) with { Backend = backend };
            IEnumerable<string> forRun = keywords.Names.Except([File, Sheet]);
            keywords.Check(backends.ForLibrary(forRun), use => problem.DeclareReads(options, use));
            IProgress<SearchProgress> progress = job.Receiver<SearchProgress>(step => Report.Progress(step, problem.IsMaximized));
            return ResultText.Of(problem.Solve(options, progress, job.Cancellation));
        });

    private static InputFile? FileOf(Keywords keywords) => keywords.Get<InputFile>(File)?.WithSheet(keywords.Get<string>(Sheet));

    private static OptimizationProblem CaseStudy() => OptimizationProblem.Of(Scenario.CaseStudy);

    /// <summary>The library's readers allow comments and trailing commas, and Python's does not.</summary>
    private static string AsStrictJson(InputFile file)
    {
        var lenient = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        using var document = JsonDocument.Parse(file.Text(), lenient);
        return JsonSerializer.Serialize(document.RootElement);
    }

    private static OptimizationProblem Read(Keywords keywords, Job job)
    {
        QuboReadOptions reading = keywords.Fill(new QuboReadOptions());
        InputFile? file = FileOf(keywords);
        OptimizationProblem problem = file is null ? CaseStudy() : OptimizationProblem.Read(file, reading);
        job.Note(problem.Notes);
        return problem;
    }

    private static Scenario ImportTable(InputFile file, Keywords keywords, Job job)
    {
        Infrastructure infrastructure = keywords.Fill(TableImport.Usual with { });
        IReadOnlyList<string>? stations = keywords.Get<IReadOnlyList<string>>("stations");
        string? encoding = keywords.Get<string>("encoding");
        keywords.RequireKnown();
        ImportedScenario imported = TableImport.Read(file, infrastructure, stations, encoding);
        job.Note(imported.Notes);
        return imported.Scenario;
    }

    private static FormulateOptions FormulateOptionsOf(Keywords keywords) =>
        keywords.Fill(new FormulateOptions { Settings = keywords.Fill(new FormulationOptions()) });

    private static SolveOptions SolveOptionsOf(Keywords keywords)
    {
        string? formulation = keywords.Get<string>("formulation");
        FormulationOptions settings = keywords.Fill(new FormulationOptions());
        SolveOptions options = keywords.Fill(new SolveOptions()) with
        {
            FrontStage = keywords.Fill(new FrontStageOptions()),
            Refinement = keywords.Fill(new RefinementOptions()),
        };
        bool isQubo = options.Objective == Objective.Qubo;
        return isQubo ? options with { Formulation = Formulations.Create(formulation, settings) } : options;
    }
}
