using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Moves;

/// <summary>
/// A quick stand-in for the exact model, which scores a move in O(N): single precision, with the wind speeds collapsed
/// into <see cref="LossCurves"/>. Every layout that counts is scored again exactly. Immutable and shared by a node.
/// </summary>
internal sealed class MoveGuide
{
    /// <summary>Wakes end where the deficit is this share of that on their axis: 3.25σ for a Gaussian.</summary>
    private const double Negligible = 0.005;

    private MoveGuide(EnergyModel exact, Bounds site)
    {
        Exact = exact;
        Origin = site.Centre;
        Compass = new(exact.Wind.FlowCases.Directions);
        Losses = new(exact);
        var largestRadius = exact.Types.Max(type => type.Type.Diameter) / 2;
        var cones = exact.Types.Zip(Losses.Sources, (type, source) =>
            type.Wake.Deficit.Cone(source, largestRadius, Negligible)
        );
        Cone = cones.Aggregate((a, b) => a.Union(b));
        Bells = exact.Wake.Deficit.IsBell ? new(exact, Losses.Sources) : null;
        Local = exact.Wind is MappedWind wind ? new(exact, wind) : null;
        Neighbours = new(this, site);
    }

    public EnergyModel Exact { get; }

    /// <summary>A point near the site, since UTM northings do not fit single precision.</summary>
    public Point Origin { get; }

    public Compass Compass { get; }

    public LossCurves Losses { get; }

    /// <summary>One that holds the wake of every type.</summary>
    public WakeCone Cone { get; }

    /// <summary>Null for a wake that is no bell.</summary>
    public BellProfiles? Bells { get; }

    /// <summary>Null where the wind is the same all over the site.</summary>
    public LocalWeights? Local { get; }

    public NeighbourWakes Neighbours { get; }

    /// <summary>Null for a model that forgoes it. <see cref="ExactMoveScorer"/> serves those.</summary>
    /// <param name="site">Where turbines will be placed.</param>
    public static MoveGuide? For(EnergyModel exact, Bounds site) => exact.Wake.AllowsGuide ? new(exact, site) : null;

    /// <summary>A scorer for one thread, for layouts of up to <paramref name="capacity"/> turbines.</summary>
    public MoveScorer NewScorer(int capacity, VectorWidth? width = null) =>
        (width ?? VectorWidths.InUse).Specialise(new ForLanes(this, capacity));

    private sealed class ForLanes(MoveGuide guide, int capacity) : ILanesUser<float, MoveScorer>
    {
        public MoveScorer Use<TV>()
            where TV : struct, ILanes<TV, float> => guide.Exact.Wake.Specialise(new ForWake<TV>(guide, capacity));
    }

    private sealed class ForWake<TV>(MoveGuide guide, int capacity) : IWakeUser<MoveScorer>
        where TV : struct, ILanes<TV, float>
    {
        public MoveScorer Use<TDeficit, TSum, TTurbulence>()
            where TDeficit : struct, IDeficit
            where TSum : struct, ISuperposition
            where TTurbulence : struct, IAddedTurbulence
        {
            var windows = new WakeWindows<TV>(
                guide.Compass,
                guide.Cone,
                guide.Origin,
                guide.Neighbours.Near.Count + capacity
            );
            PairWakes<TV> pairs = guide.Bells is { } bells
                ? new BellPairWakes<TV>(guide, bells, windows)
                : new DeficitPairWakes<TDeficit, TSum, TV>(guide, windows);
            return guide.Exact.IsHomogeneous
                ? new GuidedMoveScorer<TSum, TTurbulence, AlikeTurbines, TV>(guide, capacity, windows, pairs)
                : new GuidedMoveScorer<TSum, TTurbulence, UnlikeTurbines, TV>(guide, capacity, windows, pairs);
        }
    }
}

/// <summary>Compiles the work for turbines that differ out of a scorer whose turbines do not.</summary>
internal interface ITurbineVariety
{
    static abstract bool Differ { get; }
}

internal readonly struct AlikeTurbines : ITurbineVariety
{
    public static bool Differ => false;
}

/// <summary>Of several types, or in wind that varies over the site.</summary>
internal readonly struct UnlikeTurbines : ITurbineVariety
{
    public static bool Differ => true;
}
