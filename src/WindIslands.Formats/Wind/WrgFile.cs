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
        using var lines = new LineReader(file);
        var lastHadFullWidth = false;
        while (lines.TryReadFilled(out var line))
        {
            if (Positions.Count == 0 && Header is null && WrgHeader.Parse(line) is { } header)
            {
                Header = header;
                continue;
            }
            var isPoint = _point.TryReadHead(line);
            var isCutOff = !lines.WasTerminated && lastHadFullWidth && !_point.HasFullWidth;
            if (!isPoint || isCutOff)
                throw NoPoint(lines.Number);
            AddPoint(lines.Number);
            lastHadFullWidth = _point.HasFullWidth;
        }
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

        // The head's text is trimmed, and would lose the columns of a first point that has no label.
        using var lines = new LineReader(file);
        if (!lines.TryReadFilled(out var line))
            return false;
        var hasPoint = WrgHeader.Parse(line) is null || lines.TryReadFilled(out line);
        return hasPoint && new WrgLine().TryReadHead(line);
    }

    /// <param name="unitFactor">Metres per second in one unit of A.</param>
    public void ReadRoses(double unitFactor, RoseReceiver receive)
    {
        using var lines = new LineReader(File);
        FaultFactory fault = cause => File.Fault(lines.Number, cause);
        if (Header is not null)
            lines.TryReadFilled(out _);
        for (var point = 0; point < Positions.Count; point++)
        {
            var rose =
                lines.TryReadFilled(out var line) && _point.TryReadHead(line) ? _point.ReadRose(line, unitFactor) : [];
            if (rose.Length != Sectors)
                throw NoPoint(lines.Number);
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
