using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

/// <summary>Cables that keep apart.</summary>
public sealed class SeparationTests
{
    private const int Trials = 2000;

    private static readonly Layout Lattice = Layout.At(
        Farms.At([.. Enumerable.Range(0, 36).Select(k => (1000.0 + 550 * (k % 6), 1000.0 + 550 * (k / 6)))])
    );

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Many_feeders_from_one_side_fan_out_and_nest_round_turbines_and_an_obstacle(int seed)
    {
        var random = new Random(seed);
        var farm = Layout.At(
            Lattice.Positions.Select(at => at + Point.Unit(7 * random.NextDouble()) * (seed % 3 * 60))
        );
        var rules = new CableRules([new("one", 300, 3 + seed % 2)])
        {
            Substations = [new("S1", At(200 + 2500 * random.NextDouble(), 100))],
            Topology = seed % 4 == 3 ? CableTopology.Radial : CableTopology.Branched,
            Clearance = seed % 5 == 0 ? 1 : 50,
            Obstacles = [Shape.Circle(At(1825, 1275), 120)],
            Separation = new(40 + 40 * random.NextDouble(), Approach: 400 + 100 * (seed % 3)),
        };
        var study = StudyOf(rules);

        var apart = Assess(study, farm, RoutedQuickly(study, farm));
        var sideBySide = RoutedQuickly(StudyOf(rules with { Separation = null }), farm);

        NetworkRules.AssertKept(study, apart);
        Assert.Empty(apart.Violations);
        Assert.Contains(Assess(study, farm, sideBySide).Violations, breach => breach.Kind == "cable-separation");
    }

    [Theory]
    [InlineData(46, 0)]
    [InlineData(51, 1)]
    [InlineData(70, 2)]
    public void Five_feeders_pass_a_gap_of_200_m_just_if_they_fit_in_it(double metres, int tooMany)
    {
        var farm = Layout.At(Farms.At((800, 3000), (1200, 3000), (1600, 3000), (2300, 3000), (2600, 3000)));
        var rules = Plain(new(metres, Approach: 500), capacity: 1) with
        {
            Substations = [new("S1", At(2000, 500))],
            Obstacles = [Box(-10, 1500, 1900, 1700), Box(2100, 1500, 5010, 1700)],
        };
        var study = StudyOf(rules);
        var star = new CableNetwork(rules.Substations, [.. farm.Select(_ => new Cable(~0, []))]);

        var laid = CableLaying.Lay(star, farm, study.Router().Area.Edges, rules, out var jams);

        Assert.Equal(tooMany, jams.Select(strait => strait.Excess).DefaultIfEmpty().Max());
        Assert.Equal(tooMany > 0, laid is null);
        if (laid is not null)
            NetworkRules.AssertKept(study, Assess(study, farm, laid));
    }

    [Fact]
    public void Where_the_cheapest_feeders_jam_between_two_turbines_others_are_found()
    {
        var rules = Plain(new(90, Approach: 500), capacity: 2) with { Substations = [new("S1", At(2375, 500))] };
        var study = StudyOf(rules);
        var cheapest = RoutedQuickly(StudyOf(rules with { Separation = null }), Lattice);

        var laid = CableLaying.Lay(cheapest, Lattice, study.Router().Area.Edges, rules, out var jams);

        Assert.Null(laid);
        Assert.Contains(jams, strait => strait.Excess > 0);
        NetworkRules.AssertKept(study, Assess(study, Lattice, RoutedQuickly(study, Lattice)));
    }

    [Fact]
    public void A_search_keeps_the_separation()
    {
        var study = StudyOf(Plain(new(100, Approach: 400), capacity: 3));

        var found = new Assessor(study).AssessFound(Runs.Archive(study, 1))[0];

        NetworkRules.AssertKept(study, found);
    }

    [Theory]
    [InlineData(500, "passes 24.97 m from that from T2 at", 599, 112)]
    [InlineData(700, "passes 34.96 m from that from T2 at", 799, 117)]
    [InlineData(1100, "", 0, 0)]
    public void Two_feeders_of_a_users_network_must_have_parted_at_the_edge_of_the_approach(
        double approach,
        string breach,
        int x,
        int y
    )
    {
        // They part by one in twenty, which is a sine of 0.04994.
        var farm = Layout.At(Farms.At((2100, 100), (3100, 250)));
        var rules = Plain(new(50, approach), capacity: 1);
        var network = new CableNetwork(rules.Substations, [new(~0, []), new(~0, [])]);

        var violations = new Assessor(StudyOf(rules)).AssessGiven(new(farm) { Network = network }).Violations;

        Assert.Equal(
            breach is ""
                ? []
                : [$"The cable from T1 {breach} x {At(x, y).X}, y {At(x, y).Y}, and the separation is 50 m"],
            violations.Select(violation => violation.Message)
        );
    }

    [Fact]
    public void Cables_that_share_no_end_have_no_approach_and_those_that_cross_are_listed_once()
    {
        // The third feeder passes 60 m from the end of the second turbine's cable, and the fourth crosses that cable.
        var farm = Layout.At(Farms.At((400, 400), (400, 1100), (100, 1500), (1000, 900)));
        var rules = Plain(new(80, Approach: 5000), capacity: 2);
        Cable[] cables = [new(~0, []), new(0, []), new(~0, [At(340, 1100)]), new(~0, [At(350, 700)])];

        var result = new Assessor(StudyOf(rules)).AssessGiven(new(farm) { Network = new(rules.Substations, cables) });

        Assert.Equal(
            [("cable-crossing", 1, 3, 1.0), ("cable-separation", 1, 2, 20)],
            result.Violations.Select(one => (one.Kind, one.Turbine.Value, one.Other.Value, Math.Round(one.Amount)))
        );
    }

    [Theory]
    [InlineData(600, 2000, 8, "T1 and T2 stand 550 m apart", "600 m is no less than the 250 m")]
    [InlineData(240, 300, 4, "36 turbines need at least 9 feeders", "36 turbines need at least 9 feeders")]
    public void A_separation_that_no_network_can_keep_is_refused_before_any_routing(
        double metres,
        double approach,
        int capacity,
        string ofLayout,
        string ofSearch
    )
    {
        var study = StudyOf(Plain(new(metres, approach), capacity)) with { Turbines = new(36, 36) };

        var evaluating = Assert.Throws<InputException>(() => new Assessor(study).AssessGiven(new(Lattice)));
        var searching = Assert.Throws<InputException>(() => new Evolution(study, 1));

        Assert.StartsWith($"cables.separation: {ofLayout}", evaluating.Message, StringComparison.Ordinal);
        Assert.StartsWith($"cables.separation: {ofSearch}", searching.Message, StringComparison.Ordinal);
    }

    private static Point At(double x, double y) => Farms.At((x, y))[0];

    private static Shape Box(double west, double south, double east, double north) =>
        Shape.Polygon(Farms.At((west, south), (east, south), (east, north), (west, north)));

    private static CableRules Plain(CableSeparation separation, int capacity) =>
        new([new("one", 300, capacity)]) { Substations = [new("S1", At(100, 100))], Separation = separation };

    private static Study StudyOf(CableRules rules) =>
        Runs.Small().With(rules) with
        {
            Site = new([Box(0, 0, 5000, 5000)], 0, [], 250, null, []),
        };

    private static CableNetwork RoutedQuickly(Study study, Layout farm) =>
        study.Router().RouteQuickly(farm, start: null, Trials).Network;

    private static Assessment Assess(Study study, Layout farm, CableNetwork network) =>
        new Assessor(study).AssessGiven(new(farm) { Network = network });
}
