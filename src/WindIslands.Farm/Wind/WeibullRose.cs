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
        return WindTable.Of(Sectors.Spread(Spreading).SelectMany(CasesOf));

        IEnumerable<(double, double, double)> CasesOf(Blend blend)
        {
            var wind = SectorWind.Blended(Winds, blend);
            for (var speed = lowestSpeed; speed <= highestSpeed; speed++)
                yield return (blend.Direction, speed, wind.Around(speed));
        }
    }

    /// <summary>The same wind, turned clockwise. Turn it by whole degrees to keep its sectors' shares.</summary>
    public WeibullRose Turned(double degrees) =>
        this with
        {
            Sectors = Sectors with { FirstCentre = Sectors.FirstCentre + degrees },
        };
}
