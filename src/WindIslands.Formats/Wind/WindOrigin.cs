using System.Text.RegularExpressions;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>What a wind file says, outside its titles of columns, of where and how high its wind is.</summary>
internal static partial class WindOrigin
{
    /// <summary>Weather stations measure at this many metres.</summary>
    private const double StationHeight = 10;

    // Where the latitude stands on the first line, followed by the longitude.
    private const int LatitudeInTmy3 = 4;
    private const int LatitudeInSrw = 5;

    /// <returns>Null where they are no degrees, or the zeros that programs write for none.</returns>
    public static Point? At(double? longitude, double? latitude) =>
        (longitude, latitude) is ({ } east, { } north) and not (0, 0)
        && ValidRanges.Longitude.Contains(east)
        && ValidRanges.Latitude.Contains(north)
            ? new(east, north)
            : null;

    /// <summary>From the title of a Global Wind Atlas file.</summary>
    public static Point? OfAtlas(InputFile file) =>
        AtlasPattern().Match(file.HeadText) is { Success: true } match
            ? At(NumberStyle.Matched(match.Groups["lon"]), NumberStyle.Matched(match.Groups["lat"]))
            : null;

    public static Point? Of(WindSheet sheet)
    {
        var header = sheet.Header;
        if (header.Candidates(Quantity.Longitude) is [var lon] && header.Candidates(Quantity.Latitude) is [var lat])
            return sheet
                .SeriesRecords()
                .Select(row => At(DegreesIn(row, lon), DegreesIn(row, lat)))
                .FirstOrDefault(place => place is not null);

        var titles = sheet.Table.TitleRows();
        if (titles is [var first, ..] && (IsTmy3(header) || IsSrw(sheet, titles)))
        {
            var numbers = first.Skip(IsTmy3(header) ? LatitudeInTmy3 : LatitudeInSrw).Select(Parse).ToList();
            return At(numbers.ElementAtOrDefault(1), numbers.ElementAtOrDefault(0));
        }
        var angles = AnglePattern().Matches(string.Join('\n', titles.Select(cells => string.Join(' ', cells))));
        return At(Angle("lon"), Angle("lat"));

        double? Angle(string axis) =>
            angles.FirstOrDefault(match => match.Groups[axis].Success) is { } angle
                ? Signed(NumberStyle.Matched(angle.Groups["degrees"]), angle.Groups["negative"].Success)
                : null;

        static double? Parse(string cell) => NumberStyle.Of([cell]).Parse(cell);

        static double? DegreesIn(TableRecord row, Heading axis) => Signed(row.NumberIfPlain(axis), axis.IsWestOrSouth);

        static double? Signed(double? degrees, bool isNegative) => isNegative && degrees > 0 ? -degrees : degrees;
    }

    public static double? HeightOf(InputFile file, Header header)
    {
        if (IsTmy3(header))
            return StationHeight;
        return file.IsText && HeightPattern().Match(file.HeadText) is { Success: true } match
            ? NumberStyle.Matched(match.Groups["height"])
            : null;
    }

    /// <summary>NREL's typical meteorological year.</summary>
    private static bool IsTmy3(Header header) => header.Titles.Contains("Wspd source");

    /// <summary>SAM's has two lines of title, and a height for every column.</summary>
    private static bool IsSrw(WindSheet sheet, List<string[]> titles) =>
        titles is [[_, _, _, _, var year, ..], _]
        && NumberStyle.IsNumber(year)
        && sheet.Header.Headings.All(column => column.Text == "" || column.Height is not null);

    [GeneratedRegex(@"<coordinates>\s*(?<lon>-?[0-9]{1,3}(\.[0-9]+)?),\s*(?<lat>-?[0-9]{1,2}(\.[0-9]+)?)")]
    private static partial Regex AtlasPattern();

    /// <summary>"Lat=50.1", "Latitude = N 50.1" or "Longitude: 7.6° W", but not degrees with minutes.</summary>
    [GeneratedRegex(
        """
            \b ( (?<lat>lat(itude)?) | (?<lon>lon(g|gitude)?) ) [ :=]+ ( ([NE] | (?<negative>[SW])) [ ]? )?
            (?<degrees>-?[0-9]{1,3}[.,][0-9]+) ( [ °]* (?<negative>[SW]|south|west) \b )?
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase
    )]
    private static partial Regex AnglePattern();

    /// <summary>Vortex gives it on its first line, and windPRO's time series at the start of its second.</summary>
    [GeneratedRegex(
        """
            Hub-Height=\s*(?<height>[0-9]{1,3}(\.[0-9]+)?)
            | WindPRO[ ]time[ ]series[ ]export[^\r\n]*[\r\n]+ "? (?<height>[0-9]{1,3}([.,][0-9]+)?) [ ]?m
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase
    )]
    private static partial Regex HeightPattern();
}
