using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Algorithms;
using WindIslands.Search.Assessments;
using WindIslands.Search.Constraints;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;
using WindIslands.Search.Populations;
using WindIslands.Search.Pricing;
using WindIslands.Search.Problems;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

public class ConstraintTests
{
    [Fact]
    public void Each_breach_is_reported_with_its_size()
    {
        var site = new Site(
            [Shape.Polygon(Farms.At((0, 0), (1000, 0), (1000, 1000), (0, 1000)))],
            Setback: 10,
            [Shape.Circle(Farms.Utm + new Point(500, 500), 100)],
            Spacing: 200,
            Grid: null,
            Layout.At(Farms.At((500, 1100)))
        );
        var study = Runs.Small() with { Site = site, Cost = ModelConfig.Of("linear", ("per_turbine", 2)), Budget = 7 };
        var layout = Layout.At(Farms.At((-30, 500), (500, 440), (900, 100), (900, 250), (500, 980)));

        var found = new Assessor(study).AssessGiven(new(layout, ["West", "", "A", "B", "North"])).Violations;

        Assert.Equal(
            [
                ("boundary", 0, 40.0),
                ("exclusion", 1, 40),
                ("spacing", 2, 50),
                ("neighbour", 4, 80),
                ("budget", null, 3),
            ],
            found.Select(breach => (breach.Kind, breach.Turbine, Math.Round(breach.Amount, 6)))
        );
        Assert.Equal(
            [
                "West is 30 m outside the boundary, and must be 10 m inside it",
                "T2 is 60 m from the centre of the exclusion, and must keep 100 m from it",
                "A is 150 m from B, and must keep 200 m from it",
                "North is 120 m from the neighbour, and must keep 200 m from it",
                "The cost is 3 above the budget",
            ],
            found.Select(breach => breach.Message)
        );
    }

    [Theory]
    [MemberData(nameof(EvolutionTests.EveryAlgorithm), MemberType = typeof(EvolutionTests))]
    public void Every_algorithm_keeps_a_constraint_that_filters_moves(string algorithm)
    {
        var study = Runs.Small(algorithm) with { Turbines = new(8, 8) };

        var free = Runs.Archive(study, 10)[0];
        var held = BestUnder(study, new AtMostOneInTheNorth(), 10);

        Assert.True(AtMostOneInTheNorth.Count(free.Layout) > 1);
        Assert.InRange(AtMostOneInTheNorth.Count(held.Layout), 0, 1);
    }

    [Fact]
    public void The_search_goes_up_to_a_constraint_that_prices_moves_and_no_further()
    {
        var study = Runs.Small() with { Turbines = new(8, 8) };

        var free = Runs.Archive(study, 6)[0];
        var held = BestUnder(study, new MeanEastingAtMost(), 6);

        Assert.True(MeanEastingAtMost.Beyond(free.Layout) > 100);
        Assert.InRange(MeanEastingAtMost.Beyond(held.Layout), -100, 0);
    }

    private static Individual BestUnder(Study study, Constraint extra, int generations)
    {
        var spacing = new SpacingConstraint(study.Site, study.Types());
        var constraints = new ConstraintSet([new SiteConstraint(study.Site, study.Types()), spacing, extra], study);
        var needsCells = AlgorithmCatalogue.All[study.Search.Algorithm.Name].Create.NeedsCells;
        var problem = new Problem(constraints, needsCells);
        return Runs.Archive(new Evolution(problem, 1), study.Search, generations)[0];
    }

    /// <summary>Its check passes everything, so only its filter can have the effect.</summary>
    private sealed class AtMostOneInTheNorth : Constraint
    {
        public override Scope Scope => Scope.Layout;

        public override Limit[] Limits() => [new Siting((turbine, others) => Count([turbine, .. others]) <= 1)];

        public static int Count(Layout layout) => layout.Positions.Count(point => point.Y > Farms.Utm.Y + 1200);

        public override IEnumerable<Violation> Check(EvaluatedLayout layout) => [];
    }

    private sealed class MeanEastingAtMost : Constraint
    {
        public override Scope Scope => Scope.Layout;

        public static double Beyond(Layout layout) => layout.Positions.Average(point => point.X) - (Farms.Utm.X + 700);

        public override IEnumerable<Violation> Check(EvaluatedLayout layout) =>
            Beyond(layout.Layout) > 0 ? [new("easting", Beyond(layout.Layout), "Too far east")] : [];

        public override Limit[] Limits() =>
            [new Ceiling(Dependence.Positions, (in design) => Beyond([.. design.Turbines]), Most: 0, Span: 100)];
    }
}
