using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Surfaces;

/// <summary>A file's depths or heights, in its own coordinates.</summary>
/// <param name="System">Null where it names none.</param>
/// <param name="IsUpwards">Whether its values are elevations or depths, where it says.</param>
internal sealed record SurfaceData(SurfaceGrid Grid, CoordinateSystem? System, bool? IsUpwards = null)
{
    /// <summary>The metres in the unit that a table's titles name, from which x and y were converted.</summary>
    public double? TitledUnit { get; init; }

    /// <summary>For a file that is read only in part, of which the grid gives just the corners.</summary>
    public Func<Bounds, bool, SurfaceGrid>? Window { get; init; }

    /// <summary>At least what covers a rectangle in the file's coordinates.</summary>
    public SurfaceGrid Within(Bounds bounds, bool isDegrees) => Window?.Invoke(bounds, isDegrees) ?? Grid;

    /// <summary>In words.</summary>
    public string Extent()
    {
        var (least, most) = Grid.Extent;
        return $"x {least.X:0.###} to {most.X:0.###} and y {least.Y:0.###} to {most.Y:0.###}";
    }
}

internal interface ISurfaceFormat : IFileFormat
{
    SurfaceData Read(Source source, Surface surface);
}
