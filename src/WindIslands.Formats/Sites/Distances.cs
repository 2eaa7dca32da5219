using System.Globalization;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sites;

/// <summary>Reads a spacing or a setback.</summary>
internal static class Distances
{
    /// <summary>Metres, from a number of them or of rotor diameters with a D.</summary>
    public static double Read(YamlValue value, double diameter)
    {
        var text = value.Text.Trim();
        var (digits, metresPerUnit) = text switch
        {
            [.. var number, 'D' or 'd'] => (number, diameter),
            [.. var number, 'm'] => (number, 1),
            _ => (text, 1),
        };
        var isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var units);
        var metres = units * metresPerUnit;
        if (isNumber && ValidRanges.Distance.Contains(metres))
            return metres;
        throw value.Fault(
            $"'{MessageText.Shorten(text)}' is not a distance. "
                + "Give metres, as 400, or rotor diameters, as 4D; neither negative."
        );
    }
}
