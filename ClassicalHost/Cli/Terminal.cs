using QuantumRail.Quantum;
using QuantumRail.Reports;
using Spectre.Console;

namespace QuantumRail.Cli;

/// <summary>Where a command prints. Results go to standard output. Progress and notes go to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error)
{
    /// <summary>The least that <see cref="TextOptions.Width"/> allows. Some terminals report a width of 0.</summary>
    private const int NarrowestWidth = 40;

    private readonly ProgressLine progressLine = new(error);

    /// <summary>Set by a command once its input is read and its long run begins. SIGTERM then waits for it to save.</summary>
    public bool HasWorkToSave { get; set; }

    public TextOptions TextOptions { get; init; } = new();

    public bool ShowsProgress { get; init; }

    /// <summary>The process's own streams. One that is redirected gets no wrapping, colour or progress.</summary>
    public static Terminal OfConsole()
    {
        var textOptions = new TextOptions();
        if (!Console.IsOutputRedirected)
        {
            textOptions = new TextOptions
            {
                Width = Math.Max(NarrowestWidth, Console.WindowWidth),
                Color = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) && UnderstandsColor(),
            };
        }

        return new Terminal(Console.Out, Console.Error) { TextOptions = textOptions, ShowsProgress = !Console.IsErrorRedirected };
    }

    public void Write(string text) => Write(writer => writer.Write(text));

    /// <summary>Prints a text as it is produced.</summary>
    /// <exception cref="NoResultException">Standard output is closed, or its disk is full.</exception>
    public void Write(Action<TextWriter> write)
    {
        progressLine.Clear();
        try
        {
            write(output);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string cause = failure is IOException ? failure.Message : "it is closed";
            throw new NoResultException($"Standard output cannot be written: {cause}.");
        }
    }

    /// <summary>Lists the files that a command wrote, if there are any.</summary>
    public void ListFiles(IReadOnlyList<string> paths)
    {
        if (paths.Count > 0)
        {
            Write("Wrote:\n" + string.Concat(paths.Select(path => $"  {path}\n")));
        }
    }

    public void Note(string text)
    {
        progressLine.Clear();
        try
        {
            error.WriteLine(text);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say so, and the result is still worth having.
        }
    }

    /// <summary>A receiver of progress that shows it on one line of a terminal, or null if there is none to show it on.</summary>
    public IProgress<T>? Progress<T>(Func<T, string> describe) => ShowsProgress ? progressLine.Receiver(describe) : null;

    /// <summary>From now on, shows progress whenever this process has to wait for the Q# compiler's setup.</summary>
    public void WatchCompilerSetup()
    {
        CompilerSetup.NotCached += Note;
        if (Progress<string>(text => text) is { } progress)
        {
            CompilerSetup.Waiting += () => progress.Report("Compiling the Q# compiler, on first use only");
            CompilerSetup.WaitEnded += progressLine.Clear;
        }
    }

    /// <summary>A console on Windows has to be asked to read escape codes, which Spectre does as it looks at one.</summary>
    private static bool UnderstandsColor() => !OperatingSystem.IsWindows() || AnsiConsole.Profile.Capabilities.Ansi;
}
