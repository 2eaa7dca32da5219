using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Constraints;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Turns any turbines into a feasible layout of a given count, which it leaves in the scorer.</summary>
internal sealed class GreedyRepair(Problem problem, Workspace workspace, RandomStream random)
{
    private const int PlacesComparedPerTurbine = 30;
    private const int DrawsPerTurbine = 2000;

    private readonly MoveScorer _scorer = workspace.Scorer;

    public long Trials { get; private set; }

    /// <summary>Keeps the turbines that have room, in order, then drops the least useful or adds useful ones.</summary>
    public void Repair(Layout inherited, int count)
    {
        KeepThoseWithRoom(inherited);
        while (_scorer.Count > count)
            RemoveLeastUseful();
        while (_scorer.Count < count)
        {
            if (!TryAddUseful())
                _scorer.Reset(random.Shuffled(problem.Packing).AsSpan(0, count));
        }
    }

    private void KeepThoseWithRoom(Layout inherited)
    {
        // A hair's tolerance, so that a parent's own turbines never crowd each other out.
        var rules = problem.Rules with { Spacing = problem.Rules.Spacing.RelaxedBy(Inspection.SearchTolerance / 4) };
        _scorer.Reset([]);
        foreach (var turbine in inherited.TakeWhile(_ => _scorer.Count < workspace.ScorerCapacity))
        {
            Trials++;
            rules.TryAdd(_scorer, turbine);
        }
    }

    private void RemoveLeastUseful()
    {
        var worst = default(Turbine);
        var leastGain = double.PositiveInfinity;
        for (var i = 0; i < Math.Min(_scorer.Count, PlacesComparedPerTurbine); i++)
        {
            var index = random.Below(_scorer.Count);
            var turbine = _scorer.Turbines[index];
            _scorer.Remove(index);
            var gain = _scorer.Add(turbine);
            Trials += 2;
            if (gain < leastGain)
            {
                worst = turbine;
                leastGain = gain;
            }
        }
        _scorer.Remove(_scorer.Turbines.IndexOf(worst));
    }

    /// <returns>False if no place with room was found.</returns>
    private bool TryAddUseful()
    {
        var best = default(Turbine);
        var mostGain = double.NegativeInfinity;
        var compared = 0;
        for (var draw = 0; draw < DrawsPerTurbine && compared < PlacesComparedPerTurbine; draw++)
        {
            var candidate = new Turbine(problem.Space.Sample(random));
            var gain = problem.Rules.Gain(_scorer, candidate);
            if (!double.IsNegativeInfinity(gain))
                compared++;
            if (gain > mostGain)
            {
                best = candidate;
                mostGain = gain;
            }
        }
        Trials += compared;
        if (compared > 0)
            _scorer.Add(best);
        return compared > 0;
    }
}
