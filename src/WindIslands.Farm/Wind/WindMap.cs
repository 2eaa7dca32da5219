using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Wind;

/// <summary>Weibull roses for many places, as a flow model gives them.</summary>
internal abstract class WindMap
{
    /// <exception cref="InputException">No place has data.</exception>
    protected WindMap(Sectors sectors, RoseArray roses)
    {
        Sectors = sectors;
        Roses = roses;
        MeanRose = roses.Mean() ?? throw new InputException("wind: none of the resource's points has any data.");
    }

    public Sectors Sectors { get; }

    public RoseArray Roses { get; }

    /// <summary>Over all places and heights with data. It does not depend on any layout.</summary>
    public SectorWind[] MeanRose { get; }

    /// <summary>The rectangle in which it may have data.</summary>
    public abstract Bounds Extent { get; }

    /// <summary>The lowest and the highest of its heights above the ground.</summary>
    public abstract (double Lowest, double Highest) HeightRange { get; }

    /// <summary>Fills in a place's rose, a sector at a time.</summary>
    /// <param name="shear">The power law's exponent, by which A is taken to a height that the map lacks.</param>
    /// <returns>False where it has no data.</returns>
    public abstract bool TryGetRose(Point position, double height, double shear, Span<SectorWind> rose);

    public abstract bool HasData(Point position, double height);

    public void GetMeanRose(double height, double shear, Span<SectorWind> rose)
    {
        var (lowest, highest) = HeightRange;
        MeanRose.CopyTo(rose);
        TakeToHeight(rose, Math.Clamp(height, lowest, highest), height, shear);
    }

    protected static void TakeToHeight(Span<SectorWind> rose, double from, double to, double shear)
    {
        if (shear == 0 || from == to)
            return;
        var factor = PowerLaw.SpeedRatio(to, from, shear);
        foreach (ref var wind in rose)
            wind = wind.Scaled(factor);
    }
}
