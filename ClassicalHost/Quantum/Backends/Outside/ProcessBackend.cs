using System.Text.Json.Nodes;

namespace QuantumRail.Quantum;

/// <summary>
/// Any outside simulator or device, behind a program that reads a JSON line for each circuit and answers with its counts. The
/// program starts at the first circuit, and ends when the backend is disposed of.
/// </summary>
internal sealed class ProcessBackend(BackendOptions options) : IBackend, IDisposable
{
    private readonly Lock guard = new();
    private readonly SeededRandom seeds = new(options.Seed);
    private readonly string[] words = CommandWords.Of(
        options.Command ?? throw new InputException("`Backend = process` needs `Command`, the program that runs the circuits")
    );

    private OutsideProgram? program;
    private CancellationToken lastCancellation;

    public string Name => "process";

    public Capabilities Capabilities { get; } = new() { Reads = [nameof(options.Command), nameof(options.CommandTimeout)] };

    public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        lock (guard)
        {
            string request = Request(circuit, cancellation);

            // Ctrl-C ends the program too, and the best angles so far still have to be run.
            if (lastCancellation.IsCancellationRequested)
            {
                Dispose();
            }

            lastCancellation = cancellation;
            program ??= new OutsideProgram(words);
            try
            {
                return Distribution.FromShots(circuit, AskForShots(program, request, circuit.Qubo.Variables, cancellation));
            }
            catch
            {
                program.Kill();
                Dispose();
                throw;
            }
        }
    }

    public void Dispose()
    {
        program?.Dispose();
        program = null;
    }

    private string Request(Circuit circuit, CancellationToken cancellation)
    {
        // Most simulators take a seed of 31 bits.
        int seed = seeds.Next(int.MaxValue);
        PlacedCircuit native = circuit.Native(cancellation);
        var request = new JsonObject
        {
            ["qubits"] = native.Gates.Qubits,
            ["deviceQubits"] = JsonFile.List(native.DeviceQubits),
            ["qasm2"] = new OpenQasm(Version: 2).Write(native.Gates),
            ["qasm3"] = new OpenQasm(Version: 3).Write(native.Gates),
            ["shots"] = options.Shots,
            ["seed"] = seed,
        };
        return request.ToJsonString();
    }

    private IEnumerable<string> AskForShots(OutsideProgram running, string request, int bits, CancellationToken cancellation)
    {
        string answer = running.Ask(request, options.CommandTimeout, cancellation);
        try
        {
            return CountsAnswer.Shots(answer, bits, options.Shots);
        }
        catch (FormatException fault)
        {
            throw running.Failure(fault.Message);
        }
    }
}
