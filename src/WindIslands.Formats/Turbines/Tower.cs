using System.Globalization;
using System.Text.RegularExpressions;
using WindIslands.Farm.Turbines;

namespace WindIslands.Formats.Turbines;

/// <summary>A turbine type at another hub height than its own. It is a type too, whose name says both.</summary>
internal sealed partial record Tower(string Type, double HubHeight)
{
    /// <summary>In metres.</summary>
    private const double SameHeight = 0.5;

    public static TurbineType Under(TurbineType type, double? hubHeight) =>
        hubHeight is { } metres && Math.Abs(metres - type.HubHeight) > SameHeight
            ? type with
            {
                Name = FormattableString.Invariant($"{type.Name} at {metres:0.#} m"),
                HubHeight = Math.Round(metres, 1),
            }
            : type;

    public static Tower? Parse(string name) =>
        NamePattern().Match(name) is { Success: true, Groups: var parts }
            ? new(parts[1].Value, double.Parse(parts[2].Value, CultureInfo.InvariantCulture))
            : null;

    [GeneratedRegex(@"^(.+) at ([0-9]{1,4}(?:\.[0-9])?) m$")]
    private static partial Regex NamePattern();
}
