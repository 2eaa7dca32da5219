using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Depths;

/// <summary>A file's depths, in its own coordinates.</summary>
/// <param name="System">Null where it names none.</param>
/// <param name="IsUpwards">Whether its values are elevations or depths, where it says.</param>
internal sealed record DepthData(DepthGrid Grid, CoordinateSystem? System, bool? IsUpwards = null);

internal interface IDepthFormat : IFileFormat
{
    DepthData Read(Source source);
}
