using WindIslands.Farm.Sites;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Writing;

namespace WindIslands.Formats.Results;

/// <summary>A layout in the user's own coordinates, for spreadsheets.</summary>
internal static class LayoutCsv
{
    public static string Text(TurbineEntry[] turbines, CoordinateFrame frame)
    {
        var columns = ColumnsOf(turbines, frame);
        var header = string.Join(',', columns.Select(column => column.Title));
        return CsvText.Of(
            header,
            turbines.Select(turbine => columns.Select(column => column.CellOf(turbine)).ToArray())
        );
    }

    public static List<Column> ColumnsOf(TurbineEntry[] turbines, CoordinateFrame frame)
    {
        List<Column> columns =
        [
            new("x", turbine => turbine.X),
            new("y", turbine => turbine.Y),
            new("aep_mwh", turbine => turbine.AepMwh),
            new("wake_loss", turbine => turbine.WakeLoss),
            new("name", turbine => turbine.Name),
        ];
        if (turbines.Any(turbine => turbine.Type is not null))
            columns.Add(new("type", turbine => turbine.Type));

        // Scripts count columns, so degrees come early only on a site that came in them.
        if (turbines.Any(turbine => turbine.Lon is not null))
            columns.InsertRange(
                frame.Longitude is null ? columns.Count : 2,
                [new("lon", turbine => turbine.Lon), new("lat", turbine => turbine.Lat)]
            );
        foreach (var key in turbines[0].Columns?.Keys.AsEnumerable() ?? [])
            columns.Add(new(key, turbine => turbine.Columns![key]));
        return columns;
    }

    public static TurbineEntry[] Read(string path) => StoredFile.ReadRows(path, row => new TurbineEntry
        {
            X = row.GetField<double>("x"),
            Y = row.GetField<double>("y"),
            Lon = row.TryGetField<double>("lon", out var lon) ? lon : null,
            Lat = row.TryGetField<double>("lat", out var lat) ? lat : null,
            AepMwh = row.GetField<double>("aep_mwh"),
            WakeLoss = row.GetField<double>("wake_loss"),
            Name = FormulaGuard.Remove(row.GetField("name")!),
            Type = row.TryGetField<string>("type", out var type) ? FormulaGuard.Remove(type!) : null,
        });

    public sealed record Column(string Title, Func<TurbineEntry, object?> CellOf);
}
