using NetTopologySuite.IO;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using static WindIslands.Formats.Tables.Quantity;
using Nts = NetTopologySuite.Geometries;

namespace WindIslands.Formats.Features;

/// <summary>Turbine positions, vertices or well-known text, from a text table or a workbook.</summary>
internal sealed class TabularFeatures : IFeatureFormat
{
    public string Name => TableFinder.FormatName;

    public bool Recognises(InputFile file) => TableFinder.Recognises(file);

    public FeatureCollection Read(Source source, FeatureRole role)
    {
        var table = TableFinder.Find(source, QueryFor(source));
        var fields = new FeatureFields(source, role, table.Header);
        var collection = IsOfWellKnownText(table, role)
            ? ReadWellKnownText(source, table, fields)
            : ReadCoordinates(source, role, table, fields);
        fields.Unread.Check();
        return collection;
    }

    private static TableQuery QueryFor(Source source) =>
        new(
            header => HasCoordinates(header) || header.Has(Wkt),
            $"Head the columns x and y, or lon and lat, or name them with {source.Key}.columns."
        )
        {
            BareTitles = [X.Label, Y.Label],
        };

    /// <summary>A row with "55.81 N" and "7.64 E" is no header of a northing and an easting.</summary>
    private static bool HasCoordinates(Header header) =>
        (header.Has(X, Y) && !header.Candidates(Y).All(column => AngleText.IsSurelyLatitude(column.Text)))
        || header.Has(Longitude, Latitude);

    /// <summary>Beside an area's geometry, x and y give only its middle.</summary>
    private static bool IsOfWellKnownText(Table table, FeatureRole role)
    {
        if (table.Header.Candidates(Wkt) is not [var column, ..])
            return false;
        return !HasCoordinates(table.Header)
            || (!role.IsOfPoints() && table.Records().First().Text(column).Contains('('));
    }

    private static FeatureCollection ReadCoordinates(Source source, FeatureRole role, Table table, FeatureFields fields)
    {
        var header = table.Header;
        var isGeographicChosen = header.IsChosen(Longitude) && !header.IsChosen(X);
        var planar = header.Has(X, Y) && !isGeographicChosen ? new CoordinateColumns(source, header, X, Y) : null;
        var geographic =
            header.Has(Longitude, Latitude) && !header.IsChosen(X)
                ? new CoordinateColumns(source, header, Longitude, Latitude)
                : null;
        var main = planar ?? geographic!;
        return new(FeaturesBy(main), main.System, source.File.Name)
        {
            InDegrees =
                geographic?.System!.IsSameAs(CoordinateSystem.Degrees) != true || main.System is { IsDegrees: true }
                    ? null
                    : FeaturesBy(geographic),
            TitledUnit = main.Unit,
        };

        Feature[] FeaturesBy(CoordinateColumns columns)
        {
            if (role.IsOfPoints())
            {
                if (header.Candidates(Quantity.Name) is [var names, ..])
                    source.Assume("columns", $"name from '{names.Text}'");
                return [.. table.Records().Select(PointOf)];
            }

            var parcels = header.Candidates(Parcel);
            if (parcels.Length > 0)
                source.Assume("columns", $"parcel from {MessageText.Quoted(parcels.Select(column => column.Text))}");
            Vertex[] vertices =
            [
                .. table
                    .Records()
                    .Select(record => new Vertex(
                        PointOf(record),
                        parcels.Length == 0 ? null : string.Join(' ', parcels.Select(record.Text))
                    )),
            ];
            return new VertexChains(source, role, fields.HasSetback).Connect(vertices);

            Feature PointOf(TableRecord record) => Described(Feature.At(columns.PositionIn(record)), record, fields);
        }
    }

    private static FeatureCollection ReadWellKnownText(Source source, Table table, FeatureFields fields)
    {
        var column = table.Header.Column(Wkt);
        var reader = new WKTReader { IsStrict = false };
        List<Feature> features = [];
        foreach (var record in table.Records().Where(record => record.Text(column) != ""))
        {
            features.AddRange(
                NtsFeatures.Of(GeometryIn(record, column, reader)).Select(part => Described(part, record, fields))
            );
            if (features.Count > Limits.Vertices)
                throw source.File.Fault($"{Limits.Passed("features", Limits.Vertices)}. Clip it to the site.");
        }
        return new([.. features], System: null, source.File.Name);
    }

    private static Nts.Geometry GeometryIn(TableRecord record, Heading column, WKTReader reader)
    {
        var text = record.Text(column);

        // The library goes one call deeper for each collection within another.
        if (text.ToUpperInvariant().AsSpan().Count("COLLECTION") > Limits.Nesting)
            throw record.Fault($"{Limits.Passed("collections in a geometry", Limits.Nesting)}. Export single parts.");
        try
        {
            return reader.Read(text);
        }
        catch (Exception fault) when (fault is ParseException or ArgumentException or FormatException or IOException)
        {
            throw record.Fault(
                $"'{MessageText.Shorten(text)}' under '{column.Text}' is no point, line or polygon in well-known text. "
                    + "Export it again, without curves."
            );
        }
    }

    private static Feature Described(Feature feature, TableRecord record, FeatureFields fields) =>
        fields.Describe(feature, column => FormulaGuard.Remove(record.Text(column)), record.NumberIfPlain);
}
