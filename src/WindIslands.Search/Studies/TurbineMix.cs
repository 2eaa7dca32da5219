using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Studies;

/// <summary>The types that a search places.</summary>
/// <param name="Types">Their indices among the study's.</param>
/// <param name="Counts">So many of each; null where the search chooses among them.</param>
internal sealed record TurbineMix(int[] Types, int[]? Counts = null)
{
    /// <summary>The default type alone.</summary>
    public static TurbineMix Default { get; } = new([0]);

    public bool IsChosenBySearch() => Counts is null && Types.Length > 1;

    /// <summary>Whether one more turbine of a type may join some others.</summary>
    public bool Admits(int type, ReadOnlySpan<Turbine> others)
    {
        var index = Array.IndexOf(Types, type);
        if (index < 0 || Counts is null)
            return index >= 0;
        var placed = 0;
        foreach (var other in others)
            placed += other.Type == type ? 1 : 0;
        return placed < Counts[index];
    }

    /// <summary>Whether a layout has only these types, and of none too many.</summary>
    public bool Admits(ReadOnlySpan<Turbine> layout)
    {
        for (var i = 0; i < layout.Length; i++)
        {
            if (!Admits(layout[i].Type, layout[..i]))
                return false;
        }
        return true;
    }
}
