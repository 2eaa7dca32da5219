using System.Text.RegularExpressions;
using WindIslands.Formats.Features;

namespace WindIslands.Formats.Sites;

/// <summary>Tells a farm's turbines from the substations and masts that its lists of positions often include.</summary>
internal static partial class TurbineRows
{
    private const string Other =
        "sub.?station|umspann(werk|station)?|oss|osp|ohvs|(met|mess)?.?mast|met.?tower|lidar|sodar|converter|transformer";

    /// <summary>Whether a type says no more than that the point is a turbine.</summary>
    public static bool MeansAnyTurbine(string type) => AnyTurbinePattern().IsMatch(type);

    /// <summary>Those that the file marks as something else: by their type, or with none, by their whole name.</summary>
    public static Feature[] Marked(Feature[] points) =>
        [
            .. points.Where(point => point.Type is not null && OtherWordPattern().IsMatch(point.Type)),
            .. NamedLikeOthers(points).Where(point => OtherNamePattern().IsMatch(point.Name!)),
        ];

    /// <summary>Those with such a word in their name. Where most have one, it is the farm's name or its prefix.</summary>
    public static Feature[] NamedLikeOthers(Feature[] points)
    {
        var named = Array.FindAll(points, point => OtherWordPattern().IsMatch(point.Name ?? ""));
        return 2 * named.Length > points.Length ? [] : Array.FindAll(named, point => point.Type is null);
    }

    /// <summary>Those that are called substations, by their type or else their name; all, where none is.</summary>
    public static Feature[] Substations(Feature[] points)
    {
        var called = Array.FindAll(points, point => SubstationPattern().IsMatch(point.Type ?? ""));
        if (called.Length == 0)
            called = Array.FindAll(points, point => SubstationPattern().IsMatch(point.Name ?? ""));
        return called.Length == 0 ? points : called;
    }

    public static bool IsSubstation(Feature point) => SubstationPattern().IsMatch($"{point.Type} {point.Name}");

    [GeneratedRegex($"sub.?station|umspann|(?<![a-z])({Other})(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex OtherWordPattern();

    [GeneratedRegex($@"^((off|on)shore\W)?({Other})([\W_]*[0-9]+|[\W_]+[a-z])?$", RegexOptions.IgnoreCase)]
    private static partial Regex OtherNamePattern();

    [GeneratedRegex("sub.?station|umspann|(?<![a-z])(oss|osp|ohvs)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex SubstationPattern();

    [GeneratedRegex(@"^\s*((wind.?)?turbines?|wtg?|wec|wea)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex AnyTurbinePattern();
}
