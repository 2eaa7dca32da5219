using System.Globalization;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sites;

/// <summary>A spacing or a setback.</summary>
/// <param name="Metres">For the default turbine type.</param>
/// <param name="Diameters">Where it is given in rotor diameters, and the study has several types.</param>
internal readonly record struct Distance(double Metres, double? Diameters = null)
{
    /// <summary>
    /// A bare number below this may have been meant as rotor diameters or kilometres, or as 1.000 for 1000.
    /// </summary>
    private const double LeastUsualSetback = 5;

    public static Distance OfDiameters(double diameters, StudyTypes types) =>
        new(diameters * types.Default.Diameter, types.HasSeveral ? diameters : null);

    /// <summary>From a number of metres, or of rotor diameters with a D.</summary>
    public static Distance Read(YamlValue value, StudyTypes types) => Parse(value.Text.Trim(), types, value.Fault);

    public static bool IsDoubtfulSetback(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var metres)
        && metres is > 0 and < LeastUsualSetback;

    public static Distance Parse(string text, StudyTypes types, FaultFactory fault)
    {
        var isInDiameters = text is [.., 'D' or 'd'];
        var digits = isInDiameters || text.EndsWith('m') ? text[..^1] : text;
        var isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var units);
        var distance = isInDiameters ? OfDiameters(units, types) : new(units);
        if (isNumber && ValidRanges.Distance.Contains(distance.Metres))
            return distance;
        throw fault(
            $"'{MessageText.Shorten(text)}' is not a distance. "
                + "Give metres, as 400, or rotor diameters, as 4D; neither negative."
        );
    }

    /// <summary>In metres, for a rotor of this diameter.</summary>
    public double For(double diameter) => Diameters * diameter ?? Metres;

    public override string ToString() =>
        Diameters is null ? $"{Metres:0.###} m" : $"{Diameters:0.###}D of each type's own rotor";
}
