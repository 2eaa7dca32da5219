namespace WindIslands.Formats.Tables;

/// <summary>The table that a reader is looking for.</summary>
/// <param name="Accepts">Whether a header has the columns needed.</param>
/// <param name="Remedy">What the header should be, for the message if there is none.</param>
internal sealed record TableQuery(Func<Header, bool> Accepts, string Remedy)
{
    /// <summary>The keys beside the file's name that choose a quantity's column, as <c>columns</c> does.</summary>
    public Dictionary<Quantity, string> ColumnKeys { get; init; } = [];

    /// <summary>The key that names a quantity's unit, where it has one of its own, and the usual unit.</summary>
    public Dictionary<Quantity, (string Key, string Usual)> UnitKeys { get; init; } = [];

    /// <summary>The titles to assume for a file with no header and just so many columns, all of numbers.</summary>
    public string[] BareTitles { get; init; } = [];

    /// <summary>Whether a row of nothing but numbers may be the header, as in a matrix.</summary>
    public bool TitlesMayBeNumbers { get; init; }

    /// <summary>Whether several such lists of places, one below the other, can only mean their union.</summary>
    public bool MayBeJoined { get; init; }

    /// <summary>Whether its rows may hold only names, so that a number among their words is no sign of a column.</summary>
    public bool MayHoldOnlyNames { get; init; }
}
