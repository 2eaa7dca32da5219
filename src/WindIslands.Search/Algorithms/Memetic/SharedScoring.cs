using WindIslands.Farm.Layouts;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// One exact evaluation, which jobs share by wind directions. For a large farm it takes as long as a generation, so in
/// one job it would leave the other cores waiting.
/// </summary>
internal sealed class SharedScoring(Problem problem, Layout layout)
{
    private readonly double[] _directionMwh = new double[problem.Energy.Inflows.Length];
    private Individual? _priced;

    /// <summary>The first routes any cables, and up to so many more find the energy.</summary>
    public IEnumerable<Action<Workspace>> Jobs(int parts)
    {
        yield return workspace => _priced = workspace.Priced(layout, energyMwh: 0);
        var directions = _directionMwh.Length;
        var each = (directions + parts - 1) / parts;
        for (var first = 0; first < directions; first += each)
            yield return Solving(first..Math.Min(first + each, directions));
    }

    /// <summary>Once all jobs have run: what <see cref="Workspace.Score"/> gives, to the bit.</summary>
    public Individual Result()
    {
        var energyMwh = _directionMwh.Aggregate((sum, mwh) => sum + mwh);
        return _priced! with { Score = _priced.Score with { EnergyMwh = energyMwh } };
    }

    private Action<Workspace> Solving(Range directions) =>
        workspace =>
        {
            workspace.Solver.Solve(workspace.FarmOf(layout), directions);
            workspace.Solver.PerDirectionMwh[directions].CopyTo(_directionMwh.AsSpan(directions));
        };
}
