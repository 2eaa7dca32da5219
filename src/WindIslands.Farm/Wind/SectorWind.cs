namespace WindIslands.Farm.Wind;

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
