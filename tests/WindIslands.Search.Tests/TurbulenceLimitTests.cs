using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;
using WindIslands.Search.Assessments;
using WindIslands.Search.Constraints;
using WindIslands.Search.Limits;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

public sealed class TurbulenceLimitTests
{
    private static readonly Sectors Eight = new(8, FirstCentre: 0);

    [Theory]
    [InlineData(1, "plain")]
    [InlineData(2, "types")]
    [InlineData(3, "grid")]
    [InlineData(4, "blended grid")]
    [InlineData(5, "lattice")]
    [InlineData(6, "free count")]
    [InlineData(7, "front")]
    [InlineData(8, "aga")]
    [InlineData(9, "ga")]
    [InlineData(10, "moga")]
    [InlineData(11, "spea-es")]
    public void The_limit_holds_on_a_random_site(int seed, string kind)
    {
        var study = RandomStudy(new Random(seed), kind);

        var archive = new Assessor(study).AssessFound(Runs.Archive(study, generations: 1, disturbed: seed == 2));

        Assert.NotEmpty(archive);
        Assert.All([archive[0], archive[^1]], member => TurbulenceRules.AssertKept(study, member.Layout));
    }

    [Fact]
    public void Regions_keep_the_limit_across_their_seam()
    {
        var study = Runs.InRegions(RandomStudy(new Random(12), "plain")) with
        {
            Objectives = [CableObjective.Instance],
        };

        var layout = new Assessor(study).AssessFound(Runs.Archive(study, generations: 7, disturbed: true))[0].Layout;

        TurbulenceRules.AssertKept(study, layout);
        Assert.InRange(
            layout.Except(study.BuiltLayout()).Count(turbine => TurbulenceRules.Ratio(study, turbine, layout) > 0.95),
            5,
            20
        );
    }

    [Fact]
    public void The_search_goes_up_to_the_limit_and_no_further()
    {
        var study = Plain(new Random(1)) with { Objectives = [CableObjective.Instance] };
        var unlimited = study with { Turbine = study.Turbine with { Class = null } };

        Assert.InRange(HighestRatio(unlimited), 1.2, 3);
        Assert.InRange(HighestRatio(study), 0.995, 1);

        double HighestRatio(Study searched)
        {
            var layout = Runs.Archive(searched, generations: 1)[0].Layout;
            return layout.Max(turbine => TurbulenceRules.Ratio(study, turbine, layout));
        }
    }

    [Theory]
    [InlineData("plain", 0.003)]
    [InlineData("grid", 0.003)]
    [InlineData("blended grid", 0.01)]
    [InlineData("types", 0.01)]
    public void The_penalty_follows_any_moves_as_the_exact_rule_would(string kind, double tolerance) =>
        Seeded.Check(3, random =>
        {
            var study = RandomStudy(random, kind) with { Built = null };
            study = study with { Site = study.Site with { Neighbours = [] } };
            var types = study.PlacedMix().Types.Length;
            var scorer = LoadsOf(study).Penalised(new RoomScorer([]), weight: 1);
            scorer.Reset(Farms.Scatter(random, count: 14, side: 1500, types));
            scorer.Refocus(strictness: 1);
            var (energy, anySpacing) = (scorer.Energy, study.SpacingRule().RelaxedBy(double.PositiveInfinity));
            var largest = -energy;
            foreach (var turbine in Farms.Scatter(random, count: 40, side: 1500, types))
            {
                energy -= scorer.Remove(random.Next(scorer.Count));
                var gain = scorer.Gain(turbine, anySpacing);
                Assert.Equal(gain, scorer.Add(turbine));
                energy += gain;
                largest = Math.Max(largest, -energy);
            }

            var layout = scorer.ToLayout();
            var exact = layout.Sum(turbine =>
                Math.Max(
                    0,
                    Math.Pow(TurbulenceRules.Ratio(study, turbine, layout), study.Types()[turbine.Type].Wohler ?? 10)
                        - 1
                )
            );
            Assert.Equal(scorer.Energy, energy, 1e-9 * largest);

            // The search's wakes are a little wider, which now and then takes in one more degree of 22.
            Assert.InRange(scorer.Penalty / exact, 1 - tolerance, 1.05);
        });

    [Fact]
    public void A_given_layout_has_the_ratios_of_the_plain_rule() => Seeded.Check(4, random =>
        {
            var study = RandomStudy(random, random.Next(2) == 0 ? "types" : "blended grid");
            var given = new Assessor(study).AssessGiven(new(Farms.Spaced(random, 6, side: 1500, study.Types().Length)));

            Layout all = [.. given.Layout, .. study.Site.Neighbours];
            Assert.All(TurbulenceSurvey.Of(given).Turbines, each =>
                Assert.Equal(TurbulenceRules.Ratio(study, given.Layout[each.Index], all), each.Now.Ratio.Value, 1e-9)
            );
        });

