using System.Text.RegularExpressions;
using WindIslands.Formats.Features;

namespace WindIslands.Formats.Sites;

/// <summary>Tells a farm's turbines from the substations and masts that its lists of positions often include.</summary>
internal static partial class TurbineRows
{
    /// <summary>A type is trusted to tell. A name only raises a doubt.</summary>
    /// <param name="warn">Is given what follows the file's name.</param>
    public static Feature[] Among(Feature[] points, string key, Action<string> warn)
    {
        var others = Array.FindAll(points, point => IsOther(point.Type));
        if (others.Length > 0)
        {
            var types = MessageText.Quoted(others.Select(point => point.Type!).Distinct());
            warn(
                $"has {Plural.Of(others.Length, "point")} of the type {types}, left out as no turbines. "
                    + $"Choose with {key}.where."
            );
        }

        var turbines = Array.FindAll(points, point => !IsOther(point.Type));
        if (Array.FindAll(turbines, point => IsOther(point.Name)) is { Length: > 0 } doubtful)
        {
            var names = MessageText.Quoted(doubtful.Select(point => point.Name!));
            warn(
                $"has {names} among its turbines. If that is a substation or a mast, remove it or choose with "
                    + $"{key}.where."
            );
        }
        return turbines;
    }

    /// <summary>All the points, unless only some of them are called substations, by their type or else their name.</summary>
    /// <param name="warn">Is given what follows the file's name.</param>
    public static Feature[] Substations(Feature[] points, string key, Action<string> warn)
    {
        var called = Array.FindAll(points, point => SubstationPattern().IsMatch(point.Type ?? ""));
        if (called.Length == 0)
            called = Array.FindAll(points, point => SubstationPattern().IsMatch(point.Name ?? ""));
        if (called.Length == 0 || called.Length == points.Length)
            return points;
        warn(
            $"has {Plural.Of(points.Length - called.Length, "point")} not called a substation, which were left out. "
                + $"Choose with {key}.where."
        );
        return called;
    }

    private static bool IsOther(string? word) => word is not null && OtherPattern().IsMatch(word);

    [GeneratedRegex(
        "sub.?station|umspann"
            + "|(?<![a-z])(oss|osp|ohvs|(met|mess)?.?mast|met.?tower|lidar|sodar|converter|transformer)(?![a-z])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherPattern();

    [GeneratedRegex("sub.?station|umspann|(?<![a-z])(oss|osp|ohvs)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex SubstationPattern();
}
