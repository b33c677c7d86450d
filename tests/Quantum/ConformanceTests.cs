using CustomBackend;
using QuantumRail.Conformance;

namespace QuantumRail.Tests;

public class StateVectorConformance : BackendConformance
{
    protected override IBackend Create() => new StateVectorBackend();
}

public class QdkConformance : BackendConformance
{
    protected override IBackend Create() => new QdkBackend();
}

public class SubspaceConformance : BackendConformance
{
    protected override IBackend Create() => new SubspaceBackend();
}

public class LightConeConformance : BackendConformance
{
    protected override IBackend Create() => new LightConeBackend();
}

public class MpsConformance : BackendConformance
{
    protected override IBackend Create() => new MpsBackend();
}

public class AdjointExampleConformance : BackendConformance
{
    protected override IBackend Create() => new Extensions.AdjointBackend();
}

public class GateByGateConformance : BackendConformance
{
    protected override IBackend Create() => new GateByGateBackend();
}

/// <summary>A correct backend that gives only shots must pass too.</summary>
public class SamplingConformance : BackendConformance
{
    protected override IBackend Create() => new FakeBackend(circuit => FakeBackend.Sample(circuit, bits => bits));
}

/// <summary>What the built-in backends promise beyond the suite, which lets a backend decline a circuit or a gradient.</summary>
public class BuiltInConformance
{
    public static TheoryData<string> Names => [.. Backends.Simulators];

    [Theory]
    [InlineData("statevector")]
    [InlineData("qdk")]
    [InlineData("subspace")]
    public void AStateTooLargeIsDeclinedAndRefusedWithItsSize(string name)
    {
        IBackend backend = Backends.Create(name);
        Problem huge = Problems.Huge();
        Assert.True(Claims.Declines(backend, huge));
        Check.Refused(() => backend.Run(huge.Bind()), "44 qubits");
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void NoMixerIsDeclinedOrLeftWithoutItsGradient(string name)
    {
        IBackend backend = Backends.Create(name);
        foreach (Problem problem in Enum.GetValues<Mixer>().Select(Problems.ForMixer))
        {
            Assert.False(Claims.Declines(backend, problem));
            if (backend is IGradientBackend withGradient)
            {
                Assert.NotNull(withGradient.Differentiate(problem.Bind()));
            }
        }
    }
}
