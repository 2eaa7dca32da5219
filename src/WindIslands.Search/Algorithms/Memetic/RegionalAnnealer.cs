using WindIslands.Farm.Layouts;
using WindIslands.Search.Operators;
using WindIslands.Search.Placement;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Spaces;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Anneals a large layout region by region. Each job moves its own region's turbines among the nearby others, which it
/// holds still. So a trial costs the same in a farm of any size, and the jobs can run at once.
/// </summary>
internal sealed class RegionalAnnealer(Problem problem, int regions, double temperatureScale)
{
    private readonly double _reach = WakeReach.Of(problem, temperatureScale);

    public static Improvement Merge(Offspring offspring, AnnealedRegion[] parts)
    {
        var older = offspring with
        {
            Layout = [.. parts.SelectMany(part => part.Turbines)],
            Age = offspring.Age + 1,
            Step = parts.Average(part => part.Step),
        };
        return new(older, Finished: null, parts.Sum(part => part.Trials));
    }

    public RegionJob[] Jobs(Offspring offspring, RandomStream random)
    {
        var layout = offspring.Layout;
        var site = problem.Rules.Spaces.Select(space => space.Bounds).Aggregate((a, b) => a.Union(b));
        var parts = Region.Partition(layout, site.Widened(problem.Rules.Spacing.Widest), regions, random);
        return [.. parts.Select(part => Job(part.Region, part.Members))];

        RegionJob Job(Region region, int[] members)
        {
            var others = Enumerable.Range(0, layout.Count).Except(members).Select(index => layout[index]);
            return new(
                region,
                [.. members.Select(index => layout[index])],
                [.. others.Where(other => region.DistanceTo(other.Position) < _reach)],
                offspring.Step,
                Temperature(offspring, offspring.Age),
                Temperature(offspring, offspring.Age + 1),
                random.Fork().State
            );
        }
    }

    private double Temperature(Offspring offspring, int age) =>
        temperatureScale * offspring.TemperatureAt((double)age / offspring.Duration);
}
