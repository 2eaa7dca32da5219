using System.Globalization;
using WindIslands.Formats.Tables;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Cables;

/// <summary>Finds the turbines that a network's table calls by their names, or by their rows from 1.</summary>
internal sealed class TurbineLookup
{
    private readonly NamedLayout _farm;
    private readonly ILookup<string, int> _byName;

    /// <param name="labels">What the table's turbine column holds.</param>
    public TurbineLookup(NamedLayout farm, IEnumerable<string> labels)
    {
        _farm = farm;
        _byName = Enumerable
            .Range(0, farm.Turbines.Count)
            .ToLookup(turbine => farm.NameOf(turbine).Trim(), StringComparer.OrdinalIgnoreCase);
        NumbersAreRows = labels.Any(label => NumberIn(label) is not null && !_byName.Contains(label));
    }

    /// <summary>A layout's names may be numbers too. They count only if every number in the table is one of them.</summary>
    public bool NumbersAreRows { get; }

    /// <returns>Null where the farm has no such turbine.</returns>
    public int? Find(string label, FaultFactory fault)
    {
        if (NumberIn(label) is { } row && (NumbersAreRows || !_byName.Contains(label)))
            return row >= 1 && row <= _farm.Turbines.Count ? row - 1 : null;
        int[] named = [.. _byName[label]];
        if (named.Length > 1)
            named = Array.FindAll(named, turbine => _farm.NameOf(turbine).Trim() == label) is [var exact]
                ? [exact]
                : throw fault(
                    $"{named.Length} turbines are called '{MessageText.Shorten(label)}'. Use the layout's row numbers."
                );
        return named is [var only] ? only : null;
    }

    /// <summary>Spreadsheets and data frames write a whole number as 7.0 too.</summary>
    private static int? NumberIn(string label) =>
        int.TryParse(
            label.Replace(',', '.'),
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        ) && !NumberStyle.IsAmbiguous(label)
            ? number
            : null;
}
