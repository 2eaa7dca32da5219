using System.Text.Json.Serialization;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;

namespace WindIslands.Farm.Noise;

/// <summary>A place at which sound is limited, such as a dwelling.</summary>
/// <param name="Height">Above the ground, in metres.</param>
/// <param name="Limit">In dB(A).</param>
internal sealed record Receptor(string Name, Point Position, double Height, double Limit)
{
    /// <summary>In dB(A), where the study has limits for the night.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? NightLimit { get; init; }

    /// <summary>Points along a building's walls, of which the loudest counts. Its position is then their middle.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Point[]? Outline { get; init; }

    /// <summary>Itself at each point where its limit holds.</summary>
    public IEnumerable<Receptor> Places() =>
        Outline?.Select(point => this with { Position = point, Outline = null }) ?? [this];

    /// <summary>What a turbine that never changes its mode must keep.</summary>
    public double LowestLimit() => Math.Min(Limit, NightLimit ?? Limit);
}

/// <summary>The receptors, and the ground and air between them and the turbines.</summary>
/// <param name="Height">Of receptors that have none of their own, and of the map's contours.</param>
/// <param name="Ground">From 0 for hard ground or water to 1 for porous ground.</param>
/// <param name="Temperature">In °C.</param>
/// <param name="Humidity">Relative, in per cent.</param>
internal sealed record NoiseLimits(
    Receptor[] Receptors,
    double Height,
    double Ground,
    double Temperature,
    double Humidity
) : IStudyPart
{
    public static string Key => "noise";

    /// <summary>The share of the year in which the night limits hold. Null where there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? NightShare { get; init; }

    /// <summary>With the night's limits in place of the day's.</summary>
    public NoiseLimits AtNight() =>
        this with
        {
            Receptors = Array.ConvertAll(Receptors, each => each with { Limit = each.NightLimit ?? each.Limit }),
        };
}
