using System.Text.Json;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Sections;

/// <summary>The headline layout, with the columns of layout.csv. turbines.js links it with the map.</summary>
internal static class TurbinesSection
{
    /// <summary>The style sheet leaves further rows off the paper.</summary>
    private const int MostPrinted = 200;

    /// <summary>These columns come first, in this order. Any other is headed by its key.</summary>
    private static readonly (string Key, string Heading, string? Format)[] Known =
    [
        ("name", "Name", null),
        ("aep_mwh", "MWh after wakes", "N0"),
        ("wake_loss", "Wake loss", "0.0%"),
        ("x", "x", "0.0"),
        ("y", "y", "0.0"),
        ("type", "Type", null),
        ("lon", "Longitude", "0.000000"),
        ("lat", "Latitude", "0.000000"),
        ("depth_m", "Depth, m", "0.0"),
        ("ground_m", "Ground, m", "0.0"),
        ("slope_deg", "Slope,\u00a0°", "0.0"),
        ("mean_speed", "Mean speed, m/s", "0.00"),
        ("turbulence_ratio", "Turbulence, of limit", "0.0%"),
        ("turbulence_category", "Needs category", null),
        ("night_mode", "Night mode", null),
        ("nearest_turbine", "Nearest", null),
        ("nearest_m", "Nearest, m", "N0"),
        ("foundation_cost", "Foundation's cost", "N0"),
    ];

    public static Html Of(StoredResult result)
    {
        var turbines = HandOver.Completed(result.Headline.PerTurbine, result.Layout, new(result.Study));
        Column[] columns =
        [
            .. LayoutCsv
                .ColumnsOf(turbines, result.Study.Frame)
                .Select(column => ColumnOf(column.Title, [.. turbines.Select(column.CellOf).Select(Plain)]))
                .OrderBy(column => column.Rank),
        ];
        var headings = columns.Select(column => Html.Of($"<th><button>{column.Heading}</button></th>"));
        var rows = turbines.Select((_, row) => Html.Of($"<tr>{columns.Select(column => column.Cell(row))}</tr>\n"));
        var cut = Html.If(
            turbines.Length > MostPrinted,
            $"""<p class="lead in-print">At most {MostPrinted} of the {turbines.Length:N0} are printed; layout.csv has all.</p>"""
        );
        return $"""
            <section><h2>Turbines{Html.If(result.Front.Length > 0, $" of layout 1")}</h2>{cut}
            <p class="lead on-screen scripted"><input id="find-turbine" type="search" placeholder="Find by name"
            aria-label="Find a turbine by its name">Choose a row to see it on the map, or a heading to sort.</p>
            <div id="turbine-list" class="scrolling" tabindex="0" role="region" aria-label="Turbines">
            <table class="figures"><thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table></div></section>
            """;
    }

    /// <summary>The topics' columns come back from result.json as JSON.</summary>
    private static object? Plain(object? cell) =>
        cell switch
        {
            JsonElement { ValueKind: JsonValueKind.Number } number => number.GetDouble(),
            true or JsonElement { ValueKind: JsonValueKind.True } => "yes",
            false or JsonElement { ValueKind: JsonValueKind.False } => "no",
            _ => cell,
        };

    private static Column ColumnOf(string key, object?[] values)
    {
        if (Array.FindIndex(Known, known => known.Key == key) is >= 0 and var rank)
            return new(rank, Known[rank].Heading, Known[rank].Format, values);

        var words = key.EndsWith("_m", StringComparison.Ordinal) ? $"{key[..^2]}, m" : key;
        var isWhole = values.OfType<double>().All(value => double.IsInteger(value) || Math.Abs(value) >= 100);
        var heading = char.ToUpperInvariant(words[0]) + words[1..].Replace('_', ' ');
        return new(Known.Length, heading, isWhole ? "N0" : "N2", values);
    }

    private sealed record Column(int Rank, string Heading, string? Format, object?[] Values)
    {
        public Html Cell(int row)
        {
            Html text = $"";
            text.AppendFormatted(Values[row], Format);
            return $"<td>{text}</td>";
        }
    }
}