    [Fact]
    public void Standing_turbines_that_are_over_already_may_get_no_worse()
    {
        var plain = Plain(new Random(1));
        var study = plain with
        {
            Site = plain.Site with { Boundary = [], Neighbours = Layout.At(Farms.At((0, 0), (0, 250))) },
            Built = new(Layout.At(Farms.At((5000, 0), (5000, 250))), ["A", "B"]),
        };

        var clear = Assess((2500, 0));
        var near = Assess((-980, 0), (5980, 250));

        Assert.Empty(clear.Violations);
        Assert.Equal(
            ["A", "B"],
            clear.Exemptions.Where(IsOfTurbulence).Select(breach => clear.NameOf(breach.Turbine.Value))
        );
        Assert.Empty(TurbulenceSurvey.Of(clear).Neighbours);
        var strict = ConstraintCatalogue.For(study);
        Violation[] breaches = [.. strict.Check(strict.FarmOf(study.WithoutBuilt(near.Layout)), Scope.Layout)];
        Assert.Equal([(3, null), (null, 0)], breaches.Select(breach => (breach.Turbine, breach.Other)));
        Assert.All(breaches, breach => Assert.Contains("without the new turbines", breach.Message));

        Assessment Assess(params (double, double)[] places) =>
            new Assessor(study).AssessGiven(new(Layout.At(Farms.At(places))));

        static bool IsOfTurbulence(Violation breach) => breach.Kind == "turbulence";
    }

    [Fact]
    public void Where_too_few_fit_each_rule_in_the_way_is_named_with_its_worst_breach()
    {
        var plain = Plain(new Random(1));
        var square = Shape.Polygon(Farms.At((0, 0), (500, 0), (500, 500), (0, 500)));
        var study = plain with { Site = plain.Site with { Boundary = [square] }, Turbines = new(6, 6) };

        Assert.Matches(
            @"^turbulence: no layout of 6 turbines .* at \d+ m/s, [\d.]+% over the [\d.]+ of class IIB.* did fit is [2-5]\.",
            Refusal(study)
        );
        Assert.Matches(
            @"^turbulence and noise: .* these rules.* of class IIB.* dB over its limit of 35",
            Refusal(study.With(Farms.NoiseAt(Farms.At((250, 900)), limit: 35)))
        );
        Assert.Matches(
            @"^turbulence: .* In no wake at all, .*% over .* needs category A\+ ",
            Refusal(study with { Turbulence = TurbulenceCurve.Constant(0.16) })
        );

        static string Refusal(Study refused) => Assert.Throws<InputException>(() => new Evolution(refused, 1)).Message;
    }

    private static Loads LoadsOf(Study study) => (Loads)TurbulenceConstraint.Descriptor.Create(study).Limits().Single();

    private static Study Plain(Random random, string algorithm = "memetic")
    {
        var rose = new WeibullRose(Eight, Farms.Rose(random, Eight.Count), Spreading.Nearest);
        var small = Runs.Small(algorithm);
        return small with
        {
            Site = new([PermitRules.RandomBoundary(random)], 0, [], Spacing: 200, Grid: null, Neighbours: []),
            Turbine = Farms.Loud with { Class = new(WindClass.II, TurbulenceCategory.B) },
            Wind = rose.Table(8, 12),
            Rose = rose,
            Wake = ModelConfig.Of("park2"),
            Turbulence = new([5, 15], [0.13, 0.1]),
            Turbines = new(10, 10),
            Search = small.Search with
            {
                Islands = 1,
                Algorithm = ModelConfig.Of(
                    algorithm,
                    ("population", 10),
                    ("offspring", algorithm == "memetic" ? 1 : 20)
                ),
            },
        };
    }

    /// <summary>Two of its neighbours are over their limit already.</summary>
    private static Study RandomStudy(Random random, string kind)
    {
        var plain = Plain(random, kind is "aga" or "ga" or "moga" or "spea-es" ? kind : "memetic");
        var pair = Around(1700);
        var study = plain with
        {
            Site = plain.Site with { Neighbours = Layout.At([pair, pair + new Point(150, 200), Around(900)]) },
            Built = new(Layout.At([Around(100)])),
        };
        var winds = study.Rose.Winds;
        var grid = Farms.Grid(Eight, [90], (at, _) =>
            [.. winds.Select((wind, s) => wind.Scaled(1 + (s % 2 == 0 ? at.X : at.Y) / 20_000))]
        );
        return kind switch
        {
            "types" => study with
            {
                OtherTypes = [Farms.Large with { Class = new(WindClass.I, TurbulenceCategory.A), Wohler = 4 }],
                Mix = new([0, 1]),
                Shear = 0.14,
            },
            "grid" => study with { Resource = new(grid, Spreading.Nearest) },
            "blended grid" => study with { Resource = new(grid, Spreading.Linear) },
            "lattice" => study with { Constraints = [ModelConfig.Of("pattern", ("empty", 0.5))] },
            "free count" => study with { Turbines = new(5, 22) },
            "front" => study with { Objectives = [EnergyObjective.Instance, CableObjective.Instance] },
            _ => study,
        };

        Point Around(double metres) => PermitRules.Centre + Point.AtBearing(360 * random.NextDouble()) * metres;
    }
}
