using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Turns any turbines into a feasible layout of a given count, which it leaves in the scorer.</summary>
internal sealed class GreedyRepair(Problem problem, Workspace workspace, RandomStream random)
{
    private const int PlacesComparedPerTurbine = 30;
    private const int DrawsPerTurbine = 2000;

    private readonly MoveScorer _scorer = workspace.Scorer;

    /// <summary>Set once large types have left no room for the count.</summary>
    private bool _addsSmallestOnly;

    public long Trials { get; private set; }

    /// <summary>Keeps the turbines that have room, in order, then drops the least useful or adds useful ones.</summary>
    public void Repair(Layout inherited, int count)
    {
        var mayFallShort = problem.Rules.Mix.IsChosen && problem.Objectives.IsSingle;
        KeepThoseWithRoom(inherited);
        while (_scorer.Count > count)
            RemoveLeastUseful();
        while (_scorer.Count < count)
        {
            if (TryAddUseful())
                continue;

            // Large types can use up the room or the capacity. Where the count is free, that is as it should be.
            if (mayFallShort && _scorer.Count >= problem.Counts.Min)
                return;
            if (!TryMakeRoom())
                _scorer.Reset(random.Shuffled(problem.Packing).AsSpan(0, count));
        }
    }

    private void KeepThoseWithRoom(Layout inherited)
    {
        // A hair's tolerance, so that a parent's own turbines never crowd each other out.
        var rules = problem.Rules with
        {
            Spacing = problem.Rules.Spacing.RelaxedBy(EvaluatedLayout.SearchTolerance / 4),
        };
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

    /// <summary>Takes out one turbine that is not of the smallest type, where the search chooses the types.</summary>
    private bool TryMakeRoom()
    {
        var mixRules = problem.Rules.Mix;
        Turbine[] larger = [.. _scorer.ToLayout().Where(turbine => turbine.Type != mixRules.LowestRated)];
        if (!mixRules.IsChosen || larger.Length == 0)
            return false;
        _scorer.Remove(_scorer.Turbines.IndexOf(random.Pick(larger)));
        _addsSmallestOnly = true;
        return true;
    }

    /// <summary>Of the largest type for which a place is found.</summary>
    private bool TryAddUseful()
    {
        var types = problem.Rules.Mix.Admitted(_scorer.Turbines);
        return (_addsSmallestOnly ? types.TakeLast(1) : types).Any(TryAddUseful);
    }

    /// <returns>False if no place with room was found.</returns>
    private bool TryAddUseful(int type)
    {
        var best = default(Turbine);
        var mostGain = double.NegativeInfinity;
        var compared = 0;
        for (var draw = 0; draw < DrawsPerTurbine && compared < PlacesComparedPerTurbine; draw++)
        {
            var candidate = problem.Rules.Sample(type, random);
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
