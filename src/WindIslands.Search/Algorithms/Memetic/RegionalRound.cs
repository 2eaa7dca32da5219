using WindIslands.Farm.Cables;
using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Spaces;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>One generation of an anneal that jobs share: it cuts the layout into regions, and merges them again.</summary>
internal sealed class RegionalRound
{
    private readonly Offspring _offspring;
    private readonly RegionJob[] _regions;
    private readonly RegionalCables? _cables;
    private readonly double _lastTemperature;
    private readonly ulong _random;

    public RegionalRound(
        Problem problem,
        RegionalSearch search,
        Offspring offspring,
        Individual best,
        int regions,
        RandomStream random
    )
    {
        var site = problem.Rules.Spaces.Select(space => space.Bounds).Aggregate((a, b) => a.Union(b));
        var parts = Region.Partition(offspring.Layout, site.Widened(problem.Rules.Spacing.Widest), regions, random);
        int[] order = [.. parts.SelectMany(part => part.Members)];
        _offspring = offspring with
        {
            Layout = [.. order.Select(index => offspring.Layout[index])],
            Connections = offspring.Connections?.Reordered([.. order, .. BuiltOf(offspring.Connections)]),
        };
        _cables = search.IsLocal ? null : RegionalCables.Of(problem, _offspring, random);
        _offspring = _offspring with { Connections = _cables?.Connections };

        (_lastTemperature, _random) = (search.Temperature(offspring, stage: 1), random.Fork().State);
        var transferred = random.Pick(offspring.Layout).Type;
        var yardstick = new Individual([], best.Score, Genes: []);
        _regions =
        [
            .. Shares(problem, parts, transferred, random)
                .Select(share => new RegionJob(search, _offspring, share, yardstick, random.Fork().State)),
        ];

        IEnumerable<int> BuiltOf(CableNetwork network) =>
            Enumerable.Range(order.Length, network.Cables.Length - order.Length);
    }

    /// <summary>The longest first.</summary>
    public IJob<object>[] Jobs => _cables is null ? _regions : [_cables, .. _regions];

    public Improvement Merge(JobResults results)
    {
        var parts = results.Of(_regions);
        var layouts = Transfers.Make(parts, _lastTemperature, new(_random));
        var older = _offspring with
        {
            Layout = [.. layouts.SelectMany(turbines => turbines)],
            Age = _offspring.Age + 1,
            Step = parts.Average(part => part.Step),
        };
        if (_cables is not null)
        {
            var changes = _regions.Zip(layouts, (job, turbines) => (job.Members, turbines));
            var (layout, connections) = _cables.Follow(results.Of(_cables), changes);
            older = older with { Layout = layout, Connections = connections };
        }
        return new(older, Finished: null, parts.Sum(part => part.Trials));
    }

    /// <summary>What the count may rise and fall by is dealt out, so that it holds whatever each region does.</summary>
    private static IEnumerable<RegionShare> Shares(
        Problem problem,
        List<(Region Region, int[] Members)> parts,
        int transferredType,
        RandomStream random
    )
    {
        var count = parts.Sum(part => part.Members.Length);
        var withRoom = random.Below(parts.Count);
        var first = 0;
        foreach (var (index, (region, members)) in parts.Index())
        {
            var turn = (index + parts.Count - withRoom) % parts.Count;
            var fewest = Math.Max(1, members.Length - Dealt(count - problem.Counts.Min, turn));
            var most = members.Length + Dealt(problem.Counts.Max - count, turn);
            yield return new(region, first, members.Length, new(fewest, most), HasRoom: turn == 0, transferredType);
            first += members.Length;
        }

        int Dealt(int turbines, int turn) => (turbines + parts.Count - 1 - turn) / parts.Count;
    }
}
