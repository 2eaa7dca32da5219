using System.Globalization;
using WindIslands.Farm.Turbines;
using WindIslands.Formats.Tables;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sites;

/// <summary>A spacing or a setback.</summary>
/// <param name="Metres">For the default turbine type.</param>
/// <param name="Diameters">Where it is given in rotor diameters, and the study has several types.</param>
/// <param name="TipHeights">Likewise, in heights of the blade's tip.</param>
internal readonly record struct Distance(double Metres, double? Diameters = null, double? TipHeights = null)
{
    /// <summary>
    /// A bare number below this may have been meant as rotor diameters or kilometres, or as 1.000 for 1000.
    /// </summary>
    private const double LeastUsualSetback = 5;

    public static Distance OfDiameters(double diameters, StudyTypes types) =>
        new(diameters * types.Default.Diameter, types.HasSeveral ? diameters : null);

    /// <summary>From a number of metres, or one with a unit: m, ft, D for rotor diameters or H for tip heights.</summary>
    public static Distance Read(YamlValue value, StudyTypes types) => Parse(value.Text.Trim(), types, value.Fault);

    public static bool IsDoubtfulSetback(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var metres)
        && metres is > 0 and < LeastUsualSetback;

    public static Distance Parse(string text, StudyTypes types, FaultFactory fault)
    {
        var digits = text.TrimEnd([.. "DdHhmft"]);
        var isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var units);
        Distance distance = text[digits.Length..] switch
        {
            "" or "m" => new(units),
            "ft" => new(units * Units.MetresPerFoot),
            "D" or "d" => OfDiameters(units, types),
            "H" or "h" => new(units * types.Default.TipHeight(), TipHeights: types.HasSeveral ? units : null),
            _ => new(double.NaN),
        };
        if (isNumber && ValidRanges.Distance.Contains(distance.Metres))
            return distance;
        throw fault(
            $"'{MessageText.Shorten(text)}' is not a distance. "
                + "Give metres, as 400, feet, as 1300ft, rotor diameters, as 4D, or tip heights, as 1.1H; none negative."
        );
    }

    /// <summary>In metres.</summary>
    public double For(TurbineType type) => Diameters * type.Diameter ?? TipHeights * type.TipHeight() ?? Metres;

    public override string ToString() =>
        Diameters is not null ? $"{Diameters:0.###}D of each type's own rotor"
        : TipHeights is not null ? $"{TipHeights:0.###}H of each type's own tip height"
        : $"{Metres:0.###} m";
}
