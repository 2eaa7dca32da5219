using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;
using WindIslands.Search.Limits;
using WindIslands.Search.Randomness;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Placement;

/// <summary>The turbine types that the search places, and which of them may join a layout.</summary>
internal sealed class MixRules
{
    private readonly TurbineMix _mix;
    private readonly TypeFilter[] _filters;

    /// <param name="filters">Those of the study's constraints.</param>
    public MixRules(TurbineMix mix, TurbineType[] types, TypeFilter[] filters)
    {
        _mix = mix;
        _filters = filters;
        ByFallingRating = [.. mix.Types.OrderByDescending(type => (types[type].RatedKw(), types[type].Diameter))];
    }

    public int[] ByFallingRating { get; }

    public int LowestRated => ByFallingRating[^1];

    public bool HasSeveralTypes => ByFallingRating.Length > 1;

    /// <summary>True if the search chooses how many there are of each type.</summary>
    public bool IsChosen => _mix.IsChosenBySearch();

    /// <summary>True if one type's turbines can leave no room for another's, as under a limit on capacity.</summary>
    public bool IsRationed => _filters.Length > 0;

    public bool Admits(int type, ReadOnlySpan<Turbine> others)
    {
        foreach (var filter in _filters)
        {
            if (!filter(type, others))
                return false;
        }
        return _mix.Admits(type, others);
    }

    public bool KeepsMix(Layout layout) => _mix.Admits(layout);

    /// <summary>The types that may join some turbines, the largest first.</summary>
    public List<int> Admitted(ReadOnlySpan<Turbine> others)
    {
        List<int> admitted = [];
        foreach (var type in ByFallingRating)
        {
            if (Admits(type, others))
                admitted.Add(type);
        }
        return admitted;
    }

    /// <summary>Any type that may join some turbines; null if none may.</summary>
    public int? Draw(ReadOnlySpan<Turbine> others, RandomStream random)
    {
        if (!HasSeveralTypes)
            return Admits(ByFallingRating[0], others) ? ByFallingRating[0] : null;
        var admitted = Admitted(others);
        return admitted.Count > 0 ? random.Pick(admitted) : null;
    }

    /// <summary>
    /// The type to add next so that the most turbines fit: the smallest where there is a choice, and else the largest,
    /// which would find no room later.
    /// </summary>
    public int? NextToPack(ReadOnlySpan<Turbine> others) =>
        Admitted(others) switch
        {
            [] => null,
            var admitted => IsChosen ? admitted[^1] : admitted[0],
        };
}
