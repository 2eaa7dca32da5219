namespace WindIslands.Search.Pricing;

/// <summary>What a figure depends on, from the cheapest to follow through a move to the dearest.</summary>
internal enum Dependence
{
    /// <summary>Which turbines there are, but not where.</summary>
    Count,
    Positions,
    Cable,
}
