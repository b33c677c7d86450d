namespace QuantumRail.Quantum;

/// <summary>
/// Kernels from before the xy-grover mixer take it for xy-complete, and say nothing. That is found out by running them on one
/// small group, since a text shows only what it mentions.
/// </summary>
internal static class GroverCheck
{
    private const int GroupSize = 4;

    /// <summary>A note if the kernels have a mixer of their own for both names, and else null.</summary>
    /// <exception cref="InputException">They run the usual xy-complete mixer in its place.</exception>
    public static string? Run(Kernels kernels, CancellationToken cancellation)
    {
        ReferenceCheck grover;
        ReferenceCheck complete;
        try
        {
            grover = Simulate(kernels, Mixer.XyGrover, cancellation);
            complete = Simulate(kernels, Mixer.XyComplete, cancellation);
        }
        catch (InputException)
        {
            // They may be written for one size or one mixer. An error in them shows when the real circuit is compiled.
            return null;
        }

        if (!grover.AgreesWith(complete))
        {
            return null;
        }

        if (grover.AgreesWith(Simulate(Kernels.BuiltIn, Mixer.XyComplete, cancellation)))
        {
            throw new InputException(
                $"{kernels.Folder}: this Q# has no xy-grover mixer. Choose `Mixer = xy-complete`, or take ApplyGroverMixer "
                    + "from the built-in kernels."
            );
        }

        return $"{kernels.Folder}: this Q# gives the same state for xy-grover as for xy-complete, so it may lack that mixer.";
    }

    private static ReferenceCheck Simulate(Kernels kernels, Mixer mixer, CancellationToken cancellation)
    {
        int[] group = [.. Enumerable.Range(0, GroupSize)];
        var shape = new CircuitShape(GroupSize, CircuitShape.AllPairs(GroupSize), mixer, [group], OnLine: false);
        var inputs = CircuitInputs.Generic(shape, layers: 1, parameters: 2);
        return ReferenceCheck.Run(kernels, shape, inputs, cancellation, TemplateCache.Default);
    }
}
