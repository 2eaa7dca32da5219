namespace WindIslands.Search.Islands;

/// <summary>Where an island sits. It keeps its number when the ring grows, and new islands sit between the old.</summary>
/// <param name="Place">Along the ring, from zero.</param>
/// <param name="Islands">In the whole ring.</param>
/// <param name="Previous">The number of the island at the place before.</param>
/// <param name="Next">That of the island at the place after.</param>
internal sealed record RingSeat(int Place, int Islands, int Previous, int Next)
{
    /// <summary>On a ring that has not grown, where an island's place is its number.</summary>
    public static RingSeat Of(int island, int islands) =>
        new(island, islands, Previous: (island + islands - 1) % islands, Next: (island + 1) % islands);
}
