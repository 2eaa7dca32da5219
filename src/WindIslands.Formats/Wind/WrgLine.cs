using System.Globalization;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;

namespace WindIslands.Formats.Wind;

/// <summary>One point of a WRG or RSF file. The same object takes line after line.</summary>
internal sealed class WrgLine
{
    public const int MostSectors = 360;

    /// <summary>The columns before the first sector, and of each sector.</summary>
    private const int HeadWidth = 72;
    private const int SectorWidth = 13;

    /// <summary>
    /// x, y, elevation, height, A, k and power density, which stand between the label and the sector count.
    /// </summary>
    private const int HeadNumbers = 7;
    private const int HeightAfterX = 3;
    private const int NumbersPerSector = 3;
    private const int MostLabelWords = 8;

    // A sector's frequency is in per mille, its A in tenths and its k in hundredths.
    private const double PerFrequency = 1000;
    private const double PerScale = 10;
    private const double PerShape = 100;

    private static readonly Range XColumns = 10..20;
    private static readonly Range YColumns = 20..30;
    private static readonly Range HeightColumns = 38..43;
    private static readonly Range CountColumns = 69..72;
    private static readonly int[] SectorFieldWidths = [4, 4, 5];

    private readonly Range[] _words = new Range[MostLabelWords + HeadNumbers + 1 + NumbersPerSector * MostSectors + 1];
    private readonly SectorWind[] _rose = new SectorWind[MostSectors];

    /// <summary>Where the sectors' numbers start among the words.</summary>
    private int _firstOfSectors;

    public Point Position { get; private set; }

    public double Height { get; private set; }

    public int Sectors { get; private set; }

    /// <summary>Whether it is as long as the format's columns, which one that was cut off is not.</summary>
    public bool HasFullWidth { get; private set; }

    /// <summary>Reads the place and the sector count.</summary>
    /// <returns>False if the line is no point.</returns>
    public bool TryReadHead(ReadOnlySpan<char> line)
    {
        // Fields may touch, so columns come first. Where too wide a field has shifted them, blanks part the fields.
        var isRead = TryCutByColumns(line) || TrySplitOnBlanks(line);
        HasFullWidth = line.Length >= HeadWidth + SectorWidth * Sectors;
        return isRead
            && ValidRanges.Coordinate.Contains(Position.X)
            && ValidRanges.Coordinate.Contains(Position.Y)
            && double.IsFinite(Height);
    }

    /// <summary>The sectors of the line whose head was just read; empty if one is no number.</summary>
    public ReadOnlySpan<SectorWind> ReadRose(ReadOnlySpan<char> line, double unitFactor)
    {
        for (var sector = 0; sector < Sectors; sector++)
        {
            var first = _firstOfSectors + NumbersPerSector * sector;
            var frequency = Number(line[_words[first]]) / PerFrequency;
            var scale = Number(line[_words[first + 1]]) / PerScale * unitFactor;
            var shape = Number(line[_words[first + 2]]) / PerShape;
            if (!double.IsFinite(frequency + scale + shape))
                return [];
            _rose[sector] = new(frequency, new(scale, shape));
        }
        return _rose.AsSpan(0, Sectors);
    }

    /// <summary>
    /// NaN for anything else. Nearly all are short and whole, and are read without the general parser.
    /// </summary>
    private static double Number(ReadOnlySpan<char> field)
    {
        var digits = field.TrimStart(' ');
        var whole = 0.0;
        foreach (var letter in digits)
        {
            if (!char.IsAsciiDigit(letter))
                return double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                    ? value
                    : double.NaN;
            whole = 10 * whole + (letter - '0');
        }
        return digits.IsEmpty ? double.NaN : whole;
    }

    private bool TryCutByColumns(ReadOnlySpan<char> line)
    {
        var (sectors, surplus) = Math.DivRem(line.Length - HeadWidth, SectorWidth);
        if (surplus != 0 || sectors is < 1 or > MostSectors || Number(line[CountColumns]) != sectors)
            return false;

        var start = HeadWidth;
        for (var field = 0; field < NumbersPerSector * sectors; field++)
        {
            var end = start + SectorFieldWidths[field % NumbersPerSector];
            _words[field] = start..end;
            start = end;
        }
        _firstOfSectors = 0;
        Sectors = sectors;
        Position = new(Number(line[XColumns]), Number(line[YColumns]));
        Height = Number(line[HeightColumns]);
        return double.IsFinite(Position.X + Position.Y + Height);
    }

    /// <summary>The label may be empty or hold blanks, so the fields are counted from the right.</summary>
    private bool TrySplitOnBlanks(ReadOnlySpan<char> line)
    {
        var words = line.SplitAny(_words, " \t", StringSplitOptions.RemoveEmptyEntries);
        for (var x = 0; x <= MostLabelWords; x++)
        {
            var count = x + HeadNumbers;
            var (sectors, surplus) = Math.DivRem(words - count - 1, NumbersPerSector);
            if (surplus != 0 || sectors is < 1 or > MostSectors || Number(line[_words[count]]) != sectors)
                continue;

            _firstOfSectors = count + 1;
            Sectors = sectors;
            Position = new(Number(line[_words[x]]), Number(line[_words[x + 1]]));
            Height = Number(line[_words[x + HeightAfterX]]);
            return true;
        }
        return false;
    }
}
