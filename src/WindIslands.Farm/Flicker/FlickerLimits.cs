using System.Text.Json.Serialization;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;

namespace WindIslands.Farm.Flicker;

/// <summary>A point that is open to shadows on all sides, such as a dwelling.</summary>
/// <param name="Height">Above the ground, in metres.</param>
internal sealed record FlickerReceptor(string Name, Point Position, double Height)
{
    /// <summary>Points along a building's walls, each of which must keep the limits. Its position is then their middle.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Point[]? Outline { get; init; }
}

/// <summary>Where on Earth a site is, in degrees.</summary>
/// <param name="North">The bearing of true north on the site's grid.</param>
internal sealed record SiteLocation(double Latitude, double Longitude, double North);

/// <summary>The receptors of shadow flicker, and the most that each may get. Without a limit it is only reported.</summary>
/// <param name="Height">Of receptors that have none of their own, and of the map's contours.</param>
/// <param name="Hours">In a year.</param>
/// <param name="Minutes">On one day.</param>
internal sealed record FlickerLimits(
    FlickerReceptor[] Receptors,
    double Height,
    SiteLocation Location,
    double? Hours,
    double? Minutes
) : IStudyPart
{
    public static string Key => "flicker";

    public bool HasLimit() => (Hours ?? Minutes) is not null;

    /// <summary>The greater share of its limit that either figure takes up; zero without limits.</summary>
    public double ShareOf(double hours, int minutes) =>
        Math.Max(hours > 0 ? hours / Hours ?? 0 : 0, minutes > 0 ? minutes / Minutes ?? 0 : 0);
}
