using WindIslands.Farm.Noise;
using WindIslands.Farm.Settings;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Topics;

/// <summary>The study's <c>noise.night</c>.</summary>
internal static class NightReader
{
    public const string Part = "night";
    private const string Key = "noise.night";

    /// <summary>From 22:00 to 06:00.</summary>
    private const double UsualShare = 1.0 / 3;

    private static readonly Parameter Limit = Parameter.Real(
        "limit",
        null,
        10,
        100,
        "In dB(A), for receptors with no night_limit of their own."
    );

    private static readonly Parameter Share = Parameter.Real(
        "share",
        null,
        0,
        1,
        "Of the year. By default a third."
    ) with
    {
        Units = new Dictionary<string, double> { ["%"] = 0.01 },
    };

    public static SchemaKey Schema() =>
        new(
            Part,
            "Limits for the night, which the turbines may keep in their quieter modes.",
            new MapSchema(SchemaKey.Of(Limit), SchemaKey.Of(Share)) { Shorthand = [Limit.Key] }
        );

    /// <summary>Gives every receptor a night limit, where the study or any receptor has one. Without the key, the others keep the day's.</summary>
    /// <param name="noise">The study's key.</param>
    public static NoiseLimits AddTo(NoiseLimits limits, YamlValue noise, Reading reading)
    {
        var settings = noise[Part];
        if (settings is null && Array.TrueForAll(limits.Receptors, receptor => receptor.NightLimit is null))
            return limits;

        var common = settings?[Limit.Key]?.Number();
        if (common is not null)
            reading.Assume($"{Key}.{Limit.Key}", $"{common}, for a receptor with none of its own");
        else if (
            settings is not null
            && Array.FindAll(limits.Receptors, receptor => receptor.NightLimit is null) is [var first, ..] all
        )
            reading.Refuse(
                settings
                    .Fault(
                        $"there is no night limit for {Plural.Of(all.Length, "receptor")}, such as "
                            + $"{MessageText.Shorten(first.Name)}. Set {Key}.{Limit.Key}, in dB(A)."
                    )
                    .SettledBy($"{Key}.{Limit.Key}", "40")
            );
        if (common > noise["limit"]?.Number())
            reading.Warn(Key, "its limit is above the day's, which the turbines keep anyway. Check both.");

        var share = settings?[Share.Key]?.Number() ?? UsualShare;
        reading.Assume($"{Key}.{Share.Key}", $"{share:0.###} of the year, with the day's wind");
        return limits with
        {
            Receptors = Array.ConvertAll(limits.Receptors, each =>
                each with
                {
                    NightLimit = each.NightLimit ?? common ?? each.Limit,
                }
            ),
            NightShare = share,
        };
    }
}
