namespace WindIslands.Search.Pricing;

internal delegate double PriceFunction(in Design design);

/// <summary>The energy, in MWh a year, that the search would give up to be rid of something in a design.</summary>
internal sealed record Price(Dependence DependsOn, PriceFunction Of);

/// <summary>What a figure depends on, from the cheapest to follow through a move to the dearest.</summary>
internal enum Dependence
{
    /// <summary>Which turbines there are, but not where.</summary>
    Count,
    Positions,
    Cable,
}
