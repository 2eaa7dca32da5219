using WindIslands.Farm.Layouts;
using WindIslands.Search.Operators;
using WindIslands.Search.Placement;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Spaces;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>One generation of an anneal that several jobs share. Call <see cref="Merge"/> when all have run.</summary>
internal sealed record RegionalRound(Action<Workspace>[] Jobs, Func<Improvement> Merge);

/// <summary>
/// Anneals a large layout region by region. Each job moves its own region's turbines among the nearby others, which it
/// holds still. So a trial costs the same in a farm of any size, and the jobs can run at once.
/// </summary>
internal sealed class RegionalAnnealer(Problem problem, int regions, double temperatureScale)
{
    private const int TrialsPerTurbine = 100;

    private readonly double _reach = WakeReach.Of(problem, temperatureScale);
    private readonly Scalarisation _energyAlone = new(problem.Counts, []);

    public RegionalRound Begin(Offspring offspring, RandomStream random)
    {
        var site = problem.Rules.Spaces.Select(space => space.Bounds).Aggregate((a, b) => a.Union(b));
        var parts = Region.Partition(offspring.Layout, site.Widened(problem.Rules.Spacing.Widest), regions, random);
        var results = new Annealed[regions];
        var jobs = Enumerable.Range(0, regions).Select(job => Job(job, random.Fork()));
        return new([.. jobs], () => Merge(offspring, results));

        Action<Workspace> Job(int job, RandomStream own) =>
            workspace => results[job] = Anneal(offspring, parts[job].Region, parts[job].Members, workspace, own);
    }

    private static Improvement Merge(Offspring offspring, Annealed[] parts)
    {
        var older = offspring with
        {
            Layout = [.. parts.SelectMany(part => part.Turbines)],
            Age = offspring.Age + 1,
            Step = parts.Average(part => part.Step),
        };
        return new(older, Finished: null, parts.Sum(part => part.Trials));
    }

    private Annealed Anneal(Offspring offspring, Region region, int[] members, Workspace workspace, RandomStream random)
    {
        var layout = offspring.Layout;
        var others = Enumerable.Range(0, layout.Count).Except(members).Select(index => layout[index]);
        workspace.Load([], connections: null);
        var local = workspace.Beside([.. others.Where(other => region.DistanceTo(other.Position) < _reach)]);
        local.Scorer.Reset([.. members.Select(index => layout[index])]);

        var aim = _energyAlone with { Counts = new(members.Length, members.Length) };
        var annealer = new Annealer(problem, RulesWithin(region), aim, local, random, offspring.Step);
        annealer.Run(
            TrialsPerTurbine * members.Length,
            Temperature(offspring, offspring.Age),
            Temperature(offspring, offspring.Age + 1),
            Disc.Everywhere
        );
        return new(local.Scorer.ToLayout(), annealer.Step, annealer.Trials);
    }

    /// <summary>Turbines that move keep half the spacing from the seams, so that no merge has a clash.</summary>
    private PlacementRules RulesWithin(Region region)
    {
        const double RoundingMetres = 0.001;
        var rules = problem.Rules;
        var inside = region.Narrowed(rules.Spacing.Widest / 2 + RoundingMetres);
        return rules with
        {
            Spaces = [.. rules.Spaces.Select(space => new RegionSpace(space, inside))],
            Filters = [(turbine, _) => inside.Holds(turbine.Position), .. rules.Filters],
        };
    }

    private double Temperature(Offspring offspring, int age) =>
        temperatureScale * offspring.TemperatureAt((double)age / offspring.Duration);

    private sealed record Annealed(Layout Turbines, double Step, long Trials);
}
