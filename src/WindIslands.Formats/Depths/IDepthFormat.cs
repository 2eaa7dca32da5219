using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Depths;

/// <summary>A file's depths, in its own coordinates.</summary>
/// <param name="System">Null where it names none.</param>
/// <param name="IsElevation">Whether it says that its values rise upwards.</param>
internal sealed record DepthData(DepthGrid Grid, CoordinateSystem? System, bool IsElevation = false)
{
    /// <summary>For a file that is read only in part, of which the grid gives just the corners.</summary>
    public Func<Bounds, bool, DepthGrid>? Window { get; init; }

    /// <summary>At least what covers a rectangle in the file's coordinates.</summary>
    public DepthGrid Within(Bounds bounds, bool isDegrees) => Window?.Invoke(bounds, isDegrees) ?? Grid;
}

internal interface IDepthFormat : IFileFormat
{
    DepthData Read(Source source);
}
