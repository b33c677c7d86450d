namespace QuantumRail.Tests;

public class ExitTests
{
    [LinuxTheory]
    [InlineData("qaoa examples/two-tracks.qubo.json --gamma 1 --beta 1 --backend qdk", 0)]
    [InlineData("qaoa examples/two-tracks.qubo.json --gamma 1 --beta 1 --kernels QuantumKernels", 2)]
    [InlineData("qubo export", StartupHook.RanDestructors)]
    public void AProcessThatStartedV8EndsBeforeItsDestructorsAndKeepsItsStatus(string command, int status)
    {
        using var scratch = new Scratch();
        DocumentationTests.Run("init", scratch);
        string kernel = Directory.GetFiles(scratch["QuantumKernels"], "*.qs", SearchOption.AllDirectories)[0];
        File.AppendAllText(kernel, "not Q#");
        var hook = new Dictionary<string, string> { ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location };

        Shell run = Shell.Spawn(scratch, command.Split(' '), environment: hook);

        Assert.Equal(status, run.Status);
    }
}
