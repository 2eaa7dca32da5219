namespace WindIslands.Engine.Tests;

/// <summary>
/// Short runs, counted in generations, held to figures that a weakened search would miss. Each figure lies a little
/// under the worst of five seeds.
/// </summary>
public sealed class SearchQualityTests
{
    /// <summary>The second needs the lattice search: annealing alone stays under 1,530,000 MWh.</summary>
    [Theory]
    [InlineData("iea37-16", 16, 12, 423_100)]
    [InlineData("iea37-64", 64, 8, 1_553_000)]
    [InlineData("mosetti-c", 40, 6, 286_360)]
    public async Task The_default_search_reaches_its_figure(
        string study,
        int turbines,
        int generations,
        double leastMwh
    )
    {
        var mwh = await MostEnergy(
            study,
            generations,
            "search.algorithm=memetic",
            "objectives=energy",
            $"turbines={turbines}"
        );

        Assert.InRange(mwh, leastMwh, double.MaxValue);
    }

    /// <summary>The control is as many random layouts: one generation, on an island for each of the run's.</summary>
    [Theory]
    [InlineData("ga", "mosetti-b", 40, 153_000, "turbines=39")]
    [InlineData("aga", "liu-3", 40, 635_000)]
    [InlineData("moga", "gokceada", 40, 71_500)]
    [InlineData("spea-es", "iea37-16", 60, 370_000, "layout=", "turbines=16")]
    public async Task A_papers_algorithm_reaches_a_figure_that_chance_misses(
        string algorithm,
        string study,
        int generations,
        double leastMwh,
        params string[] changes
    )
    {
        string[] sets = [$"search.algorithm={algorithm}", .. changes];

        var evolved = await MostEnergy(study, generations, [.. sets, "search.islands=1"]);
        var byChance = await MostEnergy(study, generations: 1, [.. sets, $"search.islands={generations}"]);

        Assert.InRange(leastMwh, byChance, evolved);
    }

    private static async Task<double> MostEnergy(string study, int generations, params string[] sets)
    {
        var options = new RunOptions { Generations = generations, Seed = 1 };
        var result = await WindStudy
            .Load(study, sets)
            .OptimiseAsync(options, cancellationToken: TestContext.Current.CancellationToken);
        return result.Front.Max(member => member.AepMwh);
    }
}
