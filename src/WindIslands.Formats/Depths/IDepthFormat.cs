using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Depths;

/// <summary>A file's depths, in its own coordinates.</summary>
/// <param name="System">Null where it names none.</param>
/// <param name="IsElevation">Whether it says that its values rise upwards.</param>
internal sealed record DepthData(DepthGrid Grid, CoordinateSystem? System, bool IsElevation = false);

internal interface IDepthFormat : IFileFormat
{
    DepthData Read(Source source);
}
