namespace QuantumRail.Quantum;

/// <summary>
/// Hands out state memory, and keeps what comes back for the next run, since fresh pages cost about as much as a layer. It
/// holds no circuit and no result, and may be shared between threads.
/// </summary>
/// <param name="freeBytes">Gives the memory that the machine has left.</param>
internal sealed class AmplitudePool(Func<double> freeBytes)
{
    /// <summary>A state of up to 22 qubits is taken to fit. Asking the system would take longer than a small run.</summary>
    private const double AlwaysFitsBytes = 64 << 20;

    /// <summary>What idle buffers may keep beside a small new state: enough for every size up to 22 qubits.</summary>
    private const double IdleAllowanceBytes = 256 << 20;

    private readonly Lock guard = new();

    /// <summary>In the order of their return, so the least recently used is first.</summary>
    private readonly List<AmplitudeBuffer> idle = [];

    public AmplitudePool()
        : this(SystemMemory.FreeBytes) { }

    /// <summary>The memory that is kept for later runs.</summary>
    public long IdleBytes { get; private set; }

    /// <summary>Whether this many amplitudes can be had now.</summary>
    public bool CanHold(double amplitudes)
    {
        double bytes = amplitudes * AmplitudeBuffer.BytesPerAmplitude;
        return bytes <= AlwaysFitsBytes || bytes <= AvailableBytes();
    }

    /// <summary>Refuses, before anything is allocated, unless the amplitudes fit.</summary>
    public void Require(double amplitudes, string what, string backend, string wayOut)
    {
        if (!CanHold(amplitudes))
        {
            string needed = Spelling.Bytes(amplitudes * AmplitudeBuffer.BytesPerAmplitude);
            string available = Spelling.Bytes(AvailableBytes());
            throw new InputException($"{what} need {needed} on the {backend} backend, and {available} is free. {wayOut}");
        }
    }

    /// <summary>Rents a buffer until the loan is disposed of.</summary>
    public AmplitudeLoan Lend(long count) => new(this, Rent(count));

    /// <summary>A buffer of exactly this many amplitudes, with arbitrary contents.</summary>
    public AmplitudeBuffer Rent(long count)
    {
        lock (guard)
        {
            int index = idle.FindLastIndex(buffer => buffer.Count == count);
            if (index >= 0)
            {
                return TakeIdle(index);
            }

            MakeRoomFor(count);
        }

        return new AmplitudeBuffer(count);
    }

    public void Return(AmplitudeBuffer buffer)
    {
        lock (guard)
        {
            idle.Add(buffer);
            IdleBytes += buffer.Bytes;
        }
    }

    /// <summary>Idle buffers count as available, because <see cref="MakeRoomFor"/> gives them up.</summary>
    private double AvailableBytes()
    {
        lock (guard)
        {
            return freeBytes() + IdleBytes;
        }
    }

    /// <summary>
    /// Frees idle buffers, least recently used first, until the rest are within bounds. Those of a smaller problem may stay if
    /// there is room, so two sizes can alternate without allocating again.
    /// </summary>
    private void MakeRoomFor(long count)
    {
        if (idle.Count == 0)
        {
            return;
        }

        // A gradient rents a second buffer, perhaps before the first is written. Until then the system counts both as free.
        double stateAndCostate = 2.0 * count * AmplitudeBuffer.BytesPerAmplitude;
        double allowance = Math.Max(IdleAllowanceBytes, stateAndCostate);
        double mostIdleBytes = Math.Min(allowance, AvailableBytes() - stateAndCostate);
        while (idle.Count > 0 && IdleBytes > mostIdleBytes)
        {
            TakeIdle(0).Dispose();
        }
    }

    private AmplitudeBuffer TakeIdle(int index)
    {
        AmplitudeBuffer buffer = idle[index];
        idle.RemoveAt(index);
        IdleBytes -= buffer.Bytes;
        return buffer;
    }
}

internal readonly record struct AmplitudeLoan(AmplitudePool Pool, AmplitudeBuffer Buffer) : IDisposable
{
    public void Dispose() => Pool.Return(Buffer);
}
