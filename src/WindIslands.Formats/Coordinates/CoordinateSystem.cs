namespace WindIslands.Formats.Coordinates;

/// <summary>Longitude and latitude on WGS 84, or metres in a projected system.</summary>
/// <param name="IsDegrees">Which of the two.</param>
/// <param name="Name">The projected system, as <c>EPSG:n</c> where that is known; null where it has no name.</param>
/// <param name="IsMercator">Whether its metres are true only at the equator.</param>
internal sealed record CoordinateSystem(bool IsDegrees, string? Name = null, bool IsMercator = false)
{
    private const string CodePrefix = "EPSG:";

    public static CoordinateSystem Degrees { get; } = new(IsDegrees: true);

    /// <summary>Metres in a system that has no name.</summary>
    public static CoordinateSystem Metres { get; } = new(IsDegrees: false);

    public bool HasCode => Name?.StartsWith(CodePrefix, StringComparison.Ordinal) == true;

    public static CoordinateSystem Projected(string? name, bool isMercator = false) =>
        new(IsDegrees: false, name, isMercator);

    public static string NameOf(int epsgCode) => $"{CodePrefix}{epsgCode}";

    public override string ToString()
    {
        if (IsDegrees)
            return "longitude and latitude";
        return Name is null ? "metres" : $"metres ({MessageText.Shorten(Name)})";
    }
}
