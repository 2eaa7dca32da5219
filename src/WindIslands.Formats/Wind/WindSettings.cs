using WindIslands.Farm.Wind;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>One sector of a Weibull rose as it was written.</summary>
internal readonly record struct RoseSector(double Direction, double Frequency, Weibull Weibull);

/// <summary>What the study's <c>wind</c> key says about any form of wind data, and the conventions that all forms share.</summary>
internal sealed class WindSettings(Node wind, double hubHeight, Reading reading)
{
    public const double FastestSpeed = 150;

    public Spreading Spreading => Enum.Parse<Spreading>(wind["interpolation"]?.Text ?? "nearest", ignoreCase: true);

    /// <summary>Metres per second in one unit of the data's speeds.</summary>
    public double Unit(string? ownUnit)
    {
        var unit = wind["unit"]?.Text ?? ownUnit ?? "m/s";
        if (!Units.Speed.TryGetValue(unit, out var factor))
            throw wind.Fault(
                $"the speeds are headed '{unit}', which is no known unit of speed. Name the unit with wind.unit."
            );
        if (ownUnit is not null && ownUnit != unit)
            reading.Warn("wind.unit", $"the study's {unit} was used, although the header says {ownUnit}.");
        reading.Assume("wind.unit", unit + (wind["unit"] is null && ownUnit is null ? ", since none is named" : ""));
        return factor;
    }

    /// <summary>The factor that takes the data's speeds to hub height. The study's keys come before the data's own.</summary>
    public double Lift(double? ownHeight = null, double? ownShear = null)
    {
        var height = wind["height"]?.Number() ?? (ownHeight > 0 ? ownHeight : null);
        if ((wind["shear"]?.Number() ?? ownShear) is not { } shear)
        {
            if (Math.Abs(height - hubHeight ?? 0) > 0.5)
            {
                reading.Warn(
                    "wind.shear",
                    $"the wind at {height} m is used unchanged at the {hubHeight} m hub. Set wind.shear to scale it."
                );
            }
            else
                reading.Assume("wind.shear", "none: speeds are taken as at hub height");
            return 1;
        }
        var factor = Math.Pow(
            hubHeight / height ?? throw wind.Fault("shear needs the height of the measurements. Set wind.height."),
            shear
        );
        reading.Assume("wind.shear", $"{shear}, from {height} m to {hubHeight} m: speeds × {factor:0.####}");
        return factor;
    }

    /// <summary>Flow cases that are used as given, with speeds already at hub height.</summary>
    public WindTable Cases(
        List<(double Direction, double Speed, double Probability)> cases,
        Func<string, InputException> fault
    )
    {
        var (directions, speeds) = (cases.DistinctBy(c => c.Direction).Count(), cases.DistinctBy(c => c.Speed).Count());
        if ((long)directions * speeds > Limits.WindCases)
        {
            throw fault(
                $"{Limits.Passed("wind cases (directions × speeds)", Limits.WindCases)}. Bin the data, or give it as a time series."
            );
        }
        if (wind["interpolation"] is not null && Spreading != Spreading.None)
            reading.Warn("wind.interpolation", "it applies to sector roses; a probability table is used as given.");

        cases = WithoutRepeatedNorth(cases, c => c.Direction, c => c.Probability, c => c with { Direction = 0 });
        var divisor = Total([.. cases.Select(c => c.Probability)], fault);
        reading.Assume("wind.directions", $"{directions}, as given");
        return WindTable.Of(cases.Select(c => c with { Probability = c.Probability / divisor }));
    }

    /// <summary>A Weibull rose whose scales are already at hub height.</summary>
    public WindTable Weibulls(List<RoseSector> rose, Func<string, InputException> fault)
    {
        foreach (var (direction, _, weibull) in rose.Where(sector => sector.Frequency > 0))
        {
            if (weibull is not { Scale: > 0 and <= FastestSpeed, Shape: >= 0.1 and <= 100 })
                throw fault(
                    $"the sector at {direction}° has wind but A = {weibull.Scale} and k = {weibull.Shape}. Give positive values."
                );
        }
        rose = WithoutRepeatedNorth(rose, s => s.Direction, s => s.Frequency, s => s with { Direction = 0 });
        var divisor = Total([.. rose.Select(sector => sector.Frequency)], fault);
        rose =
        [
            .. rose.GroupBy(sector => (sector.Direction % 360 + 360) % 360)
                .Select(Joined)
                .OrderBy(sector => sector.Direction),
        ];

        var sectors = SectorsOf([.. rose.Select(sector => sector.Direction)], fault);
        var (frequencies, weibulls) = (new double[sectors.Count], new Weibull[sectors.Count]);
        foreach (var sector in rose)
        {
            var index = (int)Math.Round((sector.Direction - sectors.FirstCentre) / sectors.Width) % sectors.Count;
            (frequencies[index], weibulls[index]) = (sector.Frequency / divisor, sector.Weibull);
        }
        NoteSpreading(sectors);
        reading.Assume("wind.speeds", "Weibull probabilities at whole m/s");
        return Rose.OfWeibulls(sectors, frequencies, weibulls, Spreading);

        RoseSector Joined(IGrouping<double, RoseSector> same)
        {
            if (same.DistinctBy(sector => sector.Direction).Count() < same.Count())
                throw fault($"the sector at {same.Key}° is given twice. Keep one rose, for one height.");
            var total = same.Sum(sector => sector.Frequency);
            return same.Count() == 1 || total == 0
                ? same.First() with
                {
                    Direction = same.Key,
                }
                : new(same.Key, total, new(Mean(weibull => weibull.Scale), Mean(weibull => weibull.Shape)));

            double Mean(Func<Weibull, double> value) =>
                same.Sum(sector => sector.Frequency * value(sector.Weibull)) / total;
        }
    }

