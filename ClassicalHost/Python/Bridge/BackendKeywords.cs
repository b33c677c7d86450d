using QuantumRail.Quantum;

namespace QuantumRail.Python;

/// <summary>The backend that some keywords ask for: a built-in one, with or without noise, or an object in Python.</summary>
internal sealed class BackendKeywords
{
    /// <summary>The package sets this, to the name of the object, in place of <c>backend</c>.</summary>
    private const string PythonObject = "python_backend";

    private readonly string? name;
    private readonly string? pythonName;
    private readonly NoiseModel? noise;

    public BackendKeywords(Keywords keywords)
    {
        name = keywords.Get<string>("backend");
        pythonName = keywords.Get<string>(PythonObject);
        Options = keywords.Fill(new BackendOptions { KernelOutput = text => Job.Current?.Note(text) });
        NoiseModel? whole = keywords.Get<NoiseModel>("noise");

        // A copy, as filling changes the record.
        NoiseModel model = keywords.Fill((whole ?? new NoiseModel()) with { });
        noise = whole is null && model == new NoiseModel() ? null : model;
        if (pythonName is not null && noise is not null)
        {
            throw new InputException($"noise: this is for the built-in simulators. Give {pythonName} a noise model of its own.");
        }
    }

    public BackendOptions Options { get; }

    /// <summary>Those of some keywords that the library has to account for. A backend in Python reads the shots itself.</summary>
    public IEnumerable<string> ForLibrary(IEnumerable<string> names) =>
        names.Except(pythonName is null ? [] : [PythonObject, "shots"]);

    /// <summary>A new backend. If it is <see cref="IDisposable"/>, dispose of it after use.</summary>
    public IBackend Create(BackendOptions options) =>
        InPython(options) ?? (noise is null ? Backends.Create(name, options) : Backends.CreateNoisy(noise, name, options));

    /// <summary>The same if the backend is an object in Python, and else null.</summary>
    public PythonBackend? InPython(BackendOptions options) =>
        pythonName is null ? null : new PythonBackend(pythonName, options.Shots, options.Seed);
}
