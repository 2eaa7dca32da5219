using System.Globalization;
using WindIslands.Search.Objectives;

namespace WindIslands.Formats.Results;

/// <summary>One objective's column of a sweep's table, for the console and the report.</summary>
internal sealed class SweepFigures
{
    private readonly Objective _objective;
    private readonly double _unit;

    /// <summary>One for the whole column, so that its digits line up.</summary>
    private readonly string _format;

    private readonly double? _best;

    public SweepFigures(IReadOnlyList<SweepRow> rows, Objective objective, bool hasCables)
    {
        _objective = objective;
        Title =
            objective is not EnergyObjective ? objective.TitleWith(hasCables)
            : rows.Any(row => row.NetAepMwh is not null) ? "Net energy"
            : "Energy after wakes";

        var (money, largest) = (SweepRow.MoneyOf(rows), rows.Max(row => Math.Abs(row.ValueOf(objective) ?? 0)));
        var isSum = objective.NeedsCostModel && objective is not LcoeObjective;
        (_unit, var remark) = isSum ? money.ScaleFor(largest) : (1, $", {objective.UnitIn(money)}");
        Heading = Title + remark;
        _format = largest switch
        {
            _ when _unit > 1 || objective is LcoeObjective => "N2",
            >= 1000 => "N0",
            >= 1 => "N4",
            _ => "N8",
        };
        _best = rows.Where(row => row.WasSearched)
            .Select(row => row.ValueOf(objective))
            .Where(value => value is not null)
            .MinBy(value => objective.ToMinimise(value!.Value));
    }

    public string Title { get; }

    /// <summary>With the unit of its cells.</summary>
    public string Heading { get; }

    /// <summary>In that unit.</summary>
    public double? ValueOf(SweepRow row) => row.ValueOf(_objective) / _unit;

    public string CellOf(SweepRow row) => ValueOf(row)?.ToString(_format, CultureInfo.InvariantCulture) ?? "";

    /// <summary>Among those that were searched.</summary>
    public bool IsBest(SweepRow row) => row.WasSearched && _best is not null && row.ValueOf(_objective) == _best;
}
