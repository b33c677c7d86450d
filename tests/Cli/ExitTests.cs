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
        File.AppendAllText(Directory.GetFiles(scratch["QuantumKernels"], "*.qs", SearchOption.AllDirectories)[0], "not Q#");
        Shell run = Shell.Spawn(
            scratch,
            command.Split(' '),
            environment: new() { ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location }
        );
        Assert.Equal(status, run.Status);
    }
}
