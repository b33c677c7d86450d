namespace QuantumRail.Tests;

/// <summary>The large buffers here are never written, so they take address space and no memory.</summary>
public class AmplitudePoolTests
{
    private const long Mebibyte = 1 << 20;
    private const long AmplitudesInMebibyte = Mebibyte / AmplitudeBuffer.BytesPerAmplitude;

    private static AmplitudePool RoomyPool() => new(() => double.PositiveInfinity);

    [Theory]
    [InlineData(8, 12)]
    [InlineData(12, 8)]
    [InlineData(24, 25)]
    [InlineData(25, 10)]
    public void TwoSizesAlternateWithoutAllocatingAgain(int firstQubits, int secondQubits)
    {
        AmplitudePool pool = RoomyPool();
        AmplitudeBuffer[] UseBoth() => [Use(pool, 1L << firstQubits), Use(pool, 1L << secondQubits)];

        // A large buffer is given up once, when the small size first comes.
        UseBoth();
        AmplitudeBuffer[] settled = UseBoth();
        Assert.Equal(settled, UseBoth());
        Assert.Equal(settled, UseBoth());
        Assert.All(settled, buffer => Assert.False(buffer.IsClosed));
    }

    [Fact]
    public void ABufferIsRentedToOneUserAtATime()
    {
        AmplitudePool pool = RoomyPool();
        AmplitudeBuffer returned = Use(pool, 64);
        Assert.Same(returned, pool.Rent(64));
        Assert.Equal(0, pool.IdleBytes);
        Assert.NotSame(returned, pool.Rent(64));
    }

    [Fact]
    public void ManySizesStayWithinTheBoundAndTheOldestGoFirst()
    {
        AmplitudePool pool = RoomyPool();
        var used = new List<AmplitudeBuffer>();
        for (int mebibytes = 41; mebibytes <= 60; mebibytes++)
        {
            used.Add(Use(pool, mebibytes * AmplitudesInMebibyte));
        }

        // Beside the newest, those of 56 to 59 MiB fit in 256 MiB.
        Assert.All(used[..^5], buffer => Assert.True(buffer.IsClosed));
        Assert.All(used[^5..], buffer => Assert.False(buffer.IsClosed));
        Assert.Equal(used[^5..].Sum(buffer => buffer.Bytes), pool.IdleBytes);
    }

    [Fact]
    public void IdleBuffersCountAsFreeAndAreFreedWhenTheRoomIsNeeded()
    {
        var pool = new AmplitudePool(() => 50 * Mebibyte);
        const long Wanted = 120 * AmplitudesInMebibyte;
        Assert.False(pool.CanHold(Wanted));

        AmplitudeBuffer idle = Use(pool, 100 * AmplitudesInMebibyte);
        Assert.True(pool.CanHold(Wanted));

        using AmplitudeBuffer rented = pool.Rent(Wanted);
        Assert.True(idle.IsClosed);
        Assert.Equal(0, pool.IdleBytes);
    }

    [Fact]
    public void ASpanMustLieWithinALiveBuffer()
    {
        const int Room = 64 + AmplitudeBuffer.Skew;
        var buffer = new AmplitudeBuffer(64);
        buffer.Real(0, Room).Fill(1);
        buffer.Imaginary(0, Room).Fill(2);
        Assert.Equal(1, buffer.Real(Room - 1, 1)[0]);
        Assert.Equal(2, buffer.Imaginary(0, 1)[0]);
        Assert.Throws<ArgumentOutOfRangeException>(() => buffer.Real(-1, 1).Clear());
        Assert.Throws<ArgumentOutOfRangeException>(() => buffer.Imaginary(1, Room).Clear());

        buffer.Dispose();
        Assert.Throws<ObjectDisposedException>(() => buffer.Real(0, 1).Clear());
    }

    private static AmplitudeBuffer Use(AmplitudePool pool, long amplitudes)
    {
        AmplitudeBuffer buffer = pool.Rent(amplitudes);
        pool.Return(buffer);
        return buffer;
    }
}
