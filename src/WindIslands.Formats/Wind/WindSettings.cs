using WindIslands.Farm.Wind;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>What the study's <c>wind</c> key says about any form of wind data. It overrules the file.</summary>
/// <param name="hubHeight">Null where the turbine is at fault. Nothing is then asked about shear.</param>
internal sealed class WindSettings(YamlValue wind, double? hubHeight, Reading reading)
{
    /// <summary>Data within this many metres of the hub is at the hub.</summary>
    public const double HeightTolerance = 0.5;

    /// <summary>The customary 1/7 of open, level land.</summary>
    public const string UsualShear = "0.14";

    /// <summary>Stands in for an unknown one, so that the wind's other faults can be found.</summary>
    private const double UsualHubHeight = 100;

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
        WindKeys.Stuck,
        WindKeys.Averaged,
        WindKeys.Remainder,
        WindKeys.DirectionUnit,
        WindKeys.Bins,
    ];

    private double? _ownShear;

    public Reading Reading => reading;

    /// <summary>Of the default turbine type.</summary>
    public double HubHeight => hubHeight ?? UsualHubHeight;

    /// <summary>Whether the directions of a probability table are exact bearings, and no sectors' centres.</summary>
    public bool KeepsBearings { get; init; }

    /// <inheritdoc cref="WindData.IsOfResult"/>
    public bool IsOfResult { get; set; }

    /// <summary>Whether the wind is written in the study, so that its keys say what each number is.</summary>
    public bool IsInline => wind["file"] is null;

    /// <summary>Of the data that was read, where the study or the file tells it.</summary>
    public double? DataHeight { get; private set; }

    /// <summary>Whether the study or the file has named the unit of the speeds that were read.</summary>
    public bool IsUnitNamed { get; private set; }

    /// <summary>The share of the year that the frequencies leave out, and the study says is calm.</summary>
    public double CalmShare { get; set; }

    public double? NamedHeight => wind["height"]?.Number();

    /// <summary>Of data that names none.</summary>
    public double DefaultHeight => NamedHeight ?? HubHeight;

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

    /// <summary>A key that only some forms of wind have a use for.</summary>
    public YamlValue? Use(string key)
    {
        MarkUsed(key);
        return wind[key];
    }

    public bool NamesColumn(Quantity quantity) =>
        wind["columns"]?.Entries.Keys.Any(role => Quantity.WithRole(role) == quantity) == true;

    public bool MayBeAveraged() => Use(WindKeys.Averaged)?.Text != "false";

    /// <summary>Whether the study gives the data another height than the file does.</summary>
    public bool Overrules(double ownHeight) => Math.Abs((NamedHeight ?? ownHeight) - ownHeight) > HeightTolerance;

    /// <summary>Among a file's heights: the study's, else the nearest to the hub.</summary>
    public double ChooseHeight(double[] heights)
    {
        var named = wind["height"];
        var chosen = Nearest(heights, DefaultHeight);
        if (heights.All(height => height == chosen))
            return chosen;
        var all = MessageText.Shorten(string.Join(", ", heights.Distinct().Order()), MessageText.SentenceLength);
        if (named is not null && Math.Abs(named.Number() - chosen) > HeightTolerance)
            reading.Refuse(
                named
                    .Fault($"the file has the heights {all} m. Use one of those.")
                    .SettledBy("wind.height", $"{chosen}")
            );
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
        IsUnitNamed = named is not null;
        if (!Units.Speed.TryGetValue(unit, out var factor))
        {
            reading.Refuse(
                wind.Fault(
                    $"the speeds are headed '{unit}', which is not a unit that is converted. "
                        + $"Give them in {string.Join(", ", Units.Speed.Keys)}, and name that with wind.unit."
                )
            );
            return 1;
        }
        if (ownUnit is not null && ownUnit != unit)
            reading.Warn("wind.unit", $"the study's {unit} was used, although the header says {ownUnit}.");
        reading.Assume("wind.unit", named ?? $"{unit}, since none is named");
        return factor;
    }

    /// <summary>The factor that takes the data's speeds to hub height. A height of zero means an unknown one.</summary>
    public double ShearFactor(double? ownHeight, double? ownShear = null)
    {
        DataHeight = NamedHeight ?? (ownHeight > 0 ? ownHeight : null);
        _ownShear = ownShear;
        WarnIfOverruled(ownHeight);
        if (hubHeight is not { } hub)
            return 1;
        switch (DataHeight, Shear(ownShear))
        {
            case ({ } height, { } shear):
                var factor = PowerLaw.SpeedRatio(hub, height, shear);
                reading.Assume("wind.shear", $"{shear}, from {height} m to {hub} m: speeds × {factor:0.####}");
                return factor;
            case ({ } height, null) when Math.Abs(height - hub) > HeightTolerance:
                var cause =
                    $"the wind is at {height} m and the hub at {hub} m, and the shear between them is not known. "
                    + "Set wind.shear: about 0.1 at sea, 0.14 on open land and 0.3 over forest, or 0 for none.";
                reading.Refuse(Fault(cause).SettledBy("wind.shear", UsualShear));

                // Other types' hubs would only raise the same question.
                _ownShear = 0;
                return 1;
            case (null, not (null or 0)):
                reading.Refuse(
                    Fault("shear needs the height of the measurements. Set wind.height.")
                        .SettledBy("wind.height", $"{hub}")
                );
                return 1;
            default:
                reading.Assume("wind.shear", "none: speeds are taken as at hub height");
                return 1;
        }
    }

    /// <summary>The power law's exponent: the study's, else the file's own.</summary>
    public double? Shear(double? ownShear = null) => wind["shear"]?.Number() ?? ownShear ?? _ownShear;

    /// <summary>A fault of the wind as a whole, under the name of its file if it has one.</summary>
    public InputException Fault(string cause) =>
        wind["file"] is { IsScalar: true } file ? file.NamedFile().Fault(cause) : wind.Fault(cause);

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

    private void WarnIfOverruled(double? ownHeight)
    {
        if (ownHeight > 0 && Overrules(ownHeight.Value))
            reading.Warn("wind.height", $"the study's {NamedHeight} m was used, although the file says {ownHeight} m.");
    }
}
