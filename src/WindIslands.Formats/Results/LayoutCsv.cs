using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Results;

/// <summary>A layout in the user's own coordinates, for spreadsheets.</summary>
internal static class LayoutCsv
{
    public static string Text(TurbineEntry[] turbines) =>
        turbines.Any(turbine => turbine.Lon is not null)
            ? CsvText.Of("x,y,lon,lat,aep_mwh,wake_loss,name", turbines.Select(CellsWithDegrees))
            : CsvText.Of("x,y,aep_mwh,wake_loss,name", turbines.Select(Cells));

    public static TurbineEntry[] Read(string path) => StoredFile.ReadRows(path, row => new TurbineEntry
        {
            X = row.GetField<double>("x"),
            Y = row.GetField<double>("y"),
            Lon = row.TryGetField<double>("lon", out var lon) ? lon : null,
            Lat = row.TryGetField<double>("lat", out var lat) ? lat : null,
            AepMwh = row.GetField<double>("aep_mwh"),
            WakeLoss = row.GetField<double>("wake_loss"),
            Name = FormulaGuard.Remove(row.GetField("name")!),
        });

    private static object?[] Cells(TurbineEntry turbine) =>
        [turbine.X, turbine.Y, turbine.AepMwh, turbine.WakeLoss, turbine.Name];

    private static object?[] CellsWithDegrees(TurbineEntry turbine) =>
        [turbine.X, turbine.Y, turbine.Lon, turbine.Lat, turbine.AepMwh, turbine.WakeLoss, turbine.Name];
}
