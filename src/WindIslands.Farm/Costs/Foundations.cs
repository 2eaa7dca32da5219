using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;

namespace WindIslands.Farm.Costs;

/// <summary>The price of a foundation anywhere on a site.</summary>
internal sealed class Foundations
{
    private readonly FoundationCost? _cost;

    /// <summary>Null where the price is the same at any depth.</summary>
    private readonly SurfaceGrid? _depths;

    /// <exception cref="InputException">The price depends on a depth that the study does not give.</exception>
    public Foundations(FoundationCost? cost, SurfaceGrid? depths)
    {
        _cost = cost;
        Least = Most = cost?.At(0) ?? 0;
        if (cost is null || !cost.VariesWithDepth())
            return;
        _depths = depths
            ?? throw new InputException(
                "cost.foundation: it varies with the depth of water, and the study has none. Add site.depth."
            );
        double[] known = [.. depths.Values.Where(float.IsFinite).Select(depth => (double)depth).DefaultIfEmpty()];
        double[] knots = [.. (cost.Depths ?? []).Where(depth => depth > known.Min() && depth < known.Max())];
        Least = known.Concat(knots).Min(cost.At);
        Most = known.Concat(knots).Max(cost.At);
    }

    public static Foundations None { get; } = new(cost: null, depths: null);

    public bool Vary => _depths is not null;

    public double Least { get; }

    public double Most { get; }

    /// <summary>Where the depth is not known it is the dearest, so that no search is drawn there.</summary>
    public double At(Point position)
    {
        if (_depths is null)
            return Least;
        var depth = _depths.At(position);
        return double.IsNaN(depth) ? Most : _cost!.At(depth);
    }
}
