using System.Text.RegularExpressions;
using WindIslands.Farm.Fatigue;
using WindIslands.Farm.Turbines;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Turbines;

/// <summary>A turbine type's class of IEC 61400-1.</summary>
internal static partial class ClassReader
{
    public const string Wohler = "wohler";

    private const string Class = "class";

    public static SchemaKey[] SchemaKeys() =>
        [
            SchemaKey.Text(
                Class,
                "Its class of IEC 61400-1, such as IIA, which limits its effective turbulence; or none."
            ),
            SchemaKey.Number(
                Wohler,
                new ValueRange(1, 20),
                "The Wöhler exponent of its effective turbulence. Default 10, for blades; about 4 for steel."
            ),
        ];

    /// <returns>Null where it has none.</returns>
    public static TurbineClass? Read(string key, YamlValue settings, Reading reading)
    {
        if (settings[Class] is not { } given || given.Text.Equals("none", StringComparison.OrdinalIgnoreCase))
            return null;
        var name = Padding()
            .Replace(given.Text.ToLowerInvariant(), "")
            .Replace("1", "i")
            .Replace("2", "ii")
            .Replace("3", "iii");
        var found = TurbineClass.All.FirstOrDefault(each => name.Equals($"{each}", StringComparison.OrdinalIgnoreCase))
            ?? throw given.Fault(WhyUnknown(given.Text, name)).SettledBy($"{key}.{Class}", "IIA");
        reading.Assume(
            $"{key}.{Class}",
            $"{found}, for a mean speed of {found.Wind.MeanSpeed()} m/s; effective turbulence is a limit from "
                + $"{found.Wind.Speeds()[0]} to {found.Wind.Speeds()[^1]} m/s, with a Wöhler exponent of "
                + $"{settings[Wohler]?.Number() ?? EffectiveTurbulence.DefaultWohler}"
        );
        return found;
    }

    /// <returns>The first class among some types, in words; null if none has one.</returns>
    public static string? FirstNamed(TurbineType[] types) =>
        types.Select(type => type.Class).OfType<TurbineClass>().Select(each => $"class {each}").FirstOrDefault();

    private static string WhyUnknown(string text, string name) =>
        (
            name == "s"
                ? "class S has the limits that its supplier states. Give the nearest class that is no stronger"
                : $"'{MessageText.Shorten(text)}' is no class of IEC 61400-1. Give one"
        ) + ": I, II or III for the wind speed, and then A+, A, B or C for the turbulence, as in IIA.";

    /// <summary>As in "IEC class II-A".</summary>
    [GeneratedRegex(@"iec|class|[\s_-]")]
    private static partial Regex Padding();
}
