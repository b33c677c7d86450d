using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// The registers that <see cref="RotationPass{T}"/> holds for one index. Its loop is written once against this, and the JIT
/// makes a forward and a backward version.
/// </summary>
internal unsafe interface IRotationOperand<TSelf, T>
    where TSelf : struct, IRotationOperand<TSelf, T>
    where T : struct, ILanes<T>
{
    static abstract TSelf Load(double* source, nint costateOffset);

    static abstract void Store(TSelf operand, double* target, nint costateOffset);

    /// <summary>Rotates a qubit that is 0 in one operand and 1 in the other. Going backward it adds to the overlap.</summary>
    static abstract void Rotate(ref TSelf zero, ref TSelf one, T tangent, ref T overlap);

    /// <summary>Rotates a qubit that varies within the register. The tangent is negated in the lanes where it is 0.</summary>
    static abstract void RotateWithinRegister(ref TSelf operand, int bit, T signedTangent, ref T overlap);
}

/// <summary>A register of the state.</summary>
internal unsafe struct ForwardOperand<T> : IRotationOperand<ForwardOperand<T>, T>
    where T : struct, ILanes<T>
{
    private T state;

    [MethodImpl(Jit.Inline)]
    public static ForwardOperand<T> Load(double* source, nint costateOffset) => new() { state = T.Load(source) };

    [MethodImpl(Jit.Inline)]
    public static void Store(ForwardOperand<T> operand, double* target, nint costateOffset) => T.Store(operand.state, target);

    [MethodImpl(Jit.Inline)]
    public static void Rotate(ref ForwardOperand<T> zero, ref ForwardOperand<T> one, T tangent, ref T overlap)
    {
        T rotatedZero = T.SubtractProduct(zero.state, tangent, one.state);
        one.state = T.AddProduct(one.state, tangent, zero.state);
        zero.state = rotatedZero;
    }

    [MethodImpl(Jit.Inline)]
    public static void RotateWithinRegister(ref ForwardOperand<T> operand, int bit, T signedTangent, ref T overlap) =>
        operand.state = T.AddProduct(operand.state, signedTangent, T.Flip(operand.state, bit));
}

/// <summary>A register of the state ψ, and the same register of the costate λ.</summary>
internal unsafe struct BackwardOperand<T> : IRotationOperand<BackwardOperand<T>, T>
    where T : struct, ILanes<T>
{
    private T state;
    private T costate;

    [MethodImpl(Jit.Inline)]
    public static BackwardOperand<T> Load(double* source, nint costateOffset) =>
        new() { state = T.Load(source), costate = T.Load(source + costateOffset) };

    [MethodImpl(Jit.Inline)]
    public static void Store(BackwardOperand<T> operand, double* target, nint costateOffset)
    {
        T.Store(operand.state, target);
        T.Store(operand.costate, target + costateOffset);
    }

    [MethodImpl(Jit.Inline)]
    public static void Rotate(ref BackwardOperand<T> zero, ref BackwardOperand<T> one, T tangent, ref T overlap)
    {
        overlap = T.AddProduct(overlap, one.costate, zero.state);
        overlap = T.SubtractProduct(overlap, zero.costate, one.state);

        T rotatedZero = T.SubtractProduct(zero.state, tangent, one.state);
        one.state = T.AddProduct(one.state, tangent, zero.state);
        zero.state = rotatedZero;

        rotatedZero = T.SubtractProduct(zero.costate, tangent, one.costate);
        one.costate = T.AddProduct(one.costate, tangent, zero.costate);
        zero.costate = rotatedZero;
    }

    /// <summary>The overlap still lacks the minus of λ0·ψ1. It is cheaper to give each lane its sign once, at the end.</summary>
    [MethodImpl(Jit.Inline)]
    public static void RotateWithinRegister(ref BackwardOperand<T> operand, int bit, T signedTangent, ref T overlap)
    {
        T partner = T.Flip(operand.state, bit);
        overlap = T.AddProduct(overlap, operand.costate, partner);
        operand.state = T.AddProduct(operand.state, signedTangent, partner);
        operand.costate = T.AddProduct(operand.costate, signedTangent, T.Flip(operand.costate, bit));
    }
}
