using WindIslands.Farm.Fatigue;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Limits;

/// <summary>The loads that turbines put on each other by the turbulence of their wakes.</summary>
internal sealed record PairLoads : Loads
{
    /// <summary>
    /// A wake ends sharply, in length and in width. The search takes it as this many metres larger, so that a layout
    /// still keeps its limits when its coordinates are rounded.
    /// </summary>
    public const double MarginMetres = 0.3;

    private readonly Func<Layout, double> _excess;

    /// <param name="excess">Of some new turbines, by the exact rule.</param>
    public PairLoads(Study study, EffectiveTurbulence model, Func<Layout, double> excess)
    {
        _excess = excess;
        Counts = study.NewTurbines()!;
        Reaches = Array.ConvertAll(model.Types, type => EffectiveTurbulence.ReachInDiameters * type.Diameter);
        var (standing, site) = (study.Standing(), study.Site.Extent() ?? study.Resource?.Map.Extent ?? default);
        int[] used = [.. study.PlacedMix().Types.Union(standing.Select(turbine => turbine.Type))];
        Reach = used.Max(type => Reaches[type]) + MarginMetres;

        // Those that a new turbine can reach, and those that reach them.
        Standing = [.. standing.Where(turbine => site.DistanceTo(turbine.Position) < 2 * Reach)];
        Tables =
        [
            .. model.Types.Select(
                (type, index) => type.Class is not null && used.Contains(index) ? new FatigueTable(model, type) : null
            ),
        ];
    }

    /// <summary>The metres beyond which a turbine loads no other.</summary>
    public double Reach { get; }

    /// <summary>By type, the metres that its wake reaches.</summary>
    public double[] Reaches { get; }

    /// <summary>Of the new turbines.</summary>
    public TurbineCount Counts { get; }

    /// <summary>The turbines that the search does not move. One that is over already may get no more.</summary>
    public Layout Standing { get; }

    /// <summary>By type; null where it has no limit.</summary>
    public FatigueTable?[] Tables { get; }

    public override double Excess(ReadOnlySpan<Turbine> turbines) => _excess(Layout.Create(turbines));

    public override MoveScorer Penalised(MoveScorer scorer, double weight) => new PairPenalty(scorer, this, weight);
}
