using WindIslands.Farm.Cables;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

public sealed class CableKeyTests : CableProject
{
    private const string Costs = "cost={model: project, per_kw: 1000}";

    [Fact]
    public void Every_default_in_force_is_among_the_assumptions()
    {
        var study = Read(Costs);

        Assert.Empty(Warnings);
        Assert.All(
            [
                new Assumption("cables.topology", "branched"),
                new("cables.feeders", "any number"),
                new("cables.clearance", "50 m"),
                new("cables.area", "anywhere"),
                new("cost.years", "25"),
            ],
            assumption => Assert.Contains(assumption, study.Assumptions)
        );
    }

    [Fact]
    public void Each_key_can_be_set_and_survives_storage()
    {
        var read = Read(
            "cables.substations=2",
            "cables.types=[{mw: 6.5 MW}]",
            "cables.topology=radial",
            "cables.feeders=4",
            "cables.clearance=10",
            "cables.area=none",
            "cables.obstacles={circle: {center: {x: 500, y: 300}, radius: 40}, setback: 1D}"
        );

        var rules = StudyCodec.Decode(StudyCodec.Encode(read)).Part<CableRules>();

        Assert.Equal(
            (2, CableTopology.Radial, 4, 10),
            (rules.SubstationsToPlace, rules.Topology, rules.Feeders, rules.Clearance)
        );
        Assert.Equal([new CableType("6.5 MW", PerMetre: 1, Turbines: null, Mw: 6.5)], rules.Types);
        Assert.Empty(rules.Area);
        Assert.Equal(120, Assert.Single(rules.Obstacles).Margin);
    }

    [Fact]
    public void Substations_are_projected_like_the_layout_and_told_from_turbines_in_one_file()
    {
        var both = GeoJson(
            Feature("Point", "[7, 55]", "\"name\": \"A\", \"type\": \"WTG\""),
            Feature("Point", "[7, 55.01]", "\"name\": \"North\", \"type\": \"Substation\"")
        );

        var study = Read($"layout={both}", $"cables.substations={both}");

        var substation = Assert.Single(study.Part<CableRules>().Substations);
        Assert.Equal("North", substation.Name);
        // A hundredth of a degree of WGS 84's meridian at 55° N.
        Assert.Equal(1113.24, substation.Position.DistanceTo(study.Layout.Turbines[0].Position), 0.01);
    }

    [Fact]
    public void An_obstacle_on_the_way_to_a_distant_substation_is_kept()
    {
        var wreck = "cables.obstacles={circle: {center: {x: 12000, y: 0}, radius: 100}}";
        Assert.Single(Read(Lease, "cables.substations={x: [15000], y: [0]}", wreck).Part<CableRules>().Obstacles);
    }

    [Theory]
    [InlineData("turbines or mw", "cables.types=[{per_metre: 5}]")]
    [InlineData("Rate all in one", "cables.types=[{turbines: 3}, {mw: 30}]")]
    [InlineData("two types are called", "cables.types=[{turbines: 3}, {turbines: 3}]")]
    [InlineData("3 turbines has no price", Costs, "cables.types=[{turbines: 3}]")]
    [InlineData("others have one", "cables.types=[{turbines: 3}, {turbines: 2, per_metre: 90}]")]
    [InlineData("'types' is missing", "cables.types=")]
    [InlineData("'substations' is missing", "cables.substations=")]
    [InlineData("whole number from 1", "cables.substations=0")]
    [InlineData("one place", "cables.substations={x: [0, 0], y: [5, 5]}")]
    [InlineData("write 6.6% or 0.066", Costs, "cost.discount_rate=6.6")]
    [InlineData("write 12% or 0.12", Costs, "cost.losses=12")]
    [InlineData("needs the project cost model", "objectives=lcoe")]
    [InlineData("needs the project cost model", "objectives=npv", "cost=mosetti")]
    [InlineData("cost.price", Costs, "objectives=npv")]
    [InlineData("would cost -5", Costs, "cost.foundation=-5")]
    [InlineData("Add site.depth", Costs, "cost.foundation={polynomial: [1, 2]}")]
    [InlineData("as elevations do", Costs, "cost.foundation={depth: [-30, -10], value: [2, 1]}")]
    [InlineData("a price for each depth", Costs, "cost.foundation={depth: [10, 30], value: [2]}")]
    [InlineData("no key 'foundation'", "cost={model: linear, foundation: 5}")]
    [InlineData("40 km from the site", "cables.substations={x: [0], y: [40500]}")]
    public void Bad_keys_are_refused_with_their_cause(string cause, params string[] sets) =>
        Assert.Contains(cause, Refusal(sets));

