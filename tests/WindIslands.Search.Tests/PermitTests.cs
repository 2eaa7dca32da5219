using System.Globalization;
using System.Text.RegularExpressions;
using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Settings;
using WindIslands.Search.Assessments;
using WindIslands.Search.Constraints;
using WindIslands.Search.Objectives;
using WindIslands.Search.Storage;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

/// <summary>The search under limits on noise and depth, an ellipse, built turbines and a lattice.</summary>
public sealed class PermitTests
{
    public static TheoryData<int> Seeds => [1, 2, 3, 4, 5, 6];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_rule_holds_on_a_random_site(int seed)
    {
        var study = RandomStudy(seed);

        var result = Best(study, generations: 3);

        PermitRules.AssertKept(study, result);
        Assert.InRange(
            study
                .Part<NoiseLimits>()
                .Receptors.Zip(NoiseConstraint.LevelsOf(result, study.Part<NoiseLimits>()), (receptor, level) =>
                    receptor.Limit - level
                )
                .Min(),
            -0.001,
            1
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_lattice_holds_with_every_other_rule_on_a_random_site(int seed)
    {
        var empty = seed % 3 * 0.15;
        var study = OnLattice(RandomStudy(seed, limit: 43), empty, perimeter: seed > 3);

        var result = Best(study, generations: 2);

        PermitRules.AssertKept(study, result);
        var (off, emptyNodes) = PermitRules.Against(study, result);
        Assert.InRange(emptyNodes, 0, empty * result.Layout.Count);
        Assert.All(off, place => Assert.True(seed > 3 && PermitRules.FromEdge(study.Site, place) < 1));
    }

    [Fact]
    public void A_free_perimeter_is_used_and_pays()
    {
        var study = Plain(new Random(1)) with
        {
            Turbines = new(16, 16),
            Wind = Farms.Wind(new Random(3), directions: 100, speeds: 2),
        };

        var bound = Best(OnLattice(study, empty: 0, perimeter: false), generations: 3);
        var freed = Best(OnLattice(study, empty: 0, perimeter: true), generations: 3);

        Assert.NotEmpty(PermitRules.Against(study, freed).Off);
        Assert.True(freed.Aep.NetMwh > bound.Aep.NetMwh);
    }

    [Theory]
    [InlineData("memetic", false)]
    [InlineData("memetic", true)]
    [InlineData("ga", false)]
    [InlineData("aga", false)]
    [InlineData("moga", false)]
    [InlineData("spea-es", false)]
    public void Every_algorithm_keeps_the_rules_and_repeats(string algorithm, bool isOnLattice)
    {
        var free = RandomStudy(seed: 7, limit: 43) with { Search = Runs.Small(algorithm).Search };
        var study = isOnLattice ? OnLattice(free, empty: 0.2, perimeter: true) : free;

        var archive = Runs.Archive(study, 4);

        PermitRules.AssertKept(study, new Assessor(study).AssessFound(archive)[0]);
        Assert.Equal(IndividualCodec.Encode(archive), IndividualCodec.Encode(Runs.Archive(study, 4, disturbed: true)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_front_over_counts_and_types_counts_the_built_turbines_in_energy_cost_and_capacity(bool isOnLattice)
    {
        var free = RandomStudy(seed: 8, limit: 45) with
        {
            OtherTypes = [Farms.Large with { SoundPower = Farms.Loud.SoundPower, Cost = 25 }],
            Mix = new([0, 1]),
            Turbines = new(5, 8),
            Cost = ModelConfig.Of("linear", ("per_turbine", 10), ("per_cable_metre", 0.001)),
            Constraints = [ModelConfig.Of("max_capacity", ("mw", 30))],
            Objectives = [EnergyObjective.Instance, CostObjective.Instance],
        };
        var study = isOnLattice ? OnLattice(free, empty: 0.3, perimeter: false) : free;

        var archive = Runs.Archive(study, 5);
        var front = new Assessor(study).AssessFound(archive);

        Assert.InRange(front.DistinctBy(member => member.Layout.Count).Count(), 3, 4);
        Assert.All(front, member => PermitRules.AssertKept(study, member));
        Assert.All(archive.Zip(front), each =>
        {
            Assert.Equal(1, each.First.Score.EnergyMwh / each.Second.Aep.NetMwh, 1e-6);
            Assert.Equal(each.Second.Cost.Value, each.First.Score.Cost, 1e-6);
            Assert.InRange(each.Second.Layout.Sum(turbine => study.Types()[turbine.Type].RatedKw()), 0, 30_000);
        });
    }

    [Fact]
    public void Where_the_limits_cannot_be_kept_the_receptors_and_the_most_that_fit_are_named()
    {
        var study = RandomStudy(seed: 1, limit: 34) with { Built = null, Turbines = new(14, 14) };

        var message = Assert.Throws<InputException>(() => new Evolution(study, 1)).Message;

        Assert.Matches(@"^noise: no layout of 14 turbines .*House \d+ has .* dB over its limit of 34", message);
        var most = int.Parse(Regex.Match(message, @"did fit is (\d+)").Groups[1].Value, CultureInfo.InvariantCulture);
        var fewer = study with { Turbines = new(most, most) };
        PermitRules.AssertKept(fewer, Best(fewer, generations: 1));
        Assert.Equal(most, Best(study with { Turbines = new(1, 14) }, generations: 3).Layout.Count);
    }

    [Theory]
    [InlineData("ga")]
    [InlineData("spea-es")]
    public void A_papers_algorithm_refuses_a_lattice(string algorithm)
    {
        var study = OnLattice(Plain(new Random(1)), empty: 0.1, perimeter: false) with
        {
            Search = Runs.Small(algorithm).Search,
        };

        Assert.Matches(
            $"^pattern: .*{algorithm}",
            Assert.Throws<InputException>(() => new Evolution(study, 1)).Message
        );
    }

    [Fact]
    public void A_given_layout_is_told_each_rule_that_it_breaks_and_built_turbines_are_exempt()
    {
        var centre = PermitRules.Centre;
        var plain = Plain(new Random(1));
        var study = plain.With(Farms.NoiseAt([centre + new Point(0, 100)], limit: 40)) with
        {
            Site = plain.Site with
            {
                Ellipse = new(500, AlongDiameters: null, Direction: 90),
                Depth = PermitRules.Slope(),
                MaxDepth = 40,
            },
            Built = new(Layout.At(Farms.At((-900, 0), (-900, 100))), ["A", "B"]),
        };
        Layout layout = [new(centre), new(centre + new Point(450, 0)), new(centre + new Point(0, -310))];

        var assessment = new Assessor(study).AssessGiven(new(layout));

        Assert.Equal(["T1", "T2", "T3", "A", "B"], assessment.Farm.Names);
        Assert.Equal(["spacing", "depth", "noise"], assessment.Violations.Select(breach => breach.Kind));
        Assert.Equal([50, 0.5], assessment.Violations[..2].Select(breach => Math.Round(breach.Amount, 3)));
    }

    [Fact]
    public void A_note_on_a_starting_layout_gives_the_noise_of_that_layout_and_not_of_a_repaired_copy()
    {
        var centre = PermitRules.Centre;
        var study = Plain(new Random(1)).With(Farms.NoiseAt([centre + new Point(10, 150)], limit: 40)) with
        {
            Turbines = new(2, 2),
            Layout = new([new(centre), new(centre + new Point(20, 0))], ["A", "B"]),
        };

        var note = Assert.Single(new Evolution(study, 1).Notes);

        var own = new Assessor(study).AssessGiven(study.Layout).Violations;
        Assert.Equal(["spacing", "noise"], own.Select(breach => breach.Kind));
        Assert.All(own, breach => Assert.Contains(breach.Message, note));
    }

    private static Assessment Best(Study study, int generations) =>
        new Assessor(study).AssessFound(Runs.Archive(study, generations))[0];

    private static Study Plain(Random random) =>
        Runs.Small() with
        {
            Site = new(
                [PermitRules.RandomBoundary(random)],
                Setback: 0,
                Exclusions: [],
                Spacing: 300,
                Grid: null,
                Neighbours: []
            ),
            Turbine = Farms.Loud,
        };

    /// <summary>Sixty dwellings stand round the site, so that the search must follow them in groups.</summary>
    private static Study RandomStudy(int seed, double limit = 39.5)
    {
        var random = new Random(seed);
        var plain = Plain(random);
        var dwellings = Enumerable.Range(0, 60).Select(_ => Around(1700 + 500 * random.NextDouble()));
        return plain.With(Farms.NoiseAt([.. dwellings], limit)) with
        {
            Site = plain.Site with
            {
                Ellipse = new(Along: 480, AlongDiameters: null, Direction: 360 * random.NextDouble()),
                Depth = PermitRules.Slope(),
                MaxDepth = 42,
                Neighbours = [new(Around(700))],
            },
            Built = new(Layout.At([Around(200), Around(600)])),
        };

        Point Around(double metres) => PermitRules.Centre + Point.AtBearing(360 * random.NextDouble()) * metres;
    }

    private static Study OnLattice(Study study, double empty, bool perimeter) =>
        study with
        {
            Constraints =
            [
                .. study.Constraints ?? [],
                ModelConfig.Of("pattern", ("empty", empty), ("perimeter", perimeter ? "true" : "false")),
            ],
        };
}
