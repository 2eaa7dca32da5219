namespace WindIslands.Farm.Wind;

/// <summary>A wind climate by sectors, and how those become directions.</summary>
internal sealed record WeibullRose(Sectors Sectors, SectorWind[] Winds, Spreading Spreading)
{
    private const double NegligibleTail = 1e-9;
    private const int TopSpeed = 100;

    /// <summary>In the order of a <see cref="WindTable"/>'s directions.</summary>
    public SectorWind[] ByDirection() =>
        [.. Sectors.SpreadRising(Spreading).Select(blend => SectorWind.Blended(Winds, blend))];

    /// <summary>Whole speeds, each with the probability of the metre per second around it.</summary>
    public WindTable Table()
    {
        var fastest = Winds.Where(wind => wind.Frequency > 0).Max(wind => wind.Speeds.Exceeded(NegligibleTail));
        return Table(lowestSpeed: 0, highestSpeed: (int)Math.Min(TopSpeed, fastest + 1));
    }

    public WindTable Table(int lowestSpeed, int highestSpeed)
    {
        double[] speeds = [.. Enumerable.Range(lowestSpeed, highestSpeed - lowestSpeed + 1)];
        var blends = Sectors.Spread(Spreading);
        var directions = Array.ConvertAll(blends, blend => (blend.Direction % 360 + 360) % 360);
        var rows = Array.ConvertAll(blends, blend => Array.ConvertAll(speeds, SectorWind.Blended(Winds, blend).Around));
        Array.Sort(directions, rows);
        return new(directions, speeds, rows);
    }

    /// <summary>The same wind, turned clockwise. Turn it by whole degrees to keep its sectors' shares.</summary>
    public WeibullRose Turned(double degrees) =>
        this with
        {
            Sectors = Sectors with { FirstCentre = Sectors.FirstCentre + degrees },
        };
}

/// <summary>The wind from one sector or direction: its share of the year, and its speeds.</summary>
internal readonly record struct SectorWind(double Frequency, Weibull Speeds)
{
    /// <summary>The wind from one direction of a rose. An empty sector's Weibull is never read.</summary>
    public static SectorWind Blended(ReadOnlySpan<SectorWind> rose, Blend blend)
    {
        var from = rose[blend.From];
        var to = rose[blend.To];
        var frequency = blend.Between(from.Frequency, to.Frequency) * blend.Share;
        if (from.Frequency == 0)
            return new(frequency, to.Speeds);
        if (to.Frequency == 0)
            return new(frequency, from.Speeds);
        var scale = blend.Between(from.Speeds.Scale, to.Speeds.Scale);
        return new(frequency, new(scale, blend.Between(from.Speeds.Shape, to.Speeds.Shape)));
    }

    /// <summary>The share of the year in the metre per second around a speed.</summary>
    public double Around(double speed) => Frequency > 0 ? Frequency * Speeds.Between(speed - 0.5, speed + 0.5) : 0;

    /// <summary>The same wind, faster by a factor.</summary>
    public SectorWind Scaled(double factor) => this with { Speeds = Speeds with { Scale = Speeds.Scale * factor } };
}
