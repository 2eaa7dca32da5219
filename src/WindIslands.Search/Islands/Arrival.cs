namespace WindIslands.Search.Islands;

/// <summary>What came of migrants' reaching an island.</summary>
/// <param name="State">The receiver afterwards.</param>
/// <param name="Accepted">How many of the migrants are now in its population.</param>
/// <param name="Improved">Whether they gave it a new elite.</param>
internal sealed record Arrival(IslandState State, int Accepted, bool Improved);
