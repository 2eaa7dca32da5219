using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Turbines;

/// <summary>Finds the air density that a table's curves are for.</summary>
internal static class CurveDensity
{
    private static readonly string[] ColumnNames =
    [
        "density",
        "airdensity",
        "rho",
        "ρ",
        "luftdichte",
        "densitykg",
        "airdensitykg",
    ];

    /// <summary>Of columns that are each for a density, the nearest.</summary>
    public static Heading Column(Header header, Quantity quantity, double? wanted)
    {
        var candidates = header.Candidates(quantity);
        if (candidates.Any(column => OwnOf(column) is null))
            return header.Column(quantity);
        var nearest = candidates.Select(OwnOf).MinBy(own => Math.Abs(own!.Value - (wanted ?? AirDensity.Standard)));
        return header.Column(quantity, Array.FindAll(candidates, column => OwnOf(column) == nearest));
    }

    /// <summary>
    /// By the study, the power's own title, a column of densities or the titles above; else the standard.
    /// </summary>
    public static double Of(Source source, Table table, Heading power)
    {
        if ((source.Settings[AirDensity.CurveKey]?.Number() ?? OwnOf(power)) is { } known)
            return known;

        var told = table.Header.Headings.FirstOrDefault(column => ColumnNames.Contains(column.Name)) is { } densities
            ? table.Records().Select(record => record.NumberIfPlain(densities)).OfType<double>()
            : table
                .TitleRows()
                .Select(row => string.Join(' ', row))
                .Concat(table.Header.Headings.SelectMany(column => column.Texts))
                .SelectMany(DensityNote.In);
        var all = told.Where(AirDensity.Range.Contains).Distinct().ToList();
        if (all.Count > 1)
            source.Refuse(
                $"it names the air densities {MessageText.Shorten(string.Join(", ", all))}. Say which "
                    + "its curves are for "
                    + $"with {source.Key}.{AirDensity.CurveKey}, or keep the rows of one with {source.Key}.where.",
                AirDensity.CurveKey,
                $"{all[0]}"
            );
        return all is [var only] ? only : AirDensity.Standard;
    }

    private static double? OwnOf(Heading column) =>
        column
            .Remarks.Select(remark => remark.Text)
            .Prepend(column.Text)
            .SelectMany(DensityNote.In)
            .Where(AirDensity.Range.Contains)
            .Cast<double?>()
            .FirstOrDefault();
}
