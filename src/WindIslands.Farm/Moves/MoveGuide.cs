using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wakes;
using WindIslands.Farm.Wakes.Superpositions;

namespace WindIslands.Farm.Moves;

/// <summary>
/// A quick stand-in for the exact model, which scores a move in O(N): single precision, with the wind speeds collapsed
/// into <see cref="LossCurves"/>. Every layout that counts is scored again exactly. Immutable and shared by a node.
/// </summary>
internal sealed class MoveGuide
{
    /// <summary>Wakes end where the deficit is this share of that on their axis: 3.25σ for a Gaussian.</summary>
    private const double Negligible = 0.005;

    private MoveGuide(EnergyModel exact, Point origin)
    {
        Exact = exact;
        Origin = origin;
        Compass = new(exact.Wind.FlowCases.Directions);
        Losses = new(exact);
        Cone = exact.Wake.Deficit.Cone(Losses.Source, exact.Types[0].Type.Diameter / 2, Negligible);
    }

    public EnergyModel Exact { get; }

    /// <summary>A point near the site, since UTM northings do not fit single precision.</summary>
    public Point Origin { get; }

    public Compass Compass { get; }

    public LossCurves Losses { get; }

    public WakeCone Cone { get; }

    /// <summary>Null for a model that it cannot stand in for. <see cref="ExactMoveScorer"/> serves those.</summary>
    public static MoveGuide? For(EnergyModel exact, Point origin)
    {
        var wake = exact.Wake;
        var canGuide =
            wake.AllowsGuide && exact.IsHomogeneous && wake.Superposition is RootSumSquare && !wake.NeedsTurbulence;
        return canGuide ? new(exact, origin) : null;
    }

    /// <summary>A scorer for one thread, for layouts of up to <paramref name="capacity"/> turbines.</summary>
    public MoveScorer NewScorer(int capacity, VectorWidth? width = null) =>
        (width ?? VectorWidths.Widest).Specialise(new ForLanes(this, capacity));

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
            where TTurbulence : struct, IAddedTurbulence => new GuidedMoveScorer<TDeficit, TSum, TV>(guide, capacity);
    }
}
