namespace WindIslands.Formats.Tests;

/// <summary>Which studies are searched by regions.</summary>
public sealed class RegionKeyTests : Project
{
    private static readonly string[] Large =
    [
        "layout=",
        "turbines=320",
        "site.boundary={circle: {center: {x: 0, y: 0}, radius: 9000}}",
    ];

    [Theory]
    [InlineData("turbines=320", "10", 1)]
    [InlineData("turbines=149", null, 8)]
    [InlineData("turbines={min: 300, max: 320}", "10", 1)]
    [InlineData("turbines={min: 10, max: 200}", null, 8)]
    [InlineData("max_capacity=5000 MW", "10", 1)]
    [InlineData("search.memetic.population=8", "10", 1)]
    [InlineData("search.islands=3", "10", 3)]
    [InlineData("search.memetic.regions=1", "1", 8)]
    [InlineData("search.memetic.regions=16", "16", 1)]
    [InlineData("search.memetic.offspring=2", null, 8)]
    [InlineData("search.algorithm=ga", null, 8)]
    [InlineData("pattern=lattice", null, 8)]
    public void A_large_farm_has_regions_and_one_island_unless_the_study_rules_that_out(
        string set,
        string? regions,
        int islands
    )
    {
        var search = Read([.. Large, set]).Search;

        Assert.Equal((regions, islands), (search.Algorithm.Options.GetValueOrDefault("regions"), search.Islands));
    }

    [Theory]
    [InlineData("objectives=[energy, cable]", "several objectives")]
    [InlineData("pattern=lattice", "a pattern")]
    [InlineData("search.memetic.offspring=2", "offspring, which has no effect")]
    [InlineData("search.memetic.recombination=0.5", "recombination, which has no effect")]
    public void Regions_that_cannot_work_are_refused_with_the_cause(string set, string cause)
    {
        Assert.Matches($"search.memetic.regions.*{cause}", Refusal([.. Large, "search.memetic.regions=4", set]));
    }
}
