using System.Text;
using WindIslands.Formats.Tables;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sites;

/// <summary>Reads a boundary, exclusions or turbine positions, from a file or from the study itself.</summary>
internal static class Drawings
{
    private static readonly Format<Func<Source, Role, Drawing>>[] Formats =
    [
        new("GeoJSON", GeoJsonFile.Recognises, GeoJsonFile.Read),
        new("KML", KmlFile.Recognises, KmlFile.Read),
        new("a shapefile", ShapeFile.Recognises, ShapeFile.Read),
        new("windIO", WindIoFile.Recognises, WindIoSite.Read),
        new("a table", TableFinder.Recognises, PointTables.Read),
    ];

    public static Drawing Read(string key, Node settings, Role role, Reading reading)
    {
        Drawing drawing;
        if (settings["file"] is null)
        {
            drawing =
                role == Role.Turbines ? WindIoSite.Positions(settings, settings["names"]) : WindIoSite.Areas(settings);
        }
        else
        {
            if (
                settings.Entries.Keys.FirstOrDefault(name => name is "circle" or "polygons" or "x" or "y") is { } inline
            )
            {
                throw settings.Fault(
                    $"both file and {inline} are given. Keep one{(role == Role.Turbines ? "" : ", or make them two items of a list")}."
                );
            }
            var source = Source.Of(key, settings, reading);
            drawing = source.Reader(Formats)(source, role);
            if (
                role == Role.Turbines
                && !ZipFile.Recognises(source.File)
                && !ShapeFile.Recognises(source.File)
                && TextEncoding.Of(source.File.Head).IsSingleByte
                && drawing.Features.Any(turbine => !Ascii.IsValid(turbine.Name))
            )
            {
                source.Warn(
                    "it is not Unicode, so its names were read as Windows-1252. If they look wrong, save it as UTF-8."
                );
            }
        }

        if (drawing.Points.Count() > Limits.Vertices)
            throw drawing.Fault($"{Limits.Passed("vertices", Limits.Vertices)}. Clip it to the site, or simplify it.");
        if (
            drawing.Points.Any(point =>
                !(Math.Abs(point.X) <= Limits.Coordinate && Math.Abs(point.Y) <= Limits.Coordinate)
            )
        )
            throw drawing.Fault(
                $"a coordinate is not a number, or is beyond ±{Limits.Coordinate:N0}. Give metres or degrees."
            );
        return drawing;
    }
}
