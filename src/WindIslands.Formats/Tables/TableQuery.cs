namespace WindIslands.Formats.Tables;

/// <summary>The table that a reader is looking for.</summary>
/// <param name="Accepts">Whether a header has the columns needed.</param>
/// <param name="Remedy">What the header should be, for the message if there is none.</param>
internal sealed record TableQuery(Func<Header, bool> Accepts, string Remedy)
{
    /// <summary>The keys beside the file's name by which a study can choose a quantity's column.</summary>
    public Dictionary<Quantity, string> ColumnKeys { get; init; } = [];
}
