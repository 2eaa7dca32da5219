using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Algorithms;
using WindIslands.Search.Constraints;
using WindIslands.Search.Islands;
using WindIslands.Search.Migration;
using WindIslands.Search.Objectives;
using WindIslands.Search.Problems;
using WindIslands.Search.Storage;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

public class EvolutionTests
{
    private static readonly ModelConfig Linear = ModelConfig.Of(
        "linear",
        ("fixed", 5),
        ("per_turbine", 1),
        ("per_cable_metre", 0.001)
    );

    public static TheoryData<string> EveryAlgorithm =>
        [.. AlgorithmCatalogue.All.Descriptors.Select(algorithm => algorithm.Name)];

    [Theory]
    [MemberData(nameof(EveryAlgorithm))]
    public void A_result_depends_on_the_study_the_seed_and_the_generations_alone(string algorithm)
    {
        var front = Runs.Small(algorithm) with
        {
            Turbines = new(8, 12),
            Cost = Linear,
            Objectives = [EnergyObjective.Instance, CostObjective.Instance],
        };
        foreach (var study in new[] { Runs.Small(algorithm), front })
        {
            var plain = IndividualCodec.Encode(Runs.Archive(study, 7));
            Assert.Equal(plain, IndividualCodec.Encode(Runs.Archive(study, 7, disturbed: true)));
            Assert.NotEqual(plain, IndividualCodec.Encode(Runs.Archive(study, 7, seed: 2)));
        }
    }

    [Theory]
    [MemberData(nameof(EveryAlgorithm))]
    public void The_best_is_always_feasible_exactly_scored_and_never_worse(string algorithm)
    {
        var study = Runs.Small(algorithm);
        var model = study.EnergyModel();
        var constraints = ConstraintCatalogue.For(study);
        var energies = new List<double>();
        Runs.Archive(study, 15, watch: islands =>
        {
            if (islands[0].Best() is not { } best)
                return;
            Assert.Equal(12, best.Layout.Count);
            Assert.True(constraints.Allow(best.Layout, Scope.Places));
            Assert.Equal(model.Aep(best.Layout).NetMwh, best.Score.EnergyMwh);
            energies.Add(best.Score.EnergyMwh);
        });
        Assert.InRange(energies.Count, 14, 15);
        Assert.Equal(energies.Order(), energies);
    }

    [Theory]
    [MemberData(nameof(EveryAlgorithm))]
    public void The_result_is_no_worse_than_the_users_layout(string algorithm)
    {
        var good = Runs.Archive(Runs.Small(), 4)[0];

        Assert.True(
            Runs.Archive(Runs.Small(algorithm) with { Layout = new(good.Layout) }, 1, seed: 9)[0].Score.EnergyMwh
                >= good.Score.EnergyMwh
        );
    }

    [Fact]
    public void An_infeasible_layout_is_repaired_and_one_of_another_count_is_left_out()
    {
        var heap = new Evolution(
            Runs.Small() with
            {
                Layout = new(Layout.At(Enumerable.Repeat(Farms.Utm - new Point(500, 500), 12))),
            },
            1
        );
        var few = new Evolution(Runs.Small() with { Layout = new(Layout.At(Farms.At((800, 200)))) }, 1);

        Assert.Contains("repaired copy", Assert.Single(heap.Notes));
        Assert.True(ConstraintCatalogue.For(Runs.Small()).Allow(heap.Initialise(0).Best().Layout, Scope.Places));
        Assert.Contains("has 1 turbines, not 12", Assert.Single(few.Notes));
        Assert.Null(few.Initialise(0).Best());
    }

    /// <summary>
    /// A circle holds seven points a radius apart, and ten at 0.71 of it, but not eleven (Graham, 1968).
    /// </summary>
    [Theory]
    [InlineData(7, 495)]
    [InlineData(10, 350)]
    public void A_site_that_is_nearly_full_is_filled(int turbines, double spacing)
    {
        var study = Runs.Small() with
        {
            Site = new([Shape.Circle(default, 500)], 0, [], spacing, null, []),
            Turbines = new(turbines, turbines),
        };

        Assert.Equal(turbines, Runs.Archive(study, 2)[0].Layout.Count);
        Assert.Contains(
            $"only {turbines} of 20",
            Assert.Throws<InputException>(() => new Evolution(study with { Turbines = new(20, 20) }, 1)).Message
        );
    }

    [Fact]
    public void Narrow_distant_and_tiny_parcels_are_all_used()
    {
        Shape[] parcels =
        [
            Shape.Polygon(Farms.At((0, 0), (1000, 0), (1000, 700), (995, 700), (995, 5), (0, 5))),
            Shape.Polygon(Farms.At((80_000, 60_000), (80_020, 60_000), (80_010, 60_020))),
        ];
        var study = Runs.Small() with { Site = new(parcels, 0, [], 300, null, []), Turbines = new(6, 6) };

        Assert.Single(Runs.Archive(study, 3)[0].Layout, turbine => turbine.Position.X > Farms.Utm.X + 50_000);
    }

