using WindIslands.Farm.Energy;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Moves;

/// <summary>
/// The search's own energy model: single precision, with the wind speeds collapsed into <see cref="LossCurves"/>.
/// It only guides; every layout that counts is scored again by the exact model. Immutable and shared by a node.
/// </summary>
/// <param name="exact">The model that it stands in for.</param>
/// <param name="origin">A point near the site, since UTM northings do not fit single precision.</param>
internal sealed class MoveModel(EnergyModel exact, Point origin)
{
    /// <summary>Wakes end where the deficit is this share of that on their axis: 3.25σ for a Gaussian.</summary>
    private const double Negligible = 0.005;

    public EnergyModel Exact => exact;

    public Point Origin => origin;

    public Compass Compass { get; } = new(exact.Wind.Directions);

    public LossCurves Losses { get; } = new(exact);

    public WakeCone Cone => exact.Wake.Cone(Losses.ReferenceThrust, Negligible);

    /// <summary>A scorer for one thread, for layouts of up to <paramref name="capacity"/> turbines.</summary>
    public MoveScorer NewScorer(int capacity, VectorWidth? width = null) =>
        (width ?? VectorWidths.Widest).Specialise(new ForLanes(this, capacity));

    private sealed class ForLanes(MoveModel model, int capacity) : ILanesUser<float, MoveScorer>
    {
        public MoveScorer Use<TV>()
            where TV : struct, ILanes<TV, float> => model.Exact.Wake.Specialise(new ForWake<TV>(model, capacity));
    }

    private sealed class ForWake<TV>(MoveModel model, int capacity) : IWakeUser<TV, MoveScorer>
        where TV : struct, ILanes<TV, float>
    {
        public MoveScorer Use<TWake>(TWake wake)
            where TWake : struct, IWakeLanes<TV> => new VectorMoveScorer<TWake, TV>(model, capacity, wake);
    }
}
