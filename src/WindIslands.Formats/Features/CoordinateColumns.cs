using System.Text.RegularExpressions;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Features;

/// <summary>A table's pair of columns that give a position: x and y, or longitude and latitude.</summary>
internal sealed partial class CoordinateColumns
{
    private readonly Heading _east;
    private readonly Heading _north;

    public CoordinateColumns(Source source, Header header, Quantity east, Quantity north)
    {
        _east = header.Column(east);
        _north = header.Column(north);
        var telling = _east.Unit is null ? _north : _east;
        if (_north.Unit is not null && _north.Unit != telling.Unit)
            throw source.File.Fault($"'{_east.Text}' and '{_north.Text}' are in different units. Give both in one.");

        var isDegrees = telling.Unit == "degrees";
        if (!isDegrees && telling.Unit is not null)
            Unit = Lengths.MetresPerUnit(telling)
                ?? throw source.File.Fault($"its coordinates are in {telling.Unit}, not in metres. Convert them.");
        if (Unit is not (null or 1))
            source.Assume("unit", $"'{telling.Text}' is converted to the site's unit, which results are in");

        var named = (isDegrees ? DatumPattern().Match(_east.Text) : Match.Empty) is { Success: true } datum
            ? new CoordinateSystem(IsDegrees: true, datum.Value, Datum.Named(datum.Value))
            : null;
        if (CodePattern().Match(_east.Text) is { Success: true } code)
            named = CrsParser.Parse($"{CoordinateSystem.CodePrefix}{code.Groups[1]}", source.File.Fault);
        System = isDegrees
            ? (named is { IsDegrees: true } ? named : CoordinateSystem.PlainDegrees)
            : named ?? (Unit is null ? null : CoordinateSystem.Metres);
    }

    /// <summary>Null where the titles do not tell.</summary>
    public CoordinateSystem? System { get; }

    /// <summary>The metres in the unit of x and y, where the titles name one.</summary>
    public double? Unit { get; }

    public Point PositionIn(TableRecord record)
    {
        if (System is { IsDegrees: true })
            return new(
                Angle(record, _east, "EW", ValidRanges.Longitude),
                Angle(record, _north, "NS", ValidRanges.Latitude)
            );
        return new Point(record.Number(_east, ValidRanges.Coordinate), record.Number(_north, ValidRanges.Coordinate))
            * (Unit ?? 1);
    }

    private static double Angle(TableRecord record, Heading column, string hemispheres, ValueRange range)
    {
        var text = record.Text(column);
        var isPlain = record.IsShifted || NumberStyle.IsNumber(text);
        var degrees = isPlain ? null : AngleText.Degrees(FormulaGuard.Remove(text), hemispheres, column.IsWestOrSouth);
        return degrees is { } angle && range.Contains(angle) ? angle : record.Number(column, range);
    }

    [GeneratedRegex("EPSG[ :_]*([0-9]{4,6})", RegexOptions.IgnoreCase)]
    private static partial Regex CodePattern();

    [GeneratedRegex("ED ?50|NAD ?27|OSGB ?36|DHDN|Pulkovo( ?19[0-9]{2})?|Tokyo|AGD ?(66|84)", RegexOptions.IgnoreCase)]
    private static partial Regex DatumPattern();
}
