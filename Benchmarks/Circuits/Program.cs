using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using QuantumRail.Benchmarks;

switch (args)
{
    case ["qokit", string library]:
        QokitRace.Run(library);
        break;
    case ["gradient"]:
        GradientCost.Run();
        break;
    case ["limits"]:
        MachineLimits.Run();
        break;
    default:
        // In process, so that the Q# is compiled once for all cases.
        Job job = Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance);
        BenchmarkSwitcher.FromAssembly(typeof(Workload).Assembly).Run(args, DefaultConfig.Instance.AddJob(job));
        break;
}
