using System.Globalization;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Turbines;

namespace WindIslands.Formats.Topics;

/// <summary>Changes in words, for the console and the page alike.</summary>
internal static class ChangeText
{
    /// <summary>The figures that either result has, side by side.</summary>
    public static IEnumerable<(string Label, string A, string B, string Change)> Figures(ChangesEntry changes)
    {
        var (a, b) = (changes.A, changes.B);
        var isNet = a.NetAepMwh != a.AepMwh || b.NetAepMwh != b.AepMwh;
        var isTree = a.CableCost is null && b.CableCost is null;
        var money = new Money(a.Currency == b.Currency ? a.Currency : null);
        var (unit, remark) = money.ScaleFor(Math.Max(a.Cost ?? 0, b.Cost ?? 0));
        (string Label, Func<HeadlineEntry, double?> Of, int Decimals)[] figures =
        [
            ("Turbines", each => each.Turbines, 0),
            ("Energy after wakes, MWh", each => each.AepMwh, 0),
            ("Net energy, MWh", each => isNet ? each.NetAepMwh : null, 0),
            ("Cable, m", each => each.CableCost is null ? null : each.CableMetres, 0),
            ("Spanning tree, m", each => isTree ? each.CableMetres : null, 0),
            ($"Capital{remark}", each => each.Cost / unit, 2),
            ($"Cost of energy, {money.Per("MWh")}", each => each.Lcoe, 2),
            ($"Net present value{remark}", each => each.Npv / unit, 2),
        ];
        foreach (var (label, of, decimals) in figures.Where(each => (each.Of(a) ?? each.Of(b)) is not null))
            yield return (label, Number(of(a), decimals), Number(of(b), decimals), Change(of(a), of(b), decimals));
        if (a.Currency != b.Currency)
            yield return ("Currency", a.Currency ?? "none", b.Currency ?? "none", "not converted");
        yield return ("Feasible", a.Feasible ? "yes" : "no", b.Feasible ? "yes" : "no", "");
    }

    /// <summary>How many of each kind, as in "2 turbines moved, 4 cables changed".</summary>
    public static string Counts(ChangesEntry changes)
    {
        (int Count, string Noun, string Verb)[] kinds =
        [
            (changes.Moved.Length, "turbine", "moved"),
            (changes.Added.Length, "turbine", "added"),
            (changes.Removed.Length, "turbine", "removed"),
            (changes.TypesChanged.Length, "type", "changed"),
            (changes.NightModesChanged.Length, "night mode", "changed"),
            (changes.CablesChanged.Length, "cable", "changed"),
            (changes.Details.Count(each => each.Substation), "substation", "changed"),
        ];
        var some = kinds
            .Where(kind => kind.Count > 0)
            .Select(kind => $"{Plural.Of(kind.Count, kind.Noun)} {kind.Verb}");
        return string.Join(", ", some.DefaultIfEmpty("No turbine, cable or substation changed"));
    }

    public static string Of(ChangeEntry change)
    {
        if (change is not { Before: { } a, After: { } b })
            return change.After is null
                ? "removed"
                : $"added{(change.After.Cable is { } cable ? $", with a cable to {cable.Parent}" : "")}";
        string?[] parts =
        [
            a.Name == b.Name ? null : $"was {a.Name}",
            change.Metres is { } metres ? $"moved {Number(metres, metres < 10 ? 1 : 0)} m" : null,
            a.Type == b.Type ? null : $"type {a.Type} to {b.Type}",
            a.NightMode == b.NightMode
                ? null
                : $"night mode {a.NightMode ?? TurbineMode.Full} to {b.NightMode ?? TurbineMode.Full}",
            (a.Cable, b.Cable) switch
            {
                (null, null) => null,
                (null, _) => "new cable",
                (_, null) => "no cable",
                var (from, to) when from.Parent != to.Parent => $"cable to {to.Parent}, not {from.Parent}",
                var (from, to) => from.Type == to.Type ? "cable rerouted" : null,
            },
            (a.Cable?.Type, b.Cable?.Type) is ({ } old, { } now) && old != now ? $"cable of {now}, not {old}" : null,
        ];
        return string.Join("; ", parts.OfType<string>());
    }

    private static string Number(double? value, int decimals) =>
        value?.ToString($"N{decimals}", CultureInfo.InvariantCulture) ?? "none";

    private static string Change(double? a, double? b, int decimals)
    {
        if (b - a is not { } change)
            return "";
        if (Math.Abs(change) <= 1e-9 * Math.Abs(a!.Value))
            return "0";
        var sign = change < 0 ? "-" : "+";
        var percent = 100 * Math.Abs(change) / a;
        var share = a > 0 ? $" ({sign}{Number(percent, percent < 0.1 ? 3 : 2)}%)" : "";
        return $"{sign}{Number(Math.Abs(change), decimals)}{share}";
    }
}
