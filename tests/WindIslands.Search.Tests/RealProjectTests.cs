using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Wind;
using WindIslands.Search.Assessments;
using WindIslands.Search.Objectives;
using WindIslands.Search.Storage;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

/// <summary>The search among several turbine types, and in wind that varies over the site.</summary>
public class RealProjectTests
{
    /// <summary>Of <see cref="Farms.Large"/>, beside the default's 3 MW.</summary>
    private const int Large = 1;

    public static TheoryData<string, string> EveryAlgorithmInSomeWake =>
        new()
        {
            { "memetic", "turbopark" },
            { "memetic", "niayifar" },
            { "memetic", "park2" },
            { "ga", "park2" },
            { "aga", "niayifar" },
            { "moga", "turbopark" },
            { "spea-es", "park2" },
        };

    [Theory]
    [MemberData(nameof(EveryAlgorithmInSomeWake))]
    public void A_mix_is_kept_on_a_grid_with_gaps_and_the_result_repeats(string algorithm, string wake)
    {
        var study = TwoTypes(algorithm) with
        {
            Wake = ModelConfig.Of(wake),
            Mix = new([0, Large], [4, 2]),
            Turbines = new(6, 6),
            Resource = Hill(),
        };

        var archive = Runs.Archive(study, 4);

        Assert.Equal(2, new Assessor(study).AssessFound(archive)[0].Layout.Count(turbine => turbine.Type == Large));
        Assert.Equal(IndividualCodec.Encode(archive), IndividualCodec.Encode(Runs.Archive(study, 4, disturbed: true)));
    }

    [Fact]
    public void A_lone_turbine_climbs_to_the_windiest_place()
    {
        var study = Runs.Small() with
        {
            Site = Farms.Awkward with { Neighbours = [] },
            Resource = Hill(),
            Turbines = new(1, 1),
        };

        var best = Runs.Archive(study, 2)[0].Layout[0].Position;

        Assert.InRange(best.DistanceTo(Farms.Utm + new Point(500, 2000)), 0, 5);
    }

    [Fact]
    public void Under_a_capacity_the_best_whole_numbers_of_each_type_are_found()
    {
        // With turbines this far apart, 16.5 MW go furthest as three small and one large.
        var study = Chosen() with { Constraints = [ModelConfig.Of("max_capacity", ("mw", 16.5))] };
        var model = study.EnergyModel();
        var alone = Array.ConvertAll([0, Large], type => model.TypicalFreeStream(type).GrossMwh);
        var fleets = from large in Enumerable.Range(0, 3) select (Small: (int)((16.5 - 7.5 * large) / 3), Large: large);

        var best = Runs.Archive(study, 6)[0].Layout;

        Assert.Equal(
            fleets.MaxBy(fleet => fleet.Small * alone[0] + fleet.Large * alone[Large]),
            (best.Count(turbine => turbine.Type == 0), best.Count(turbine => turbine.Type == Large))
        );
    }

    [Fact]
    public void A_budget_is_spent_and_kept_where_types_have_their_own_prices()
    {
        var study = Chosen() with
        {
            OtherTypes = [Farms.Large with { Cost = 20 }, Farms.ConstantThrust with { Cost = 1 }],
            Cost = ModelConfig.Of("linear", ("per_turbine", 10)),
            Budget = 59.5,
        };

        Assert.Equal(50, Runs.Archive(study, 6)[0].Score.Cost);
    }

    [Fact]
    public void A_front_of_energy_and_cost_trades_the_types()
    {
        var study = Chosen() with
        {
            OtherTypes = [Farms.Large with { Cost = 25 }],
            Turbines = new(3, 3),
            Cost = ModelConfig.Of("linear", ("per_turbine", 10)),
            Objectives = [EnergyObjective.Instance, CostObjective.Instance],
        };

        Assert.Equal([75, 60, 45, 30], Runs.Archive(study, 25).Select(member => member.Score.Cost));
    }

    [Fact]
    public void A_papers_algorithm_says_that_it_cannot_choose_types() =>
        Assert.Contains(new Evolution(Chosen() with { Search = Runs.Small("ga").Search }, 1).Notes, note =>
            note.Contains("cannot choose among turbine types")
        );

    private static Study TwoTypes(string algorithm) =>
        Runs.Small(algorithm) with
        {
            OtherTypes = [Farms.Large],
            Site = Farms.Awkward with { SpacingDiameters = 3 },
            Shear = 0.15,
            Turbulence = Farms.Turbulence,
        };

    private static Study Chosen() => TwoTypes("memetic") with { Mix = new([0, Large]), Turbines = new(1, 8) };

    /// <summary>Windiest at (500, 2000), and without data east of 2000.</summary>
    private static MappedResource Hill()
    {
        var rose = Farms.Rose(new Random(1), 6);
        return new(Farms.Grid(new(6, 0), [100], RoseAt), Spreading.None);

        SectorWind[] RoseAt(Point offset, double height) =>
            offset.X > 2000
                ? new SectorWind[6]
                : Array.ConvertAll(rose, wind => wind.Scaled(1 - offset.DistanceTo(new(500, 2000)) / 10_000));
    }
}
