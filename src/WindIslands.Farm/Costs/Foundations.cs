using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Costs;

/// <summary>The price of a foundation anywhere on a site.</summary>
internal sealed class Foundations
{
    private readonly FoundationCost? _cost;

    /// <summary>Null where the price is the same at any depth.</summary>
    private readonly SurfaceGrid? _depths;

    /// <exception cref="InputException">The price depends on a depth that the study does not give.</exception>
    /// <param name="subject">What a message calls it.</param>
    private Foundations(FoundationCost? cost, SurfaceGrid? depths, string subject)
    {
        _cost = cost;
        Least = Most = cost?.At(0) ?? 0;
        if (cost is null || !cost.VariesWithDepth())
            return;
        _depths = depths
            ?? throw new InputException(
                $"{subject} varies with the depth of water, and the study has none. Add site.depth."
            );
        double[] known = [.. depths.Values.Where(float.IsFinite).Select(depth => (double)depth).DefaultIfEmpty()];
        double[] knots = [.. (cost.Depths ?? []).Where(depth => depth > known.Min() && depth < known.Max())];
        Least = known.Concat(knots).Min(cost.At);
        Most = known.Concat(knots).Max(cost.At);
    }

    public bool Vary => _depths is not null;

    public double Least { get; }

    public double Most { get; }

    /// <summary>Each is worked out when it is first needed, so that a type which no turbine has needs no depths.</summary>
    public static Lazy<Foundations>[] ByType(CostBasis basis)
    {
        var common = new Lazy<Foundations>(() => new(basis.Foundation, basis.Depths, "cost.foundation: it"));
        return Array.ConvertAll(basis.Types, type =>
            type.Foundation is { } own ? new(() => new(own, basis.Depths, $"foundation: that of {type.Name}")) : common
        );
    }

    /// <summary>Where the depth is not known it is the dearest, so that no search is drawn there.</summary>
    public double At(Point position)
    {
        if (_depths is null)
            return Least;
        var depth = _depths.At(position);
        return double.IsNaN(depth) ? Most : _cost!.At(depth);
    }
}
