using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Sections;

/// <summary>
/// A result against the user's own design. Where a front's headline has another count, it is the best member with as
/// many turbines as the user has, since more turbines make more energy whatever their places.
/// </summary>
internal sealed class Comparison(StoredResult result)
{
    private readonly ResultDocument _headline = result.Headline;
    private readonly int _ownCount = result.Study.Layout?.Turbines.Count ?? 0;

    /// <summary>Null where there is no layout of the user's, or none with its count to compare it with.</summary>
    public Html? EnergyTile(string label)
    {
        if (_headline is not { StartingNetMwh: > 0 and var own })
            return null;
        var member = AtOwnCount(member => member.NetMwh);
        if (member is null && _headline.Turbines != _ownCount)
            return null;
        var mwh = member?.NetMwh ?? _headline.NetMwh;
        return Tile(
            label,
            member,
            $"{mwh / own - 1:+0.00%;−0.00%;0.00%}",
            $"{mwh - own:+#,0;−#,0;0} MWh over your layout"
        );
    }

    /// <summary>In present value where that is the first objective, and else in cost of energy.</summary>
    public Html? MoneyTile() => result.Study.Objectives[0] is NpvObjective ? NpvTile() : LcoeTile();

    private Html? LcoeTile()
    {
        var member = AtOwnCount(member => -member.Lcoe);
        if (ResultJson.LcoeGain(member?.Lcoe ?? _headline.Lcoe, _headline.StartingLcoe) is not { } gain)
            return null;
        Html figure = $"{Math.Abs(gain):0.00%} <small>{(gain < 0 ? "higher" : "lower")}</small>";
        return Tile(
            gain < 0 ? "Change in cost of energy" : "Gain in cost of energy",
            member,
            figure,
            $"than your design's {result.Study.Money().PerMwh(_headline.StartingLcoe!.Value)}"
        );
    }

    private Html? NpvTile()
    {
        var member = AtOwnCount(member => member.Npv);
        return (member?.Npv ?? _headline.Npv) - _headline.StartingNpv is { } gain
            ? Tile(
                "Gain in present value",
                member,
                MoneyMarkup.InTile(result.Study.Money().Change(gain)),
                $"over your design"
            )
            : null;
    }

    /// <returns>Null where the headline layout has that count itself, or no member has.</returns>
    private FrontMember? AtOwnCount(Func<FrontMember, double?> merit) =>
        _headline.Turbines == _ownCount
            ? null
            : result.Front.Where(member => member.Turbines.Length == _ownCount).MaxBy(merit);

    private Html Tile(string label, FrontMember? member, Html figure, Html detail)
    {
        var own = Plural.Of(_ownCount, "turbine");
        if (member is not null)
            return Elements.Tile($"{label} at your {own}", figure, $"{detail}, by layout {member.Id}");
        var otherCount = Html.If(_headline.Turbines != _ownCount, $" of {own}");
        return Elements.Tile(label, figure, $"{detail}{otherCount}");
    }
}
