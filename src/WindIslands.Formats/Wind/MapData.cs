using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;

namespace WindIslands.Formats.Wind;

/// <summary>What the readers of wind that varies over the site have in common.</summary>
internal static class MapData
{
    public static string TooLarge =>
        $"{Limits.Passed("points × heights × sectors", RoseArray.MostSectorWinds)}. "
        + "Clip it to the site, or use a coarser grid.";

    /// <param name="count">Of points, in all layers.</param>
    public static RoseArray NewRoses(double count, Sectors sectors, FaultFactory fault) =>
        count * sectors.Count <= RoseArray.MostSectorWinds ? new((int)count, sectors.Count) : throw fault(TooLarge);

    /// <summary>Zeros, negative codes and gaps only mark a point without data.</summary>
    public static void RefuseImpossible(ReadOnlySpan<SectorWind> rose, FaultFactory fault)
    {
        foreach (var (frequency, (a, k)) in rose)
        {
            var hasData = frequency > 0 && a > 0 && k > 0;
            if (hasData && !(WrittenRose.IsPossible(a, k) && ValidRanges.Frequency.Contains(frequency)))
                throw fault(
                    $"a sector has a frequency of {frequency:G4}, A = {a:G4} and k = {k:G4}, which no wind has. "
                        + "Export it again."
                );
        }
    }

    /// <param name="ownShear">The file's exponent, if it has one.</param>
    public static WindData Of(WindMap map, WindSettings settings, double? ownShear = null)
    {
        var reading = settings.Reading;
        reading.Assume("wind.form", Describe(map));
        settings.NoteSpreading(map.Sectors);
        reading.Assume("wind.speeds", "each turbine's own Weibull rose at whole m/s, in wakes scaled by its speed-up");

        var shear = settings.Shear(ownShear);
        var mean = new WeibullRose(map.Sectors, MeanAtHub(map, settings.HubHeight, shear ?? 0), settings.Spreading);
        return new(mean.Table()) { Resource = new(map, settings.Spreading), Shear = shear };
    }

    private static string Describe(WindMap map)
    {
        var (lowest, highest) = map.HeightRange;
        var heights = lowest == highest ? $"at {lowest} m" : $"from {lowest} m to {highest} m";
        return map is ResourceGrid grid
            ? $"a grid of {grid.Xs.Length} × {grid.Ys.Length} roses {heights}, interpolated"
            : $"{map.Roses.Count} roses at scattered points {heights}, not interpolated";
    }

    /// <summary>Of a sample of the places. It is only shown, and no energy depends on it.</summary>
    private static SectorWind[] MeanAtHub(WindMap map, double hubHeight, double shear)
    {
        const int MostSamplesPerAxis = 100;
        Point[] places = map switch
        {
            ResourceGrid grid => [.. Sample(grid.Xs).SelectMany(x => Sample(grid.Ys).Select(y => new Point(x, y)))],
            ResourcePoints points => [.. Sample(points.Positions)],
            _ => [],
        };
        var roses = new RoseArray(places.Length, map.Sectors.Count);
        var rose = new SectorWind[map.Sectors.Count];
        foreach (var (index, place) in places.Index())
        {
            if (map.TryGetRose(place, hubHeight, shear, rose))
                roses.Set(index, rose);
        }
        return roses.Mean() ?? map.MeanRose;

        static IEnumerable<T> Sample<T>(T[] all) =>
            all.Where((_, index) => index % (all.Length / MostSamplesPerAxis + 1) == 0);
    }
}
