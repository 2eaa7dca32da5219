using System.Runtime.CompilerServices;
using Microsoft.Data.Sqlite;
using NetTopologySuite.IO;
using SQLitePCL;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using Nts = NetTopologySuite.Geometries;

namespace WindIslands.Formats.Features;

/// <summary>One layer of features from an OGC GeoPackage, which is an SQLite database.</summary>
internal sealed class GeoPackageFile : IFeatureFormat
{
    /// <summary>SQLite passes over them for an immutable database: edits would be missed, or read half done.</summary>
    private static readonly string[] SideFiles = ["-wal", "-journal"];

    public string Name => "a GeoPackage";

    public bool Recognises(InputFile file) => file.StartsWith("SQLite format 3\0");

    public FeatureCollection Read(Source source, FeatureRole role)
    {
        var file = source.File;
        if (
            Array.Find(SideFiles, ending => new FileInfo(file.Name + ending) is { Exists: true, Length: > 0 }) is
            { } side
        )
            throw file.Fault($"the {side} file beside it shows edits that may be pending. Close it in the GIS first.");

        var (features, system) = file.OnDisk(path =>
        {
            using var database = Open(path);
            return file.Decode(Name, () =>
            {
                var layer = ChosenLayer(source, database);
                return (FeaturesOf(layer, database, file), SystemOf(layer, database, file));
            });
        });
        return new(FeatureAttributes.Apply(source, role, features), system, file.Name);
    }

    /// <summary>As immutable, since SQLite otherwise leaves a -shm and a -wal file even beside one that it only reads.</summary>
    private static SqliteConnection Open(string path)
    {
        var database = new SqliteConnection(
            $"Data Source=file:{Uri.EscapeDataString(path)}?immutable=1;Mode=ReadOnly;Pooling=False"
        );
        database.Open();
        raw.sqlite3_limit(database.Handle, raw.SQLITE_LIMIT_LENGTH, (int)Limits.DocumentBytes);
        return database;
    }

    /// <summary>
    /// A table's stored columns, or null where there is no such table. Views, virtual tables and computed columns
    /// would run what the file defines, so none is read.
    /// </summary>
    private static IEnumerable<Dictionary<string, object>>? Table(SqliteConnection database, string name)
    {
        using var query = database.CreateCommand();
        query.CommandText = """
            SELECT printf('SELECT %s FROM "%w" NOT INDEXED', group_concat(printf('"%w"', c.name)), t.name)
            FROM sqlite_master t, pragma_table_xinfo(t.name) c
            WHERE t.type = 'table' AND t.sql LIKE 'CREATE TABLE%' AND t.name = $name COLLATE NOCASE
                AND c.hidden IN (0, 3)
            GROUP BY t.name
            """;
        query.Parameters.AddWithValue("$name", name);
        return query.ExecuteScalar() is string select ? Rows(database, select) : null;
    }

    private static IEnumerable<Dictionary<string, object>> Rows(SqliteConnection database, string select)
    {
        using var query = new SqliteCommand(select, database);
        using var rows = query.ExecuteReader();
        var columns = Enumerable.Range(0, rows.FieldCount);
        while (rows.Read())
            yield return columns.ToDictionary(rows.GetName, rows.GetValue, StringComparer.OrdinalIgnoreCase);
    }

    private static Layer ChosenLayer(Source source, SqliteConnection database)
    {
        var layers = (Table(database, "gpkg_geometry_columns") ?? [])
            .Select(row => new Layer((string)row["table_name"], (string)row["column_name"], (long)row["srs_id"]))
            .ToArray();
        if (layers.Length == 0)
            throw source.File.Fault("it is an SQLite database with no GeoPackage layer of features. Export one.");

        var only = FeatureReader.ChosenLayer(source, layers, layer => layer.Table);
        source.Assume("layer", only.Table);
        return only;
    }

    private static List<Feature> FeaturesOf(Layer layer, SqliteConnection database, InputFile file)
    {
        var rows = Table(database, layer.Table)
            ?? throw file.Fault(
                $"its layer '{MessageText.Shorten(layer.Table)}' is a view, or is missing. Export it as a table."
            );
        List<Feature> features = [];
        long vertices = 0;
        long values = 0;
        try
        {
            foreach (var row in rows)
            {
                var geometry = row[layer.GeometryColumn] is byte[] blob ? GeometryOf(blob, file) : null;
                vertices += geometry?.NumPoints ?? 0;
                values += row.Count;
                if (vertices > Limits.Vertices)
                    throw file.Fault(
                        $"{Limits.Passed("vertices", Limits.Vertices)}. Clip it to the site, or simplify it."
                    );
                if (values > Limits.Values)
                    throw file.Fault($"{Limits.Passed("attribute values", Limits.Values)}. Clip it to the site.");

                var attributes = row.Where(cell => cell.Value is not byte[])
                    .Select(cell => FeatureAttributes.Of(cell.Key, cell.Value))
                    .ToArray();
                features.AddRange(NtsFeatures.Of(geometry).Select(part => part with { Attributes = attributes }));
            }
        }
        catch (SqliteException fault) when (fault.SqliteErrorCode == raw.SQLITE_TOOBIG)
        {
            throw file.Fault($"{Limits.PassedSize(Limits.DocumentBytes)} for a feature. Clip it, or simplify it.");
        }
        return features;
    }

    private static Nts.Geometry GeometryOf(byte[] blob, InputFile file)
    {
        try
        {
            var geometry = new GeoPackageGeoReader { RepairRings = true }.Read(new StackGuard(blob));
            if (!Nests(geometry, Limits.Nesting))
                return geometry;
        }
        catch (ParseException fault) when (fault.InnerException is InsufficientExecutionStackException) { }
        catch (ParseException)
        {
            throw file.Fault(
                "it holds curves or surfaces, or a damaged geometry. Export it as lines or polygons, as with "
                    + "ogr2ogr -nlt CONVERT_TO_LINEAR."
            );
        }
        throw file.Fault($"{Limits.Passed("levels of nesting", Limits.Nesting)}. Export single parts.");

        static bool Nests(Nts.Geometry geometry, int levels) =>
            geometry is Nts.GeometryCollection parts
            && (levels == 0 || parts.Geometries.Any(part => Nests(part, levels - 1)));
    }

    /// <summary>Null for the two systems that the standard calls undefined, and for that of GDAL 3.9 on.</summary>
    private static CoordinateSystem? SystemOf(Layer layer, SqliteConnection database, InputFile file)
    {
        if (layer.SystemId is 0 or -1)
            return null;
        var row = Table(database, "gpkg_spatial_ref_sys")!.First(system => (long)system["srs_id"] == layer.SystemId);
        var isEpsg = "EPSG".Equals(row["organization"] as string, StringComparison.OrdinalIgnoreCase);
        var text = isEpsg
            ? $"{CoordinateSystem.CodePrefix}{row["organization_coordsys_id"]}"
            : (string)row["definition"];

        // A system that the first version of well-known text cannot express has an extension's column.
        if (text == "undefined" && row.GetValueOrDefault("definition_12_063") is string second)
            text = second;
        var isUndefined = text == "undefined" || text.StartsWith("LOCAL_CS[\"Undefined", StringComparison.Ordinal);
        return isUndefined ? null : CrsParser.Parse(text, file.Fault);
    }

    private sealed record Layer(string Table, string GeometryColumn, long SystemId);

    /// <summary>The library recurses into collections without a limit, and reads one byte at the start of each.</summary>
    private sealed class StackGuard(byte[] blob) : MemoryStream(blob)
    {
        public override int ReadByte()
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return base.ReadByte();
        }
    }
}
