using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Limits;

/// <summary>
/// How the search keeps its limits. It never breaks a siting or a quota. It may pass a ceiling or a load on the way, where
/// one turbine's share of it costs more than a turbine can bring. Of two layouts that fail, the nearer wins.
/// </summary>
/// <param name="asked">The new turbines.</param>
internal sealed class Penalties(Limit[] limits, TurbineMix mix, TurbineCount asked)
{
    private readonly Ceiling[] _ceilings = [.. limits.OfType<Ceiling>()];
    private readonly Loads[] _loads = [.. limits.OfType<Loads>()];
    private readonly Verdict[] _verdicts = [.. limits.OfType<Verdict>()];

    public MoveFilter[] Filters { get; } = [.. limits.OfType<Siting>().Select(siting => siting.Allows)];

    /// <summary>The count alone keeps a quota, unless the search chooses among types that differ in it.</summary>
    public IEnumerable<TypeFilter> TypeFilters =>
        from quota in limits.OfType<Quota>()
        where mix.IsChosenBySearch() && mix.Types.Any(type => quota.PremiumOf(type) > 0)
        select FilterOf(quota);

    /// <summary>If so, a layout that was placed with no regard to them may break a limit.</summary>
    public bool HasLoads => _loads.Length > 0;

    /// <inheritdoc cref="Loads.PairsPerTrial"/>
    public int PairsPerTrial => _loads.Sum(loads => loads.PairsPerTrial);

    /// <summary>The most turbines, among those asked for, that every quota allows.</summary>
    /// <exception cref="InputException">Not even the fewest are.</exception>
    public int MostTurbines() => limits.OfType<Quota>().Select(MostWithin).Append(asked.Max).Min();

    /// <summary>A ceiling on what no move changes needs none.</summary>
    public Price[] Prices(FarmScale scale) =>
        [
            .. from ceiling in _ceilings
            where ceiling.DependsOn != Dependence.Count
            let weight = scale.OverridingMwh * scale.Counts.Max / Math.Max(ceiling.Span, FarmScale.LeastDivisor)
            select new Price(ceiling.DependsOn, (in design) => weight * Above(ceiling, design)),
        ];

    /// <summary>A scorer whose gains pay for the loads. Unlike a price, it keeps their sums from move to move.</summary>
    /// <param name="overridingMwh">More than one turbine can bring.</param>
    public MoveScorer Penalised(MoveScorer scorer, double overridingMwh) =>
        _loads.Aggregate(scorer, (inner, loads) => loads.Penalised(inner, overridingMwh * asked.Max));

    /// <summary>The same for a scorer that knows no energy, to find out whether the limits can be kept at all.</summary>
    public MoveScorer Penalised(RoomScorer scorer) =>
        _loads.Aggregate((MoveScorer)scorer, (inner, loads) => loads.AtBest.Penalised(inner, asked.Max));

    /// <summary>How far a design is from keeping the limits.</summary>
    public double Excess(in Design design)
    {
        var excess = ExcessOfLoads(design.Turbines);
        foreach (var ceiling in _ceilings)
            excess += Above(ceiling, design);
        return excess;
    }

    public double ExcessOfLoads(ReadOnlySpan<Turbine> turbines)
    {
        var excess = 0.0;
        foreach (var loads in _loads)
            excess += loads.Excess(turbines);
        return excess;
    }

    /// <summary>The quotas and ceilings for some turbines of a layout, beside its others.</summary>
    /// <param name="counts">How many they may be.</param>
    public Penalties Beside(Layout others, TurbineCount counts)
    {
        var quotas =
            from quota in limits.OfType<Quota>()
            let premium = others.Sum(turbine => quota.PremiumOf(turbine.Type))
            select quota with
            {
                LeastOf = count => quota.LeastOf(count + others.Count) + premium,
            };
        return new([.. quotas, .. _ceilings], mix, counts);
    }

    /// <summary>The quotas and ceilings, lowered to what a design has of each.</summary>
    public Penalties WithoutRoom(in Design design)
    {
        // The same amounts, added in another order, must still pass.
        const double Rounding = 1 + 1e-13;
        List<Limit> lowered = [];
        foreach (var ceiling in _ceilings)
            lowered.Add(ceiling with { Most = Math.Min(ceiling.Most, ceiling.Amount(design)) });
        var layout = Layout.Create(design.Turbines);
        foreach (var quota in limits.OfType<Quota>())
        {
            var amount = quota.LeastOf(layout.Count) + layout.Sum(turbine => quota.PremiumOf(turbine.Type));
            lowered.Add(quota with { Most = Math.Min(quota.Most, Rounding * amount) });
        }
        return new([.. lowered], mix, asked);
    }

    /// <summary>What a finished layout adds to that. A verdict has no degrees, so each that fails counts as one.</summary>
    public double ExcessOfFinished(EvaluatedLayout layout) => _verdicts.Count(verdict => !verdict.Holds(layout));

    private static double Above(Ceiling ceiling, in Design design) =>
        Math.Max(0, ceiling.Amount(design) - ceiling.Most);

    private int MostWithin(Quota quota)
    {
        var premiumOfMix = mix.Counts?.Zip(mix.Types, (count, type) => count * quota.PremiumOf(type)).Sum() ?? 0;
        return LeastOf(asked.Min) > quota.Most
            ? throw new InputException(quota.Refusal(asked.Min, LeastOf(asked.Min)))
            : Enumerable.Range(asked.Min, asked.Choices()).Last(count => LeastOf(count) <= quota.Most);

        double LeastOf(int count) => quota.LeastOf(count) + premiumOfMix;
    }

    /// <summary>A turbine must leave enough for those that the least count still lacks.</summary>
    private TypeFilter FilterOf(Quota quota) =>
        (type, others) =>
        {
            var least = quota.LeastOf(Math.Max(asked.Min, others.Length + 1)) + quota.PremiumOf(type);
            foreach (var other in others)
                least += quota.PremiumOf(other.Type);
            return least <= quota.Most;
        };
}
