using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using QuantumRail.Benchmarks;

switch (args)
{
    case ["release", string folder]:
        return ReleaseRace.Run(folder);
    case ["qokit", string library]:
        QokitRace.Run(library);
        return 0;
    case ["gradient"]:
        GradientCost.Run();
        return 0;
    case ["noise"]:
        NoiseRace.Run();
        return 0;
    case ["limits"]:
        MachineLimits.Run();
        return 0;
    default:
        // In process, so that the Q# is compiled once for all cases.
        Job job = Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance);
        BenchmarkSwitcher.FromAssembly(typeof(Workload).Assembly).Run(args, DefaultConfig.Instance.AddJob(job));
        return 0;
}