    public void NoteSpreading(Sectors sectors) =>
        reading.Assume(
            "wind.directions",
            Spreading switch
            {
                Spreading.None => $"the centres of {sectors.Count} sectors",
                Spreading.Linear => $"{sectors.Count} sectors, interpolated linearly over 360 degrees",
                _ => $"{sectors.Count} sectors, each spread evenly over its whole degrees",
            }
        );

    /// <summary>What frequencies must be divided by: 1 for shares, else their sum.</summary>
    public double Total(double[] frequencies, Func<string, InputException> fault)
    {
        var sum = frequencies.Sum();
        if (frequencies.Any(frequency => frequency < 0) || !(sum > 0 && double.IsFinite(sum)))
            throw fault(
                sum == 0
                    ? "every frequency is zero. Give the wind's frequencies."
                    : "a frequency is negative. Correct it."
            );
        if (Math.Abs(sum - 1) <= 0.001 + 1e-12)
            return 1;
        if (Math.Abs(sum - 100) <= 0.5 || frequencies.All(double.IsInteger))
            reading.Assume(
                "wind.frequencies",
                $"{(Math.Abs(sum - 100) <= 0.5 ? "per cent" : "counts")}, divided by their sum of {sum:G6}"
            );
        else
            reading.Warn(
                "wind.frequencies",
                $"they sum to {sum:G6}, not 1 or 100, and were normalised. Check that no row is missing."
            );
        return sum;
    }

    /// <summary>A table may close the circle by repeating north. If the total needs both rows, they are halves of it instead.</summary>
    private List<T> WithoutRepeatedNorth<T>(
        List<T> rows,
        Func<T, double> direction,
        Func<T, double> frequency,
        Func<T, T> atZero
    )
    {
        var (first, last) = (rows.FindAll(row => direction(row) == 0), rows.FindAll(row => direction(row) == 360));
        if (first.Count == 0 || last.Count == 0)
            return rows;
        var (sum, once) = (rows.Sum(frequency), rows.Sum(frequency) - last.Sum(frequency));
        var areHalves = Miss(sum) < 0.005 && Miss(sum) <= Miss(once);
        var isRepeat = !areHalves && first.ToHashSet().SetEquals(last.Select(atZero));
        if (isRepeat && Miss(once) >= 0.005)
            reading.Warn(
                "wind.north",
                "the equal rows at 0° and 360° were counted once. If they are halves, add them up in one row."
            );
        else
            reading.Assume(
                "wind.north",
                isRepeat ? "360° repeats 0°, and is counted once" : "0° and 360° are added up"
            );
        return isRepeat ? rows.FindAll(row => direction(row) != 360) : rows;

        static double Miss(double total) => Math.Min(Math.Abs(total - 1), Math.Abs(total / 100 - 1));
    }

    /// <summary>The fewest equal sectors that have these rising centres. Sectors that a table leaves out are empty.</summary>
    private Sectors SectorsOf(double[] centres, Func<string, InputException> fault)
    {
        if (centres.Length > 3600)
            throw fault($"{Limits.Passed("sectors", 3600)}. Use wider ones.");
        for (var count = centres.Length; count <= Math.Max(2 * centres.Length, 36); count++)
        {
            var sectors = new Sectors(count, centres[0]);
            var steps = centres.Select(centre => (centre - centres[0]) / sectors.Width).ToArray();
            if (
                steps.Any(step => Math.Abs(step - Math.Round(step)) > Math.Min(0.1, 0.51 / sectors.Width))
                || steps.DistinctBy(step => Math.Round(step) % count).Count() < steps.Length
                || (count > centres.Length && 720 % count != 0)
            )
            {
                continue;
            }
            if (count > centres.Length)
                reading.Warn(
                    "wind.directions",
                    $"only {centres.Length} of {count} sectors are listed; the others were taken as empty."
                );
            return sectors;
        }
        throw fault(
            "the sector centres are not evenly spaced round the compass. List every sector by its centre in degrees, empty ones too."
        );
    }
}
