using System.Runtime.CompilerServices;

namespace WindIslands.Farm.Wind;

/// <summary>
/// Many roses in little memory. They are kept in single precision and in a WRG's units, in which its numbers are whole,
/// and so both exact and easy to compress.
/// </summary>
internal sealed class RoseArray
{
    /// <summary>The most roses times sectors: 720 MB, as of five million points with twelve sectors.</summary>
    public const long MostSectorWinds = 60_000_000;

    private const int ValuesPerSector = 3;
    private const double StoredPerFrequency = 1000;
    private const double StoredPerScale = 10;
    private const double StoredPerShape = 100;

    /// <summary>All without data, until they are set.</summary>
    public RoseArray(int count, int sectors)
    {
        Values = new float[checked(count * sectors * ValuesPerSector)];
        SectorCount = sectors;
    }

    /// <summary>By rose and sector: the frequency, A and k. A rose without data is all zeros.</summary>
    public float[] Values { get; }

    public int SectorCount { get; }

    public int Count => Values.Length / (SectorCount * ValuesPerSector);

    /// <summary>
    /// For filling the array, before it is shared. Frequencies need not add up to one. A rose has no data if it has no
    /// frequency, or no positive A and k in a sector that has one.
    /// </summary>
    public void Set(int index, ReadOnlySpan<SectorWind> rose)
    {
        var row = RowOf(index);
        var total = 0.0;
        var isValid = true;
        for (var sector = 0; sector < SectorCount; sector++)
        {
            var (frequency, (scale, shape)) = rose[sector];
            var hasSpeeds = scale > 0 && shape > 0 && double.IsFinite(scale * shape);
            isValid &= frequency == 0 || (frequency > 0 && hasSpeeds);
            total += frequency;
            row[sector * ValuesPerSector] = (float)(frequency * StoredPerFrequency);
            row[sector * ValuesPerSector + 1] = hasSpeeds ? (float)(scale * StoredPerScale) : 0;
            row[sector * ValuesPerSector + 2] = hasSpeeds ? (float)(shape * StoredPerShape) : 0;
        }
        if (!isValid || !(total > 0))
            row.Clear();
    }

    public bool HasData(int index) => TotalFrequency(RowOf(index)) > 0;

    /// <summary>Adds a share of one rose, with its frequencies normalised, to a sum.</summary>
    /// <returns>False if that rose has no data.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAddTo(Span<SectorWind> sum, int index, double weight)
    {
        var row = RowOf(index);
        var total = TotalFrequency(row);
        if (total <= 0)
            return false;
        var perFrequency = weight / total;
        var perScale = weight / StoredPerScale;
        var perShape = weight / StoredPerShape;
        for (var sector = 0; sector < sum.Length; sector++)
        {
            var (frequency, (scale, shape)) = sum[sector];
            var stored = row.Slice(sector * ValuesPerSector, ValuesPerSector);
            var speeds = new Weibull(scale + perScale * stored[1], shape + perShape * stored[2]);
            sum[sector] = new(frequency + perFrequency * stored[0], speeds);
        }
        return true;
    }

    /// <summary>
    /// An empty sector may have no A and k. This notes the share that such sectors of one rose have in a sum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddBlankShare(Span<double> blankShares, int index, double weight)
    {
        var row = RowOf(index);
        for (var sector = 0; sector < blankShares.Length; sector++)
            blankShares[sector] += row[sector * ValuesPerSector + 1] == 0 ? weight : 0;
    }

    /// <summary>Makes each sector's A and k in a sum those of the roses that have them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void LeaveOutBlanks(Span<SectorWind> sum, ReadOnlySpan<double> blankShares)
    {
        for (var sector = 0; sector < sum.Length; sector++)
        {
            var (frequency, (scale, shape)) = sum[sector];
            var knownShare = 1 - blankShares[sector];
            if (knownShare is > 0 and < 1)
                sum[sector] = new(frequency, new(scale / knownShare, shape / knownShare));
        }
    }

    /// <summary>Each sector's plain mean over the roses with data; null if none has any.</summary>
    public SectorWind[]? Mean()
    {
        var withData = Enumerable.Range(0, Count).Count(HasData);
        if (withData == 0)
            return null;
        var mean = new SectorWind[SectorCount];
        var blankShares = new double[SectorCount];
        for (var index = 0; index < Count; index++)
        {
            if (TryAddTo(mean, index, 1.0 / withData))
                AddBlankShare(blankShares, index, 1.0 / withData);
        }
        LeaveOutBlanks(mean, blankShares);
        return mean;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double TotalFrequency(ReadOnlySpan<float> row)
    {
        var total = 0.0;
        for (var i = 0; i < row.Length; i += ValuesPerSector)
            total += row[i];
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> RowOf(int index) =>
        Values.AsSpan(index * SectorCount * ValuesPerSector, SectorCount * ValuesPerSector);
}
