using WindIslands.Farm.Layouts;
using WindIslands.Search.Objectives;

namespace WindIslands.Search.Populations;

/// <summary>
/// A study's objectives. As a comparer it puts the better layout first, and ties only identical ones.
/// </summary>
internal sealed class ObjectiveSet(Objective[] objectives) : IComparer<Individual>
{
    public IReadOnlyList<Objective> All => objectives;

    /// <summary>It picks the headline layout.</summary>
    public Objective First => objectives[0];

    public bool IsSingle => objectives.Length == 1;

    /// <summary>The first objective, in its own unit.</summary>
    public double Value(Individual individual) => individual.ValueOf(First);

    /// <summary>The objectives as numbers of which less is better.</summary>
    public double[] Vector(Individual individual) => Array.ConvertAll(objectives, one => ToMinimise(one, individual));

    /// <summary>By violation, each objective in turn, energy, the fewer turbines, and at last the turbines.</summary>
    public int Compare(Individual? x, Individual? y)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);

        // A converged population holds one individual many times, and a tie takes longest to establish.
        if (ReferenceEquals(x, y))
            return 0;

        var order = x.Score.Violation.CompareTo(y.Score.Violation);
        for (var i = 0; order == 0 && i < objectives.Length; i++)
            order = ToMinimise(objectives[i], x).CompareTo(ToMinimise(objectives[i], y));
        if (order == 0)
            order = y.Score.EnergyMwh.CompareTo(x.Score.EnergyMwh);
        if (order == 0)
            order = x.Layout.Count.CompareTo(y.Layout.Count);
        for (var i = 0; order == 0 && i < x.Layout.Count; i++)
            order = SortKey(x.Layout[i]).CompareTo(SortKey(y.Layout[i]));
        return order;
    }

    private static double ToMinimise(Objective objective, Individual individual) =>
        objective.ToMinimise(individual.ValueOf(objective));

    private static (double, double, int) SortKey(Turbine turbine) =>
        (turbine.Position.X, turbine.Position.Y, turbine.Type);
}
