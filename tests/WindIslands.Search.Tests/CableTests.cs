using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Assessments;
using WindIslands.Search.Objectives;
using WindIslands.Search.Storage;
using WindIslands.Search.Studies;
using WindIslands.Tests;
using Nts = NetTopologySuite.Geometries;

namespace WindIslands.Search.Tests;

/// <summary>The router, and the search for the cost of energy.</summary>
public sealed class CableTests
{
    private static readonly CableType[] Types = [new("thin", 200, 2), new("middling", 290, 4), new("thick", 410, 6)];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 16)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_network_keeps_every_rule_on_a_random_site(int seed)
    {
        var study = RandomStudy(seed);

        var result = new Assessor(study).AssessGiven(new(RandomLayout(study, new Random(seed), count: 9 + seed)));

        NetworkRules.AssertKept(study, result);
        Assert.DoesNotContain(result.Violations, breach => breach.Kind.StartsWith("cable", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void On_a_tiny_farm_the_cost_is_that_of_brute_force(int seed)
    {
        var random = new Random(seed);
        var layout = Farms.Spaced(random, count: 5 + seed % 2, side: 2000);
        var rules = new CableRules([new("thin", 200, 1), new("middling", 260, 2), new("thick", 410, 3 + seed % 3)])
        {
            Substations = [new("S1", Farms.Anywhere(random, 2000))],
            Topology = seed % 4 == 0 ? CableTopology.Radial : CableTopology.Branched,
            Feeders = seed % 3 == 0 ? 2 : null,
            Clearance = 0,
            Area = [],
        };

        var cost = new Assessor(Runs.Small().With(rules)).AssessGiven(new(layout)).Cables.Total.Cost;

        // The two differ only where the cheapest tree needs a detour.
        var (ofAny, ofStraight) = NetworkRules.LeastCosts(rules, [.. layout.Positions]);
        Assert.InRange(cost, ofAny - 0.01, ofStraight + 0.01);
    }

    [Theory]
    [InlineData(1, "lcoe")]
    [InlineData(2, "npv")]
    [InlineData(3, "energy")]
    [InlineData(4, "cable")]
    [InlineData(5, "lcoe")]
    public void A_search_gives_a_real_network_with_its_exact_cost_and_repeats(int seed, string objective)
    {
        var study = RandomStudy(seed) with { Objectives = [ObjectiveNamed(objective)], Turbines = new(8, 11) };

        var archive = Runs.Archive(study, 3);

        var assessor = new Assessor(study);
        var result = assessor.AssessFound(archive)[0];
        var again = assessor.AssessGiven(new(result.Layout) { Network = result.Cables.Network });
        NetworkRules.AssertKept(study, result);
        Assert.Equal((result.Cost, result.Lcoe, result.Npv), (again.Cost, again.Lcoe, again.Npv));
        Assert.InRange(result.Cost.Value, 0.99 * archive[0].Score.Cost, archive[0].Score.Cost + 0.01);
        Assert.Equal(IndividualCodec.Encode(archive), IndividualCodec.Encode(Runs.Archive(study, 3, disturbed: true)));
    }

    [Fact]
    public void Every_member_of_a_front_over_types_and_counts_has_a_real_network()
    {
        var study = RandomStudy(seed: 6) with
        {
            OtherTypes = [Farms.Large with { Cost = 2.5e7 }],
            Mix = new([0, 1]),
            Turbines = new(4, 7),
            Objectives = [LcoeObjective.Instance, EnergyObjective.Instance],
        };

        var front = new Assessor(study).AssessFound(Runs.Archive(study, 6));

        Assert.True(front.Length > 1);
        Assert.All(front, member => NetworkRules.AssertKept(study, member));
        Assert.Equal(front.Min(member => member.Lcoe), front[0].Lcoe);
    }

    [Fact]
    public void Searching_on_the_cost_of_energy_beats_routing_afterwards()
    {
        var study = RandomStudy(seed: 1);

        Assert.True(LcoeAfter(LcoeObjective.Instance) < 0.995 * LcoeAfter(EnergyObjective.Instance));

        double? LcoeAfter(Objective objective) =>
            new Assessor(study).AssessFound(Runs.Archive(study with { Objectives = [objective] }, 4))[0].Lcoe;
    }

    [Fact]
    public void The_money_is_that_of_discounting_year_by_year()
    {
        var study = RandomStudy(seed: 2);
        var layout = RandomLayout(study, new Random(2), count: 5);

        var result = new Assessor(study).AssessGiven(new(layout));

        var foundations = layout.Positions.Sum(place => 1e5 + 4e4 * PermitRules.DepthAt(place));
        var capital = 2e6 + 5 * 3000 * 1100 + foundations + result.Cables.Total.Cost;
        var presentYears = Enumerable.Range(1, 20).Sum(year => Math.Pow(1.06, -year));
        var (running, delivered) = (5 * 3000 * 50, 0.9 * result.Aep.NetMwh);
        Assert.Equal(1, result.Cost.Value / capital, 1e-7);
        Assert.Equal(1, result.Lcoe.Value / ((capital + running * presentYears) / (delivered * presentYears)), 1e-7);
        Assert.Equal(1, result.Npv.Value / ((90 * delivered - running) * presentYears - capital), 1e-6);
    }

    [Fact]
    public void Too_few_feeders_are_named_with_the_number_needed()
    {
        var plain = RandomStudy(seed: 1);
        var study = plain.With(plain.Part<CableRules>() with { Feeders = 1 });

        var message = Assert.Throws<InputException>(() => new Evolution(study, 1)).Message;

        Assert.StartsWith("cables.feeders: 10 turbines need at least 2 feeders", message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_layout_with_a_turbine_in_an_obstacle_is_scored_and_infeasible()
    {
        var plain = RandomStudy(seed: 1);
        var wreck = Shape.Circle(Farms.Utm + new Point(1500, 900), radius: 100);
        var assessor = new Assessor(plain.With(plain.Part<CableRules>() with { Obstacles = [wreck] }));

        var result = assessor.AssessGiven(new(Layout.At(Farms.At((1600, 2200), (1500, 900))), ["Free", "Stuck"]));

        Assert.Equal(2, result.Cables.Runs.Length);
        Assert.Contains(result.Violations, breach =>
            breach.Message.StartsWith("Stuck stands in", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_turbine_that_obstacles_wall_in_is_named()
    {
        var ring = Shape.Line(Farms.At((1300, 700), (1700, 700), (1700, 1100), (1300, 1100), (1300, 700)), setback: 20);
        var plain = RandomStudy(seed: 1);
        var assessor = new Assessor(plain.With(plain.Part<CableRules>() with { Obstacles = [ring] }));
        var layout = new NamedLayout(Layout.At(Farms.At((1600, 2200), (1500, 900))), ["Free", "Walled"]);

        var message = Assert.Throws<InputException>(() => assessor.AssessGiven(layout)).Message;

        Assert.Contains("Walled is walled off from every substation", message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_substation_outside_the_boundary_is_reached_and_one_outside_a_given_area_is_named()
    {
        var plain = RandomStudy(seed: 1);
        var rules = plain.Part<CableRules>() with
        {
            Substations = [new("Shore", Farms.Utm - new Point(900, 0))],
            Obstacles = [],
        };
        var layout = new NamedLayout(RandomLayout(plain, new Random(1), count: 8));
        var fenced = plain.With(rules with { Area = plain.Site.Boundary });

        var result = new Assessor(plain.With(rules)).AssessGiven(layout);
        var message = Assert.Throws<InputException>(() => new Assessor(fenced)).Message;

        Assert.True(result.Study.Router().Area.Reaching([.. result.Layout.Positions]).LeavesBoundary);
        Assert.DoesNotContain(result.Violations, breach => breach.Kind.StartsWith("cable", StringComparison.Ordinal));
        Assert.Contains("Shore stands outside cables.area", message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_given_network_is_told_each_rule_that_it_breaks()
    {
        var plain = RandomStudy(seed: 1);
        var centre = PermitRules.Centre;
        var rules = new CableRules([new("thin", 200, 2)])
        {
            Substations = [new("S1", centre)],
            Topology = CableTopology.Radial,
            Feeders = 1,
            Obstacles = [Shape.Circle(centre + new Point(-300, 0), 50)],
        };
        Point[] offsets = [new(400, 0), new(800, 10), new(400, 400), new(-600, 0), new(0, -500)];
        Cable[] cables =
        [
            new(~0, []),
            new(0, []),
            new(0, [centre + new Point(800, 40), centre + new Point(600, -100)]),
            new(~0, []),
            new(3, [centre + new Point(0, -3000)]),
        ];
        var layout = new NamedLayout(Layout.At([.. offsets.Select(offset => centre + offset)]))
        {
            Network = new(rules.Substations, cables),
        };

        var result = new Assessor(plain.With(rules)).AssessGiven(layout);

        Assert.Equal(
            ["area", "capacity", "clearance", "crossing", "feeders", "obstacle", "topology"],
            result.Violations.Select(breach => breach.Kind["cable-".Length..]).Distinct().Order()
        );
    }

    [Fact]
    public void A_substation_and_a_turbine_may_both_stand_a_hair_outside_the_boundary()
    {
        var square = Shape.Polygon(Farms.At((0, 0), (2000, 0), (2000, 2000), (0, 2000)));
        var study = Runs.Small()
            .With(new CableRules(Types) { Substations = [new("Edge", Farms.Utm + new Point(2000.05, 1000))] }) with
        {
            Site = new([square], 0, [], 250, null, []),
        };

        var result = new Assessor(study).AssessGiven(new(Layout.At(Farms.At((-0.05, 500), (800, 900)))));

        Assert.DoesNotContain(result.Violations, breach => breach.Kind.StartsWith("cable", StringComparison.Ordinal));
    }

    [Fact]
    public void A_built_turbine_that_no_cable_may_reach_is_refused_before_the_search()
    {
        var study = RandomStudy(seed: 1) with { Built = new(Layout.At([PermitRules.Centre + new Point(30, 0)])) };

        var message = Assert.Throws<InputException>(() => new Evolution(study, 1)).Message;

        Assert.Matches("^site.fixed: T1 is 30 m from A, and cables.clearance", message);
    }

    [Fact]
    public void The_users_network_starts_the_search_whichever_row_is_the_built_turbine()
    {
        var plain = RandomStudy(seed: 1) with { Objectives = [LcoeObjective.Instance], Turbines = new(24, 24) };
        var found = new Assessor(plain).AssessFound(Runs.Archive(plain, 1))[0];
        var own = new NamedLayout(found.Layout) { Network = found.Cables.Network };

        var start = new Evolution(plain with { Layout = own, Built = new([found.Layout[0]]) }, 1).StartingPoint();

        Assert.InRange(start.Score.Cost, 0, found.Cost.Value + 0.01);
        Assert.Equal(found.CableMetres, start.Score.CableMetres, tolerance: 0.01);
    }

    [Fact]
    public void A_front_has_a_hypervolume_even_with_a_distant_substation()
    {
        var plain = RandomStudy(seed: 1);
        var study = plain.With(
            plain.Part<CableRules>() with
            {
                Substations = [new("Shore", PermitRules.Centre + new Point(20_000, 0))],
            }
        ) with
        {
            Objectives = [EnergyObjective.Instance, CableObjective.Instance],
        };

        Assert.InRange(new Evolution(study, 1).Hypervolume(Runs.Archive(study, 1)), 0.1, 1);
    }

    [Fact]
    public void Scaling_a_site_moves_its_cables_obstacles_with_its_exclusions()
    {
        var study = RandomStudy(seed: 2);
        var scaling = new SiteScaling(study.Site with { Exclusions = study.Part<CableRules>().Obstacles }, 0.5);

        var cables = study.Part<CableRules>().Scaled(scaling);

        Assert.Equal(
            scaling.ScaledSite().Exclusions.Select(shape => shape.Parts[0]),
            cables.Obstacles.Select(shape => shape.Parts[0])
        );
        Assert.Equal(Apart(study.Part<CableRules>()) / 2, Apart(cables), tolerance: 1e-6);

        static double Apart(CableRules rules) =>
            rules.Substations[0].Position.DistanceTo(rules.Obstacles[0].Parts[0][0]);
    }

    [Theory]
    [InlineData(1, "lcoe")]
    [InlineData(2, "lcoe")]
    [InlineData(3, "energy")]
    [InlineData(4, "energy", "lcoe")]
    [InlineData(5, "cable", "energy")]
    public void Routing_a_runs_layout_afresh_finds_no_cheaper_network(int seed, params string[] objectives)
    {
        var given = RandomStudy(seed);
        var study = given.With(given.Part<CableRules>() with { Substations = [], SubstationsToPlace = 2 }) with
        {
            Objectives = Array.ConvertAll(objectives, ObjectiveNamed),
            Turbines = new(14, 14),
        };
        var assessor = new Assessor(study);

        var front = assessor.AssessFound(Runs.Archive(study, 2));

        var afresh = assessor.AssessGiven(new(front[0].Layout));
        Assert.InRange(front[0].Cables.Total.Cost, 0, afresh.Cables.Total.Cost);
        var first = study.Objectives[0];
        Assert.Same(front[0], front.MinBy(member => first.ToMinimise(member.ValueOf(first))));
    }

    private static Objective ObjectiveNamed(string name) =>
        new Objective[]
        {
            LcoeObjective.Instance,
            NpvObjective.Instance,
            EnergyObjective.Instance,
            CableObjective.Instance,
        }.Single(objective => objective.Name == name);

    /// <summary>The seed also picks the topology, a limit on feeders, and whether there are one or two substations, or placed ones.</summary>
    private static Study RandomStudy(int seed)
    {
        var random = new Random(seed);
        var centre = PermitRules.Centre;
        Substation[] substations = [new("A", centre), new("B", centre + new Point(150, 650))];
        Shape[] obstacles =
        [
            Shape.Circle(Near(bearing: 90), 100 + 80 * random.NextDouble()),
            Shape.Line([Near(bearing: 170), Near(bearing: 240)], setback: 40),
        ];
        var isPlaced = seed % 5 == 0;
        return Runs.Small()
            .With(
                new CableRules(Types)
                {
                    Substations = isPlaced ? [] : substations[..(2 - seed % 2)],
                    SubstationsToPlace = isPlaced ? 2 : 0,
                    Topology = seed % 4 == 3 ? CableTopology.Radial : CableTopology.Branched,
                    Feeders = seed % 3 == 0 ? 2 + seed / 4 : null,
                    Obstacles = obstacles,
                }
            ) with
        {
            Site = new([PermitRules.RandomBoundary(random)], 0, [], 250, null, []) { Depth = PermitRules.Slope() },
            Turbines = new(10, 10),

            Cost = ModelConfig.Of(
                "project",
                ("fixed", 2e6),
                ("per_kw", 1100),
                ("yearly_per_kw", 50),
                ("discount_rate", 0.06),
                ("years", 20),
                ("losses", 0.1),
                ("price", 90)
            ),
            Foundation = new([1e5, 4e4]),
        };

        Point Near(double bearing) =>
            centre + Point.AtBearing(bearing + 30 * random.NextDouble()) * (400 + 200 * random.NextDouble());
    }

    private static Layout RandomLayout(Study study, Random random, int count)
    {
        var site = SiteGeometry.Figure(study.Site.Boundary[0]);
        List<Point> taken = [.. study.Part<CableRules>().Substations.Select(one => one.Position)];
        var substations = taken.Count;
        while (taken.Count < substations + count)
        {
            var place = Farms.Anywhere(random, 3200);
            var point = new Nts.Point(place.X, place.Y);
            var isFree = study
                .Part<CableRules>()
                .Obstacles.All(obstacle => SiteGeometry.Figure(obstacle).Distance(point) > obstacle.Margin + 10);
            if (isFree && site.Contains(point) && taken.TrueForAll(other => other.DistanceTo(place) > 250))
                taken.Add(place);
        }

        return Layout.At([.. taken.Skip(substations)]);
    }
}