    [Theory]
    [InlineData("no cables, so they cost nothing", Costs, "cables=")]
    [InlineData("length of the cheapest network", "objectives=[cable]")]
    [InlineData("they add up", Costs, "cost.per_turbine=5")]
    [InlineData("0.5 is 50%", Costs, "cost.losses=0.5")]
    [InlineData("no part of the linear", "cost={model: linear, per_turbine: 1}")]
    public void Doubtful_keys_draw_a_warning(string warning, params string[] sets)
    {
        Read(sets);
        AssertOnlyWarning(warning);
    }

    [Theory]
    [InlineData("", "{polynomial: [1000, 10, 1]}", 3 * 1000 + 10 * (23 + 27 + 20) + 23 * 23 + 27 * 27 + 20 * 20)]
    [InlineData("-", "{depth: [30, 20], value: [2000, 1000]}", 1300 + 1700 + 1000)]
    public void Foundations_are_priced_by_depth_also_where_that_is_an_elevation(
        string sign,
        string foundation,
        double sum
    )
    {
        var priced = Assess(Read(Costs, Slope(sign), $"cost.foundation={foundation}", Network(Chain)));
        Assert.Equal(sum, priced.CostParts.Foundations, 1e-6);
    }

    [Fact]
    public void Foundations_are_checked_against_the_sites_depths()
    {
        Assert.Contains(
            "in 27 m of water would cost -20",
            Refusal(Costs, Slope(), "cost.foundation={polynomial: [250, -10]}")
        );

        Assert.Matches(
            @"(?s)covers 10 to 25 m, and the site is 20 to 27 m deep.*depth: \[10, 25, 27\]",
            Refusal(Costs, Slope(), "cost.foundation={depth: [10, 25], value: [1, 2]}")
        );
        Read(Costs, Slope(), "cost.foundation={depth: [10, 25], value: [1, 2]}", "site.max_depth=25");
        Read(
            Costs,
            Slope(),
            "cost.foundation={depth: [10, 25], value: [1, 2]}",
            "site.exclusions={circle: {center: {x: 700, y: 0}, radius: 50}}"
        );

        Read(Costs, Slope(), "cost.foundation={polynomial: [1, 1]}", Lease);
        AssertOnlyWarning("no depth for about .* no turbine can stand there");
    }

    [Theory]
    [InlineData("north", 100.7358, 3_459_235.5, 31_501_900)]
    [InlineData("mid", 102.1307, 3_412_690.5, 29_670_314)]
    [InlineData("south", 99.6297, 3_611_470.6, 39_876_024)]
    public void The_IEA_2200_zones_cost_what_an_independent_calculation_gives(
        string zone,
        double lcoe,
        double mwh,
        double cables
    )
    {
        var published = Assess(Open(Repository.Shared($"studies/projects/iea2200-{zone}.yaml")));

        Assert.Equal(lcoe, published.Lcoe.Value, 1e-4);
        Assert.Equal(mwh, published.Aep.NetMwh, 0.1);
        Assert.Equal(cables, published.Cables.Total.Cost, 1.0);
        Assert.Empty(published.Violations);
    }

    /// <summary>From 20 m at x = 0 to 30 m at x = 1000.</summary>
    private string Slope(string sign = "") =>
        $"site.depth={Write("depth.csv", $"x,y,depth\n0,0,{sign}20\n1000,0,{sign}30\n0,1000,{sign}20\n1000,1000,{sign}30\n")}";
}
