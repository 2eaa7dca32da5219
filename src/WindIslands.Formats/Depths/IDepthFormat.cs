using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Depths;

/// <summary>A file's depths, in its own coordinates.</summary>
/// <param name="System">Null where it names none.</param>
/// <param name="IsUpwards">Whether its values are elevations or depths, where it says.</param>
internal sealed record DepthData(DepthGrid Grid, CoordinateSystem? System, bool? IsUpwards = null)
{
    /// <summary>The metres in the unit that a table's titles name, from which x and y were converted.</summary>
    public double? TitledUnit { get; init; }

    /// <summary>For a file that is read only in part, of which the grid gives just the corners.</summary>
    public Func<Bounds, bool, DepthGrid>? Window { get; init; }

    /// <summary>At least what covers a rectangle in the file's coordinates.</summary>
    public DepthGrid Within(Bounds bounds, bool isDegrees) => Window?.Invoke(bounds, isDegrees) ?? Grid;
}

internal interface IDepthFormat : IFileFormat
{
    DepthData Read(Source source);
}
