using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>What the study's <c>wind</c> key says about any form of wind data. It overrules the file.</summary>
internal sealed class WindSettings(YamlValue wind, double hubHeight, Reading reading)
{
    /// <summary>Data within this many metres of the hub is at the hub.</summary>
    public const double HeightTolerance = 0.5;

    /// <summary>Keys that only some forms of wind have a use for.</summary>
    private readonly List<string> _unused =
    [
        "where",
        "columns",
        "speed",
        "direction",
        WindKeys.Weighting,
        WindKeys.Roughness,
        WindKeys.WeibullK,
    ];

    public Reading Reading => reading;

    /// <summary>Of the default turbine type.</summary>
    public double HubHeight => hubHeight;

    /// <summary>Of data that names none.</summary>
    public double DefaultHeight => wind["height"]?.Number() ?? hubHeight;

    /// <summary>The spreading that the study names, if it names one.</summary>
    public Spreading? NamedSpreading =>
        wind["interpolation"] is { } name ? Enum.Parse<Spreading>(name.Text, ignoreCase: true) : null;

    public Spreading Spreading => NamedSpreading ?? Spreading.Nearest;

    /// <summary>Of two that are as near, the higher.</summary>
    public static double Nearest(double[] heights, double wanted) =>
        heights.OrderDescending().MinBy(height => Math.Abs(height - wanted));

    public void MarkUsed(params string[] keys) => _unused.RemoveAll(keys.Contains);

    /// <summary>After the wind has been read.</summary>
    public void WarnOfUnusedKeys()
    {
        foreach (var key in _unused.Where(key => wind[key] is not null))
            reading.Warn($"wind.{key}", "it does not apply to wind in this form, and was not used. Remove it.");
    }

    public bool WeighsMonths() => Use(WindKeys.Weighting)?.Text == "months";

    public double WeibullK() => Use(WindKeys.WeibullK)!.Number();

    public double? Roughness() => Use(WindKeys.Roughness)?.Number();

    /// <summary>Among a file's heights: the study's, else the nearest to the hub.</summary>
    public double ChooseHeight(double[] heights)
    {
        var named = wind["height"];
        var chosen = Nearest(heights, named?.Number() ?? hubHeight);
        if (heights.All(height => height == chosen))
            return chosen;
        var all = MessageText.Shorten(string.Join(", ", heights.Distinct().Order()), MessageText.SentenceLength);
        if (named is not null && Math.Abs(named.Number() - chosen) > HeightTolerance)
            throw named.Fault($"the file has the heights {all} m. Use one of those.");
        reading.Assume("wind.height", $"{chosen} m, of {all} m{(named is null ? ", as the nearest to the hub" : "")}");
        return chosen;
    }

    /// <summary>The factor that takes the data's speeds to m/s at hub height.</summary>
    public double SpeedFactor(string? ownUnit = null, double? ownHeight = null, double? ownShear = null) =>
        UnitFactor(ownUnit) * ShearFactor(ownHeight, ownShear);

    /// <summary>Metres per second in one unit of the data's speeds.</summary>
    public double UnitFactor(string? ownUnit = null)
    {
        var named = wind["unit"]?.Text ?? ownUnit;
        var unit = named ?? "m/s";
        if (!Units.Speed.TryGetValue(unit, out var factor))
            throw wind.Fault(
                $"the speeds are headed '{unit}', which is not a unit that is converted. "
                    + $"Give them in {string.Join(", ", Units.Speed.Keys)}, and name that with wind.unit."
            );
        if (ownUnit is not null && ownUnit != unit)
            reading.Warn("wind.unit", $"the study's {unit} was used, although the header says {ownUnit}.");
        reading.Assume("wind.unit", named ?? $"{unit}, since none is named");
        return factor;
    }

    /// <summary>The factor that takes the data's speeds to hub height. A height of zero means an unknown one.</summary>
    public double ShearFactor(double? ownHeight, double? ownShear = null)
    {
        var height = wind["height"]?.Number() ?? (ownHeight > 0 ? ownHeight : null);
        WarnIfOverruled(ownHeight);
        var shear = Shear(ownShear);
        if (shear is null)
        {
            NoteNoShear(height ?? hubHeight);
            return 1;
        }
        if (height is null)
            throw wind.Fault("shear needs the height of the measurements. Set wind.height.");
        var factor = PowerLaw.SpeedRatio(hubHeight, height.Value, shear.Value);
        reading.Assume("wind.shear", $"{shear}, from {height} m to {hubHeight} m: speeds × {factor:0.####}");
        return factor;
    }

    /// <summary>The power law's exponent: the study's, else the file's own.</summary>
    public double? Shear(double? ownShear) => wind["shear"]?.Number() ?? ownShear;

    /// <summary>The heights of a resource's layers or points. The study may overrule a single one.</summary>
    public double[] MapHeights(double[] own)
    {
        if (wind["height"] is not { } height)
            return own;
        if (own.Distinct().Count() > 1)
            throw height.Fault(
                "the resource has several heights of its own, between which each hub takes its wind. Remove this key."
            );
        WarnIfOverruled(own.FirstOrDefault());
        return Array.ConvertAll(own, _ => height.Number());
    }

    public void NoteSpreading(Sectors sectors)
    {
        var directions = Spreading switch
        {
            Spreading.None => $"the centres of {sectors.Count} sectors",
            Spreading.Linear => $"{sectors.Count} sectors, interpolated linearly over 360 degrees",
            _ => $"{sectors.Count} sectors, each spread evenly over its whole degrees",
        };
        reading.Assume("wind.directions", directions);
    }

    private YamlValue? Use(string key)
    {
        MarkUsed(key);
        return wind[key];
    }

    private void WarnIfOverruled(double? ownHeight)
    {
        if (
            wind["height"]?.Number() is { } height
            && ownHeight > 0
            && Math.Abs(height - ownHeight.Value) > HeightTolerance
        )
            reading.Warn("wind.height", $"the study's {height} m was used, although the file says {ownHeight} m.");
    }

    private void NoteNoShear(double height)
    {
        if (Math.Abs(height - hubHeight) <= HeightTolerance)
        {
            reading.Assume("wind.shear", "none: speeds are taken as at hub height");
            return;
        }
        reading.Warn(
            "wind.shear",
            $"the wind at {height} m is used unchanged at the {hubHeight} m hub. Set wind.shear to scale it."
        );
    }
}