    [Fact]
    public void Cost_per_energy_on_a_grid_reaches_the_optimum_that_enumeration_finds()
    {
        var grid = new Grid(0, 0, 200, 200, 4, 3);
        var forbidden = Shape.Circle(new(0, 0), 50);
        var study = Runs.Small() with
        {
            Site = new([], 0, [forbidden], 200, grid, []),
            Turbines = new(1, 12),
            Cost = ModelConfig.Of("linear", ("fixed", 1), ("per_turbine", 1)),
            Objectives = [CostPerEnergyObjective.Instance],
        };
        var model = study.EnergyModel();
        var optimum = Enumerable
            .Range(1, (1 << 11) - 1)
            .Select(mask => Layout.At(grid.Points().Skip(1).Where((_, i) => (mask >> i & 1) == 1)))
            .Min(layout => (1 + layout.Count) / model.Aep(layout).NetMwh);

        var best = Runs.Archive(study, 16)[0];

        Assert.Equal(optimum, best.Score.Cost / best.Score.EnergyMwh, 1e-4 * optimum);
    }

    [Fact]
    public void A_budget_that_depends_on_cable_is_kept_and_one_below_a_turbine_is_refused()
    {
        var study = Runs.Small() with { Turbines = new(1, 12), Cost = Linear, Budget = 15 };

        var best = Runs.Archive(study, 5)[0].Layout;

        Assert.Equal(7, best.Count);
        Assert.InRange(5 + best.Count + 0.001 * SpanningTree.Length(best), 0, 15);
        Assert.Contains(
            "budget",
            Assert.Throws<InputException>(() => new Evolution(study with { Budget = 5.5 }, 1)).Message
        );
    }

    [Fact]
    public void The_shortest_cable_keeps_every_turbine_at_the_spacing() =>
        Assert.InRange(
            Runs.Archive(Runs.Small() with { Turbines = new(6, 6), Objectives = [CableObjective.Instance] }, 4)[
                0
            ].Score.CableMetres,
            1500,
            1503
        );

    [Fact]
    public void A_front_of_energy_and_cost_has_every_count()
    {
        var study = Runs.Small() with
        {
            Turbines = new(3, 12),
            Cost = ModelConfig.Of("mosetti"),
            Objectives = [EnergyObjective.Instance, CostObjective.Instance],
        };

        Assert.Equal(Enumerable.Range(3, 10).Reverse(), Runs.Archive(study, 8).Select(member => member.Layout.Count));
    }

    [Fact]
    public void A_model_without_a_guide_is_searched_on_the_exact_solver()
    {
        var study = Runs.Small() with { Turbines = new(8, 8) };
        var model = new EnergyModel(study.Types(), study.WindResource(), Farms.UnguidedWake, study.Site.Neighbours);
        var problem = new Problem(ConstraintCatalogue.For(study), needsCells: false, model);

        var best = Runs.Archive(new Evolution(problem, 1), study.Search, 10)[0];

        Assert.Null(problem.Guide);
        Assert.InRange(best.Score.EnergyMwh / Runs.Archive(study, 10)[0].Score.EnergyMwh, 0.999, 1.001);
    }

    [Fact]
    public void Migration_does_not_fill_an_island_with_copies()
    {
        var evolution = new Evolution(Runs.Small(), 1);
        var migrant = Runs.Archive(Runs.Small(), 2)[0];

        var first = evolution.Immigrate(evolution.Initialise(0), [migrant]);
        var again = evolution.Immigrate(first.State, [migrant with { Layout = [.. migrant.Layout] }]);

        Assert.Equal((1, true), (first.Accepted, first.Improved));
        Assert.Equal((0, false, 1), (again.Accepted, again.Improved, again.State.Population.Length));
    }

    [Fact]
    public void The_ring_wraps_and_never_sends_to_itself_or_twice()
    {
        Assert.Equal([7], Ring.Senders(RingSeat.Of(0, 8), MigrationDirection.Forward));
        Assert.Equal([1, 7], Ring.Senders(RingSeat.Of(0, 8), MigrationDirection.Both));
        Assert.Equal([1], Ring.Senders(RingSeat.Of(0, 2), MigrationDirection.Both));
        Assert.Empty(Ring.Senders(RingSeat.Of(0, 1), MigrationDirection.Forward));
        Assert.Empty(Ring.Senders(RingSeat.Of(3, 8), MigrationDirection.None));
    }

    [Fact]
    public void Moga_stalls_once_its_front_has_settled()
    {
        var study = Runs.Small("moga") with
        {
            Site = new([], 0, [], 200, new(0, 0, 400, 400, 3, 2), []),
            Turbines = new(1, 4),
            Cost = ModelConfig.Of("mosetti"),
            Objectives = [EnergyObjective.Instance, CostObjective.Instance],
        };
        var stalled = new List<bool>();

        Runs.Archive(study, 120, watch: islands => stalled.Add(islands[0].Stalled));

        Assert.DoesNotContain(true, stalled.Take(50));
        Assert.True(stalled[^1]);
    }
}
