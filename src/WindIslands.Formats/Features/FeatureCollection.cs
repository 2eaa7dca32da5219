using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;

namespace WindIslands.Formats.Features;

/// <summary>The geometry that one file, or one key of the study, holds.</summary>
/// <param name="Features">Its points, lines and polygons.</param>
/// <param name="System">Its coordinate system, or null where it names none.</param>
/// <param name="Origin">The file, or the place in one, for messages.</param>
internal sealed record FeatureCollection(Feature[] Features, CoordinateSystem? System, string Origin)
{
    /// <summary>The same in longitude and latitude, where a table has those columns as well as x and y.</summary>
    public Feature[]? InDegrees { get; init; }

    /// <summary>The metres in the unit that a table's titles name, from which x and y were converted.</summary>
    public double? TitledUnit { get; init; }

    /// <summary>Whether the format means degrees where no system is named, as GeoJSON does.</summary>
    public bool DefaultsToDegrees { get; init; }

    public IEnumerable<Point> Vertices => Features.SelectMany(feature => feature.Vertices);

    public InputException Fault(string cause) => new($"{Origin}: {cause}");
}
