using WindIslands.Farm.Settings;

namespace WindIslands.Farm.Yields;

/// <summary>One step from the gross energy to the net, as result.json gives it.</summary>
/// <param name="Share">Of the energy that the steps before have left, so that the steps multiply.</param>
/// <param name="Mwh">A year.</param>
internal sealed record Loss(string Name, double Share, double Mwh)
{
    // The steps that are modelled, in their order.
    public const string Wakes = "wakes";
    public const string Neighbours = "neighbours";
    public const string NightModes = "night_modes";
    public const string Cables = "cables";
    public const string ExportLimit = "export_limit";

    /// <param name="lostToNeighboursMwh">Null where there are none.</param>
    public static Loss[] OfWakes(double grossMwh, double afterWakesMwh, double? lostToNeighboursMwh) =>
        Chain(
            grossMwh,
            (Wakes, afterWakesMwh + (lostToNeighboursMwh ?? 0)),
            (Neighbours, lostToNeighboursMwh is null ? null : afterWakesMwh)
        );

    /// <param name="steps">Each with the energy that it leaves; null for one that the study lacks.</param>
    public static Loss[] Chain(double firstMwh, params (string Name, double? LeftMwh)[] steps)
    {
        List<Loss> losses = [];
        var before = firstMwh;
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

/// <summary>The losses that the user states, such as availability. They are the same share of any layout's energy.</summary>
internal sealed record StatedLosses(NamedShare[] Rows) : IStudyPart
{
    public static string Key => "losses";

    public double KeptShare() => Rows.Aggregate(1.0, (kept, row) => kept * (1 - row.Share));

    /// <summary>The steps that follow the modelled ones.</summary>
    public IEnumerable<Loss> After(double modelledMwh)
    {
        foreach (var (name, share) in Rows)
        {
            yield return new(name, share, share * modelledMwh);
            modelledMwh *= 1 - share;
        }
    }
}

internal sealed record NamedShare(string Name, double Share)
{
    /// <summary>The name of one that is stated alone.</summary>
    public const string Unnamed = "other";

    public static string Listed(NamedShare[] rows) =>
        rows is [] ? "none" : string.Join(", ", rows.Select(row => $"{row.Name} {row.Share:0.###%}"));
}
