namespace WindIslands.Farm.Costs;

/// <summary>A project's capital by what it buys, and what it costs to run.</summary>
/// <param name="Yearly">The running costs of one year, which are no part of the capital.</param>
internal sealed record CostParts(double Fixed, double Turbines, double Foundations, double Cables, double Yearly);
