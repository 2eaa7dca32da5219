using WindIslands.Tests;

namespace WindIslands.Engine.Tests;

/// <summary>
/// Floors for what <see cref="SearchQualityTests"/>' cases lack, on invented sites. Each lies between the worst of five
/// seeds and the better of two seeds of a weakened search.
/// </summary>
public sealed class SiteQualityTests
{
    /// <summary>A tenth of the trials misses each. So does annealing at no temperature, in the first two.</summary>
    [Theory]
    [InlineData("plain", 828_000, "wake={model: park2, k: 0.06}")]
    [InlineData("strait", 1_856_800, "wake=niayifar", "wind.turbulence=0.08")]
    [InlineData("plain", 812_000, "wake=turbopark", "wind.turbulence=0.06")]
    [InlineData("plain", 875_000, "pattern=lattice")]
    public async Task The_search_of_whole_layouts_reaches_its_figure(string site, double leastMwh, params string[] sets)
    {
        var mwh = await Energy(site, generations: 30, ["search.memetic.offspring=1", .. sets]);

        Assert.InRange(mwh, leastMwh, double.MaxValue);
    }

    /// <summary>Annealing at no temperature stays under 2,849,500 MWh.</summary>
    [Fact]
    public async Task The_search_by_regions_reaches_its_figure()
    {
        var mwh = await Energy("strait", generations: 45, "turbines=96", "site.spacing=3D", "search.memetic.regions=3");

        Assert.InRange(mwh, 2_851_000, double.MaxValue);
    }

    /// <summary>The turbines stand like a sunflower's seeds, in no rows. A tenth of the trials costs 38.7 million or more.</summary>
    [Fact]
    public void The_router_connects_a_hundred_turbines_for_its_figure()
    {
        static string Along(Func<double, double> axis) =>
            string.Join(
                ", ",
                Enumerable.Range(0, 100).Select(k => (int)Math.Round(480 * Math.Sqrt(k + 0.5) * axis(2.4 * k)))
            );
        using var scratch = new Scratch();
        var study = scratch.Write(
            "study.yaml",
            $$"""
            base: iea37-16
            site:
              boundary: {circle: {center: {x: 0, y: 0}, radius: 5000}, setback: 0}
            turbines: 100
            layout: {x: [{{Along(Math.Cos)}}], y: [{{Along(Math.Sin)}}]}
            cables:
              substations: {x: [-1500], y: [-300]}
              types: [{turbines: 3, per_metre: 300}, {turbines: 5, per_metre: 420}, {turbines: 8, per_metre: 600}]
            """
        );

        var routed = WindStudy.Load(study).Evaluate();

        Assert.True(routed.IsFeasible);
        Assert.Equal(100, routed.Cables.Count);
        Assert.InRange(routed.CableCost.Value, 0, 38_660_000);
    }

    private static async Task<double> Energy(string site, int generations, params string[] sets)
    {
        var study = Path.Combine(Repository.Root, $"tests/WindIslands.Benchmarks/Sites/{site}.yaml");
        var result = await WindStudy
            .Load(study, ["search.islands=1", .. sets])
            .OptimiseAsync(
                new() { Generations = generations, Seed = 1 },
                cancellationToken: TestContext.Current.CancellationToken
            );
        return result.Best.AepMwh;
    }
}
