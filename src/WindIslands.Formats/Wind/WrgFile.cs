using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;

namespace WindIslands.Formats.Wind;

/// <summary>
/// One WRG or RSF file. It is read twice, first for its places and then for its roses, so that those are held only
/// once.
/// </summary>
internal sealed class WrgFile
{
    private readonly WrgLine _point = new();

    public WrgFile(InputFile file)
    {
        File = file;
        var lastHadFullWidth = false;
        long? narrowedLine = null;
        foreach (var (number, line) in TextLines.OfGrid(file))
        {
            if (Positions.Count == 0 && Header is null && WrgHeader.Parse(line) is { } header)
            {
                Header = header;
                continue;
            }
            if (!_point.TryReadHead(line))
                throw NoPoint(number);
            AddPoint(number);
            narrowedLine = lastHadFullWidth && !_point.HasFullWidth ? number : null;
            lastHadFullWidth = _point.HasFullWidth;
        }
        if (narrowedLine is { } last && !file.EndsWithLineEnd())
            throw NoPoint(last);
        if (Positions.Count == 0)
            throw file.Fault("it has no points. The file may be cut off: export it again.");
    }

    /// <param name="point">Its index in <see cref="Positions"/>.</param>
    public delegate void RoseReceiver(int point, ReadOnlySpan<SectorWind> rose);

    public InputFile File { get; }

    /// <summary>Null for an RSF.</summary>
    public WrgHeader? Header { get; }

    public int Sectors { get; private set; }

    public List<Point> Positions { get; } = [];

    /// <summary>Of each point, above the ground.</summary>
    public List<double> Heights { get; } = [];

    public static bool Recognises(InputFile file)
    {
        if (!file.IsText)
            return false;
        if (Path.GetExtension(file.Name).ToLowerInvariant() is ".wrg" or ".rsf")
            return true;

        // A first point that has no label starts with blank columns.
        var lines = file.UntrimmedHead.Split('\r', '\n').Select(line => line.TrimEnd()).Where(line => line != "");
        var point = lines.ElementAtOrDefault(WrgHeader.Parse(lines.FirstOrDefault()) is null ? 0 : 1);
        return point is not null && new WrgLine().TryReadHead(point);
    }

    /// <param name="unitFactor">Metres per second in one unit of A.</param>
    public void ReadRoses(double unitFactor, RoseReceiver receive)
    {
        using var lines = TextLines.OfGrid(File).Skip(Header is null ? 0 : 1).GetEnumerator();
        FaultFactory fault = cause => File.Fault(lines.Current.Number, cause);
        for (var point = 0; point < Positions.Count; point++)
        {
            var line = lines.MoveNext() ? lines.Current.Text : "";
            var rose = _point.TryReadHead(line) ? _point.ReadRose(line, unitFactor) : [];
            if (rose.Length != Sectors)
                throw NoPoint(lines.Current.Number);
            MapData.RefuseImpossible(rose, fault);
            receive(point, rose);
        }
    }

    private void AddPoint(long line)
    {
        if (Positions.Count > 0 && _point.Sectors != Sectors)
            throw File.Fault(
                line,
                $"it is ragged: this point has {_point.Sectors} sectors and the first has {Sectors}. Export it again."
            );
        if (!ValidRanges.Height.Contains(_point.Height))
            throw File.Fault(line, $"{_point.Height} m is no height above the ground. Give one {ValidRanges.Height}.");
        Sectors = _point.Sectors;
        if ((Positions.Count + 1L) * Sectors > RoseArray.MostSectorWinds)
            throw File.Fault(MapData.TooLarge);
        Positions.Add(_point.Position);
        Heights.Add(_point.Height);
    }

    private InputException NoPoint(long line) =>
        File.Fault(
            line,
            "the line is cut off or ragged. A point of a WRG or RSF has a label, seven numbers, the number of sectors, "
                + "and three numbers for each. Export the file again."
        );
}
