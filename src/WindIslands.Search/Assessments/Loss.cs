namespace WindIslands.Search.Assessments;

/// <summary>One step from the gross energy to the net, as result.json gives it.</summary>
/// <param name="Share">Of the energy that the steps before have left, so that the steps multiply.</param>
/// <param name="Mwh">A year.</param>
internal sealed record Loss(string Name, double Share, double Mwh)
{
    public const string Wakes = "wakes";
    public const string Neighbours = "neighbours";
    public const string NightModes = "night_modes";

    /// <param name="steps">Each with the energy that it leaves; null for one that the study lacks.</param>
    public static Loss[] Chain(double grossMwh, params (string Name, double? LeftMwh)[] steps)
    {
        List<Loss> losses = [];
        var before = grossMwh;
        foreach (var (name, left) in steps)
        {
            if (left is not { } after)
                continue;
            losses.Add(new(name, before > 0 ? 1 - after / before : 0, before - after));
            before = after;
        }
        return [.. losses];
    }
}
