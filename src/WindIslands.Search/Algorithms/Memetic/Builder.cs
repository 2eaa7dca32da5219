using WindIslands.Farm.Moves;
using WindIslands.Farm.Sites;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Turns any set of places into a feasible layout of a given count, which it leaves in the scorer.</summary>
internal sealed class Builder(Problem problem, MoveScorer scorer, RandomStream random)
{
    private const int PlacesComparedPerTurbine = 30;
    private const int TriesPerTurbine = 2000;

    public long Trials { get; private set; }

    /// <summary>Keeps the places that have room, in order, then drops the least useful turbines or adds useful ones.</summary>
    public void Build(IEnumerable<Point> places, int count)
    {
        scorer.Reset([]);
        foreach (var place in places)
        {
            // A hair's tolerance, so that a parent's own turbines never crowd each other out.
            Trials++;
            if (
                scorer.TryAdd(place, problem.Spacing - SiteCheck.SearchTolerance / 4)
                && scorer.Count == 2 * problem.Counts.Max
            )
                break;
        }
        while (scorer.Count > count)
            RemoveLeastUseful();
        while (scorer.Count < count)
        {
            if (!AddUseful())
                scorer.Reset(random.Shuffled(problem.Packing).AsSpan(0, count));
        }
    }

    private void RemoveLeastUseful()
    {
        var (worst, least) = (default(Point), double.PositiveInfinity);
        for (var i = 0; i < Math.Min(scorer.Count, PlacesComparedPerTurbine); i++, Trials += 2)
        {
            var turbine = random.Below(scorer.Count);
            var place = scorer.Layout[turbine];
            scorer.Remove(turbine);
            if (scorer.Add(place) is var gain && gain < least)
                (worst, least) = (place, gain);
        }
        scorer.Remove(scorer.Layout.IndexOf(worst));
    }

    private bool AddUseful()
    {
        var (best, most, compared) = (default(Point), double.NegativeInfinity, 0);
        for (var tries = 0; tries < TriesPerTurbine && compared < PlacesComparedPerTurbine; tries++)
        {
            var place = problem.Ground.Anywhere(random);
            var gain = scorer.Gain(place, problem.Spacing);
            compared += double.IsNegativeInfinity(gain) ? 0 : 1;
            if (gain > most)
                (best, most) = (place, gain);
        }
        Trials += compared;
        if (compared > 0)
            scorer.Add(best);
        return compared > 0;
    }
}
