using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Algorithms.Memetic;
using WindIslands.Search.Constraints;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Spaces;
using WindIslands.Search.Storage;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

public sealed class RegionTests
{
    private const int Turbines = 32;

    public static TheoryData<string> Kinds => ["plain", "mix", "built", "islands"];

    [Fact]
    public void Every_turbine_is_in_one_region_and_regions_are_equally_full()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var regions = random.Next(2, 20);
            var layout = Farms.Scatter(random, 8 * regions + random.Next(100), side: 5000);
            var site = Bounds.Around([.. layout.Positions]).Widened(1);

            var parts = Region.Partition(layout, site, regions, new RandomStream((ulong)seed));

            Assert.Equal(regions, parts.Count);
            Assert.Equal(Enumerable.Range(0, layout.Count), parts.SelectMany(part => part.Members).Order());
            foreach (var (region, members) in parts)
            {
                var held = Enumerable.Range(0, layout.Count).Where(index => region.Holds(layout[index].Position));
                Assert.Equal(held, members.Order());
                Assert.InRange(members.Length, layout.Count / regions - 1, layout.Count / regions + 2);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void No_merge_breaks_a_rule_and_the_anneals_improve_on_the_first_layout(string kind)
    {
        var study = StudyOf(kind);
        var constraints = ConstraintCatalogue.For(study);
        var types = Runs.Archive(study, generations: 1)[0].Layout.Select(turbine => turbine.Type).Order().ToArray();
        List<double> energies = [];

        var best = Runs.Archive(study, 14, watch: islands =>
        {
            var merged = Assert.Single(((MemeticMemory)islands[0].Memory).Unfinished).Layout;
            Assert.True(constraints.Allow(merged, Scope.Places));
            Assert.Equal(types, merged.Select(turbine => turbine.Type).Order());
            energies.Add(islands[0].Best().Score.EnergyMwh);
        })[0];

        Assert.Equal(Turbines - study.BuiltLayout().Count, best.Layout.Count);
        Assert.Equal(study.EnergyModel().Aep([.. best.Layout, .. study.BuiltLayout()]).NetMwh, best.Score.EnergyMwh);
        Assert.InRange(energies[^1] / energies[0], 1.001, 2);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_result_does_not_depend_on_how_the_regions_are_run(string kind)
    {
        var plain = IndividualCodec.Encode(Runs.Archive(StudyOf(kind), 13));

        Assert.Equal(plain, IndividualCodec.Encode(Runs.Archive(StudyOf(kind), 13, disturbed: true)));
    }

    [Fact]
    public void A_wake_that_fades_slowly_reaches_farther()
    {
        var wide = Runs.Small() with
        {
            Site = Farms.Awkward with { Boundary = [Shape.Circle(Farms.Utm, 12_000)] },
            Wind = Farms.Wind(new Random(3), 72, 4),
            Turbines = new(200, 200),
        };
        double Reach(double expansion)
        {
            var problem = new Problem(wide with { Wake = ModelConfig.Of("gaussian", ("k", expansion)) }, false);
            return WakeReach.Of(problem, TemperatureScale.Of(problem));
        }

        Assert.InRange(Reach(0.08), 1, Reach(0.01) / 1.5);
    }

    private static Study StudyOf(string kind)
    {
        var small = Runs.Small();
        var search = small.Search with { Algorithm = ModelConfig.Of("memetic", ("regions", 3)), Islands = 1 };
        var study = small with { Turbines = new(Turbines, Turbines), Search = search };
        return kind switch
        {
            "mix" => study with { OtherTypes = [Farms.Large], Shear = 0.1, Mix = new([0, 1], [Turbines - 4, 4]) },
            "built" => study with { Built = new([.. Runs.Archive(small, 1)[0].Layout.Take(4)]) },
            "islands" => study with { Search = search with { Islands = 2 } },
            _ => study,
        };
    }
}
