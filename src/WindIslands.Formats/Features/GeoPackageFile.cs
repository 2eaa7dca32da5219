using System.Globalization;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features.Sqlite;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Features;

/// <summary>One layer of features from an OGC GeoPackage, which is an SQLite database.</summary>
internal sealed class GeoPackageFile : IFeatureFormat
{
    public string Name => "a GeoPackage";

    public bool Recognises(InputFile file) => file.StartsWith(SqliteDatabase.Signature);

    public FeatureCollection Read(Source source, FeatureRole role)
    {
        var file = source.File;
        if (new FileInfo($"{file.Name}-wal") is { Exists: true, Length: > 0 })
            throw file.Fault("its latest edits may still be in the -wal file beside it. Close it in the GIS first.");

        var (features, system) = file.Decode(Name, () =>
        {
            using var stream = file.Open();
            var database = new SqliteDatabase(stream);
            var layer = ChosenLayer(source, database);
            return (FeaturesOf(layer, database, file), SystemOf(layer, database, file));
        });
        return new(FeatureAttributes.Apply(source, role, features), system, file.Name);
    }

    private static Layer ChosenLayer(Source source, SqliteDatabase database)
    {
        var layers = (database.Table("gpkg_geometry_columns") ?? [])
            .Select(row => new Layer((string)row["table_name"]!, (string)row["column_name"]!, (long)row["srs_id"]!))
            .ToList();
        if (layers.Count == 0)
            throw source.File.Fault("it is an SQLite database with no GeoPackage layer of features. Export one.");

        var wanted = source.Settings["layer"]?.Text;
        if (layers.FindAll(layer => wanted is null || layer.Table == wanted) is not [var only])
        {
            var names = MessageText.Quoted(layers.Select(layer => layer.Table));
            throw source.File.Fault($"it holds the layers {names}. Choose one with {source.Key}.layer.");
        }
        source.Assume("layer", only.Table);
        return only;
    }

    private static List<Feature> FeaturesOf(Layer layer, SqliteDatabase database, InputFile file)
    {
        var rows = database.Table(layer.Table)
            ?? throw file.Fault(
                $"its layer '{MessageText.Shorten(layer.Table)}' is a view, or is missing. Export it as a table."
            );
        List<Feature> features = [];
        long vertices = 0;
        long values = 0;
        foreach (var row in rows)
        {
            var parts = row[layer.GeometryColumn] is byte[] blob ? new GeoPackageGeometry(blob, file.Fault).Read() : [];
            vertices += parts.Sum(part => Math.Max(1, part.Vertices.Count()));
            values += row.Count;
            if (vertices > Limits.Vertices)
                throw file.Fault($"{Limits.Passed("vertices", Limits.Vertices)}. Clip it to the site, or simplify it.");
            if (values > Limits.Values)
                throw file.Fault($"{Limits.Passed("attribute values", Limits.Values)}. Clip it to the site.");

            KeyValuePair<string, string>[] attributes =
            [
                .. row.Where(cell => cell.Value is not byte[])
                    .Select(cell =>
                        KeyValuePair.Create(cell.Key, Convert.ToString(cell.Value, CultureInfo.InvariantCulture) ?? "")
                    ),
            ];
            features.AddRange(parts.Select(part => part with { Attributes = attributes }));
        }
        return features;
    }

    /// <summary>Null for the two systems that the standard calls undefined, and for that of GDAL 3.9 on.</summary>
    private static CoordinateSystem? SystemOf(Layer layer, SqliteDatabase database, InputFile file)
    {
        if (layer.SystemId is 0 or -1)
            return null;
        var row = database.Table("gpkg_spatial_ref_sys")!.First(system => (long)system["srs_id"]! == layer.SystemId);
        var isEpsg = "EPSG".Equals(row["organization"] as string, StringComparison.OrdinalIgnoreCase);
        var text = isEpsg
            ? $"{CoordinateSystem.CodePrefix}{row["organization_coordsys_id"]}"
            : (string)row["definition"]!;
        var isUndefined = text == "undefined" || text.StartsWith("LOCAL_CS[\"Undefined", StringComparison.Ordinal);
        return isUndefined ? null : CrsParser.Parse(text, file.Fault);
    }

    private sealed record Layer(string Table, string GeometryColumn, long SystemId);
}
