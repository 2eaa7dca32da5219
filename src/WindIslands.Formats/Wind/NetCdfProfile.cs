using WindIslands.Formats.Cf;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using Level = WindIslands.Formats.Wind.NetCdfSlice.Level;

namespace WindIslands.Formats.Wind;

/// <summary>The wind of a NetCDF series at one place, at each of its heights.</summary>
internal sealed class NetCdfProfile(Source source, CfVariable[] all, NetCdfWind wind, NetCdfSlice slice)
{
    private readonly Level[] _levels = [.. wind.Firsts.SelectMany(slice.LevelsOf)];
    private readonly double _trueNorth = wind.IsAlongGrid ? TrueNorth(wind.Firsts[0], all, slice, source) : 0;

    /// <summary>The speed, or the first component, at the height that is chosen.</summary>
    public Level LevelAt(Func<double[], double> choose) => AtHeight(_levels, choose, source);

    /// <summary>The direction, or the second component, that is nearest to it.</summary>
    public Level PartnerOf(Level level) =>
        AtHeight(
            [.. wind.Seconds.SelectMany(slice.LevelsOf)],
            heights => WindSettings.Nearest(heights, level.Height ?? 0),
            source
        );

    public double[] Along(Level level) =>
        slice.Along(level)
        ?? throw level.Variable.Value.Fault("its dimensions are not those of the wind. Export them alike.");

    public WindRecord[] RecordsAt(Level level)
    {
        var partner = PartnerOf(level);
        var pairs = Along(level).Zip(Along(partner));
        if (!wind.IsOfComponents)
        {
            var degrees = Units.OfVariable(partner.Variable.Value) == "radians" ? double.RadiansToDegrees(1) : 1;
            return [.. pairs.Select(pair => new WindRecord(pair.Second * degrees, pair.First))];
        }
        var (sin, cos) = double.SinCosPi(_trueNorth / 180);
        return
        [
            .. pairs.Select(pair =>
                WindRecord.OfComponents(pair.First * cos - pair.Second * sin, pair.Second * cos + pair.First * sin)
            ),
        ];
    }

    /// <summary>The power law's exponent, through the speeds at a level and at another.</summary>
    public double? FittedShear(Level level, double unitFactor, WindSettings settings)
    {
        var heights = _levels.Select(each => each.Height).OfType<double>();
        if (ShearFit.SecondHeight(heights, level.Height, settings) is not { } second)
            return null;
        var other = RecordsAt(_levels.First(each => each.Height == second));
        var speeds = RecordsAt(level).Zip(other, (own, its) => (own.Speed, its.Speed));
        return ShearFit.OfRecords((level.Height!.Value, second), speeds, unitFactor, settings);
    }

    private static Level AtHeight(Level[] levels, Func<double[], double> choose, Source source)
    {
        double[] heights = [.. levels.Select(level => level.Height).OfType<double>()];
        var chosen = heights.Length == 0 ? (double?)null : choose(heights);
        return Array.FindAll(levels, level => level.Height == chosen) is [var only]
            ? only
            : throw source.File.Fault(
                "the variables "
                    + $"{MessageText.Quoted(levels.Select(level => level.Variable.Name).Distinct())} could each be the "
                    + "wind. Keep one, or name wind.speed and wind.direction."
            );
    }

    /// <summary>In degrees clockwise from the y axis of the grid along which the components lie.</summary>
    private static double TrueNorth(CfVariable component, CfVariable[] all, NetCdfSlice slice, Source source)
    {
        var metresPerUnit = Array.Find(all, each => each.IsX)?.MetresPerUnit ?? 1;
        if (GridMapping.Of(component, all, metresPerUnit) is not { IsDegrees: false } system)
        {
            source.Assume("directions", $"'{component.Name}' is taken as eastward, since the file names no projection");
            return 0;
        }
        if (
            (slice.Coordinate(each => each.IsX), slice.Coordinate(each => each.IsY)) is not ({ } x, { } y)
            || Distortion.At(new(x, y), system) is not { TrueNorth: var turn }
        )
            throw source.File.Fault(
                $"'{component.Name}' lies along a grid in {system}, whose north is not known there. "
                    + "Export eastward_wind and northward_wind, or speed and direction."
            );
        source.Assume("directions", $"turned by {-turn:0.##}°, from the north of the file's grid to true north");
        return turn;
    }
}
