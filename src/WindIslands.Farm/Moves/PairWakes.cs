using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;

namespace WindIslands.Farm.Moves;

/// <summary>
/// Works out the wakes between one turbine and the others, for a batch of entries from <see cref="WakeWindows{TV}"/>
/// at a time. Each is a term of the superposition, with a lane for each direction.
/// </summary>
internal abstract class PairWakes<TV>
    where TV : struct, ILanes<TV, float>
{
    /// <summary>Entries at a time, few enough for their scratch to stay in the first-level cache.</summary>
    public const int BatchSize = 64;

    private readonly LaneBuffer<float> _receivedOfOtherTypes;
    private readonly bool _hasTypes;

    protected PairWakes(MoveGuide guide, WakeWindows<TV> windows)
    {
        var compass = guide.Compass;
        Windows = windows;
        ConeHalfWidth = TV.Of(guide.Cone.HalfWidth);
        ConeSlope = TV.Of(guide.Cone.Slope);
        _hasTypes = guide.Exact.Types.Length > 1;
        Cast = new(BatchSize * TV.Count);
        _receivedOfOtherTypes = new(BatchSize * TV.Count);
        DownwindEast = new(compass.Count);
        DownwindNorth = new(compass.Count);
        compass.DownwindEast.CopyTo(DownwindEast.Slice(0, compass.Count));
        compass.DownwindNorth.CopyTo(DownwindNorth.Slice(0, compass.Count));
    }

    /// <summary>By entry and lane: the turbine's wake at the other.</summary>
    public LaneBuffer<float> Cast { get; }

    /// <summary>
    /// The other's wake at the turbine, in the opposite directions. With one type these are the same.
    /// </summary>
    public LaneBuffer<float> Received => TypesDiffer ? _receivedOfOtherTypes : Cast;

    protected WakeWindows<TV> Windows { get; }

    protected TV ConeHalfWidth { get; }

    protected TV ConeSlope { get; }

    /// <summary>Whether any of the others, as last prepared, has another type than the turbine.</summary>
    protected bool TypesDiffer { get; private set; }

    /// <summary>By direction.</summary>
    protected LaneBuffer<float> DownwindEast { get; }

    protected LaneBuffer<float> DownwindNorth { get; }

    /// <summary>Call it once the windows are listed, and before their batches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prepare(int type, ReadOnlySpan<Turbine> others)
    {
        var differ = false;
        for (var other = 0; _hasTypes && !differ && other < others.Length; other++)
            differ = others[other].Type != type;
        TypesDiffer = differ;
        PrepareTypes(type, others);
    }

    public abstract void Find(ReadOnlySpan<int> batch);

    protected abstract void PrepareTypes(int type, ReadOnlySpan<Turbine> others);
}
