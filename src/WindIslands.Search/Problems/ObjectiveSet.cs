using WindIslands.Farm.Energy;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Problems;

/// <summary>A study's objectives. As a comparer it puts the better layout first, and ties only identical layouts.</summary>
internal sealed class ObjectiveSet(Objective[] objectives) : IComparer<Individual>
{
    public Objective[] Objectives => objectives;

    public bool IsSingle => objectives.Length == 1;

    /// <summary>The first objective, in its own unit.</summary>
    public double Value(Individual individual) => Math.Abs(ToMinimise(objectives[0], individual.Score));

    /// <summary>The objectives as numbers of which less is better.</summary>
    public double[] Vector(Individual individual) =>
        Array.ConvertAll(objectives, objective => ToMinimise(objective, individual.Score));

    public int Compare(Individual? x, Individual? y)
    {
        var (a, b) = (x!.Score, y!.Score);
        var order = a.Violation.CompareTo(b.Violation);
        for (var i = 0; order == 0 && i < objectives.Length; i++)
            order = ToMinimise(objectives[i], a).CompareTo(ToMinimise(objectives[i], b));
        if (order == 0)
            order = (b.EnergyMwh, x.Layout.Length).CompareTo((a.EnergyMwh, y.Layout.Length));
        for (var i = 0; order == 0 && i < x.Layout.Length; i++)
            order = (x.Layout[i].X, x.Layout[i].Y).CompareTo((y.Layout[i].X, y.Layout[i].Y));
        return order;
    }

    public static double ToMinimise(Objective objective, Score score) =>
        objective switch
        {
            Objective.Energy => -score.EnergyMwh,
            Objective.CostPerEnergy => score.Cost / Math.Max(score.EnergyMwh / EnergyModel.MwhPerKwYear, 1e-9),
            Objective.Cost => score.Cost,
            _ => score.CableMetres,
        };
}
