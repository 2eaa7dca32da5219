namespace WindIslands.Farm.Energy;

/// <summary>The listed pairs that wake one turbine: from First up to, but without, End.</summary>
internal readonly record struct PairRange(int First, int End);
