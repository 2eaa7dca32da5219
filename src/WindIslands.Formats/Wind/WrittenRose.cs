using WindIslands.Farm.Wind;
using WindIslands.Formats.Tables;

namespace WindIslands.Formats.Wind;

/// <summary>One sector of a Weibull rose as it was written, but with its scale in m/s at hub height.</summary>
internal sealed record RoseSector(double Direction, double Frequency, Weibull Weibull) : IDirectionRow<RoseSector>
{
    public RoseSector WithDirection(double direction) => this with { Direction = direction };
}

/// <summary>Checks a rose as it was written, and puts it in order round the compass.</summary>
internal static class WrittenRose
{
    public static WindData Of(
        List<RoseSector> written,
        WindSettings settings,
        FaultFactory fault,
        bool mayBeCounts = true
    )
    {
        var reading = settings.Reading;
        foreach (var (direction, frequency, (a, k)) in written)
        {
            if (frequency > 0 && !IsPossible(a, k))
                throw fault($"the sector at {direction}° has wind but A = {a} and k = {k}. Give positive values.");
        }
        var counted = Frequencies.WithoutRepeatedNorth(written, reading);
        var divisor = Frequencies.Divisor(
            [.. counted.Select(sector => sector.Frequency)],
            settings,
            fault,
            mayBeCounts
        );
        if (SeemSwapped(counted) is { } doubt)
        {
            if (settings.IsInline || settings.NamesColumn(Quantity.WeibullA))
                reading.Warn("wind", $"{doubt}. They are used as the study names them.");
            else
                throw fault($"{doubt}. Swap them back.");
        }
        var clockwise = counted
            .GroupBy(sector => Bearing(sector.Direction))
            .Select(same => Join(same.Key, [.. same], fault))
            .OrderBy(sector => sector.Direction)
            .ToList();

        var sectors = SectorFit.Of([.. clockwise.Select(sector => sector.Direction)], reading, fault);
        var winds = new SectorWind[sectors.Count];
        foreach (var sector in clockwise)
            winds[SectorFit.IndexOf(sector.Direction, sectors)] = new(sector.Frequency / divisor, sector.Weibull);
        settings.NoteSpreading(sectors);
        reading.Assume("wind.speeds", "Weibull probabilities at whole m/s");
        var rose = new WeibullRose(sectors, winds, settings.Spreading);
        return new(rose.Table()) { Rose = rose };
    }

    /// <returns>The doubt in words, or null.</returns>
    public static string? SeemSwapped(List<RoseSector> rose)
    {
        const double largestUsualK = 4.5;
        var windy = rose.FindAll(sector => sector.Frequency > 0);
        if (windy is [])
            return null;
        var a = windy.Average(sector => sector.Weibull.Scale);
        var k = windy.Average(sector => sector.Weibull.Shape);
        return k > largestUsualK && a < largestUsualK
            ? $"A is about {a:0.#} m/s and k about {k:0.#}, so they seem to be swapped"
            : null;
    }

    public static bool IsPossible(double a, double k) =>
        a > 0 && ValidRanges.WindSpeed.Contains(a) && ValidRanges.WeibullK.Contains(k);

    public static double Bearing(double direction) => (direction % 360 + 360) % 360;

    /// <summary>The parts of one sector, such as those at 0° and 360°, weighted by their frequencies.</summary>
    private static RoseSector Join(double bearing, RoseSector[] parts, FaultFactory fault)
    {
        if (parts.DistinctBy(part => part.Direction).Count() < parts.Length)
            throw fault($"the sector at {bearing}° is given twice. Keep one rose, for one height.");
        var total = parts.Sum(part => part.Frequency);
        if (parts.Length == 1 || total == 0)
            return parts[0].WithDirection(bearing);
        var a = parts.Sum(part => part.Frequency * part.Weibull.Scale) / total;
        var k = parts.Sum(part => part.Frequency * part.Weibull.Shape) / total;
        return new(bearing, total, new Weibull(a, k));
    }
}
