using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;
using WindIslands.Search.Assessments;
using WindIslands.Search.Objectives;
using WindIslands.Search.Problems;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Tests;

/// <summary>The router's weighing of heat and of the export cable.</summary>
public sealed class CableEconomyTests
{
    private static readonly Layout Lone = [new(new(1000, 0))];

    private static readonly Layout Nine =
    [
        .. Enumerable.Range(0, 9).Select(i => new Turbine(new(500 + 1000 * (i % 3), 500 + 1000 * (i / 3)))),
    ];

    /// <summary>
    /// 10 MW for half of the year heats a km at 33 kV by 10⁸ · 0.1 / 33² / 1000 = 9.183 kW more in the thin type. At
    /// 100 a MWh that is 80.44 a metre in 20 years. The mean power would give half of that.
    /// </summary>
    [Theory]
    [InlineData(80.3, 1)]
    [InlineData(80.6, 0)]
    public void A_thicker_type_is_laid_where_the_heat_that_it_saves_pays_for_it(double dearerBy, int type)
    {
        var result = new Assessor(Heated(dearerBy, ("price", 100))).AssessGiven(new(Lone));

        Assert.Equal(type, result.Cables.Runs[0].Type);
        Assert.Equal(1e7 + 1000 * (100 + type * dearerBy), result.Cost.Value, 0.01);
    }

    /// <summary>10 million over 20 years of 43,800 MWh is 11.416 a MWh, at which the heat saved is worth 9.18 a metre.</summary>
    [Theory]
    [InlineData(9.1, 1)]
    [InlineData(9.3, 0)]
    public void Without_a_price_the_heat_is_worth_the_cost_of_energy(double dearerBy, int type) =>
        Assert.Equal(type, new Assessor(Heated(dearerBy)).AssessGiven(new(Lone)).Cables.Runs[0].Type);

    [Fact]
    public void Without_finances_the_cheapest_type_is_laid()
    {
        var study = Heated(dearerBy: 1, ("price", 100)) with { OmitsFinances = true };

        Assert.Equal(0, new Assessor(study).AssessGiven(new(Lone)).Cables.Runs[0].Type);
    }

    [Fact]
    public void The_sketch_counts_heat_in_the_yearly_cost_and_not_in_the_capital()
    {
        var study = Heated(dearerBy: 500, ("price", 100));
        var workspace = new Workspace(new(WithShore(study, perMetre: 10), needsCells: false));
        Layout layout = [new(new(600, 800))];
        workspace.Load(layout, new([new("S", default)], [new(Parent: ~0, Via: [])]));

        var design = workspace.Moving.Design();

        // The thin type's 0.15 Ω/km loses 120.66 a metre, and the shore is 20 km away.
        const double Capital = 1e7 + 100 * 1000 + 5e6 + 10 * 20_000;
        Assert.Equal(Capital, design.Cost, 1.0);
        Assert.Equal((Capital + 120_661) / 20, design.Finances.YearlyCost, 1.0);
    }

    [Fact]
    public void A_given_substation_and_its_export_cable_are_part_of_the_capital()
    {
        var result = new Assessor(WithShore(Heated(dearerBy: 500), perMetre: 1500)).AssessGiven(new(Lone));

        Assert.Equal(new GridConnection(5e6, 20_000, 3e7), result.CostParts.Connection);
        Assert.Equal(1e7 + 1e5 + 5e6 + 3e7, result.Cost);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(5000)]
    public void A_placed_substation_costs_no_more_than_one_given_anywhere_towards_the_shore(double perMetre)
    {
        var study = WithShore(Heated(dearerBy: 500), perMetre);
        var rules = study.Part<CableRules>();

        var placed = new Assessor(study.With(rules with { Substations = [], SubstationsToPlace = 1 })).AssessGiven(
            new(Nine)
        );

        var position = Assert.Single(placed.Cables.Network.Substations).Position;
        Assert.InRange(position.X, 0, 3000);
        Assert.All([new Point(1000, 1000), new(0, 1000), new(0, 0), new(250, 250)], other =>
        {
            var given = study.With(rules with { Substations = [new("S", other)] }).Router();
            Assert.InRange(placed.Cables.LifeCost, 0, 1.001 * given.RouteQuickly(Nine, start: null, 2000).LifeCost);
        });
    }

    [Fact]
    public void A_search_has_the_cost_that_its_layout_and_network_are_given_again()
    {
        var study = WithShore(Heated(dearerBy: 200, ("price", 100)), perMetre: 900) with { Turbines = new(6, 6) };
        study = study.With(study.Part<CableRules>() with { Substations = [], SubstationsToPlace = 1 });

        var archive = Runs.Archive(study, 2);

        var again = new Assessor(study).AssessGiven(new(archive[0].Layout) { Network = archive[0].Network });
        Assert.Equal(again.Cost.Value, archive[0].Score.Cost, 0.01);
    }

    private static Study WithShore(Study study, double perMetre) =>
        study.With(study.Part<CableRules>() with { PerSubstation = 5e6, Landfall = new(new(-20_000, 0), perMetre) });

    /// <summary>A turbine of 10 MW that runs for half of the year, with no discounting.</summary>
    private static Study Heated(double dearerBy, params (string, object)[] terms) =>
        Runs.Small()
            .With(
                new CableRules([
                    new("thin", 100, 3) { OhmsPerKm = 0.15 },
                    new("thick", 100 + dearerBy, 3) { OhmsPerKm = 0.05 },
                ])
                {
                    Substations = [new("S", default)],
                    Kilovolts = 33,
                }
            ) with
        {
            Site = new(
                [
                    Shape.Polygon([
                        [new(0, 0), new(3000, 0), new(3000, 3000), new(0, 3000)],
                    ]),
                ],
                0,
                [],
                300,
                null,
                []
            ),
            Turbine = new("10 MW", 100, 100, Curve.Table([4, 12, 25], [0, 10_000, 10_000]), Curve.Constant(0.1)),
            Wind = WindTable.Of([(Direction: 20, Speed: 2, Probability: 0.5), (20, 20, 0.5)]),
            Turbines = new(1, 1),
            Objectives = [LcoeObjective.Instance],
            Cost = ModelConfig.Of("project", [("per_kw", 1000), ("discount_rate", 0), ("years", 20), .. terms]),
        };
}
