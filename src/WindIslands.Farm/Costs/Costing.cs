namespace WindIslands.Farm.Costs;

/// <summary>What a design takes to build and to run.</summary>
/// <param name="Cost">Zero where the study has no cost model.</param>
/// <param name="CableMetres">In the search, zero unless something depends on it.</param>
internal readonly record struct Costing(double Cost, double CableMetres, Finances Finances = default);
