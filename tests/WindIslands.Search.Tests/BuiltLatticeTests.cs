using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

/// <summary>New turbines on a lattice through built ones.</summary>
public sealed class BuiltLatticeTests
{
    private static readonly Lattice Rows = new(Farms.Utm + new Point(210, 180), new(520, 40), new(90, 610));

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 6)]
    [InlineData(2, 6)]
    public void A_search_continues_the_built_rows(double scatter, int added)
    {
        var random = new Random(1);
        var built = Block(columns: 3, rows: 4)
            .Select(node => node + Point.AtBearing(360 * random.NextDouble()) * scatter);
        var study = StudyOf([.. built], added);

        var result = Best(study);

        Assert.All(study.WithoutBuilt(result.Layout).Positions, place =>
            Assert.InRange(Rows.OffsetOf(place), 0, 0.01 + 4 * scatter)
        );
        Assert.Equal([521.5, 616.6], PermitRules.Survey(result).Steps.Select(step => step.Length()), (a, b) =>
            Math.Abs(a - b) < 0.1 + scatter
        );
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(2, 1, 1)]
    [InlineData(4, 1, 1)]
    [InlineData(2, 2, 4)]
    public void A_search_finds_a_lattice_through_a_few_built_turbines(int columns, int rows, int step)
    {
        var study = StudyOf(Block(columns, rows, step), added: 18);

        var result = Best(study);

        PermitRules.AssertKept(study, result);
        Assert.All(result.Layout.Positions, place =>
            Assert.InRange(PermitRules.Survey(result).Lattice.OffsetOf(place), 0, 0.01)
        );
        Assert.Equal(2, PermitRules.Survey(result).Steps.Length);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(70)]
    public void One_new_turbine_is_measured_against_the_built_rows(double aside)
    {
        Point[] built = [.. Block(columns: 4, rows: 4), Rows.At(new(4, 0)) + new Point(0, 120)];
        var place = Rows.At(new(4, 2)) + new Point(aside, 0);

        var result = new Assessor(StudyOf(built, added: 1)).AssessGiven(new([new(place)]));

        Assert.Equal(
            aside > 0 ? [(0, aside)] : [],
            result.Violations.Select(breach => (breach.Turbine.Value, Math.Round(breach.Amount)))
        );
        Assert.Equal(
            [(17, 120)],
            result.Exemptions.Select(breach => (breach.Turbine.Value, Math.Round(breach.Amount)))
        );
    }

    [Fact]
    public void New_rows_may_lie_between_the_built_ones_but_not_beside_their_lattice()
    {
        var built = Block(columns: 3, rows: 3, step: 2);
        Point[] between = [.. Block(columns: 5, rows: 5).Except(built)];
        var outline = new[] { (-0.5, -0.5), (4.5, -0.5), (4.5, 4.5), (-0.5, 4.5) }.Select(corner =>
            Rows.Origin + Rows.A * corner.Item1 + Rows.B * corner.Item2
        );
        var plain = StudyOf(built, between.Length);
        var assessor = new Assessor(plain with { Site = plain.Site with { Boundary = [Shape.Polygon([.. outline])] } });

        Assert.Empty(assessor.AssessGiven(new(Layout.At(between))).Violations);
        Assert.Contains(
            assessor.AssessGiven(new(Layout.At(between.Select(place => place + new Point(60, 0))))).Violations,
            breach => breach is { Kind: "pattern", Turbine: not null }
        );
    }

    private static Point[] Block(int columns, int rows, int step = 1) =>
        [
            .. from i in Enumerable.Range(0, columns)
            from j in Enumerable.Range(0, rows)
            select Rows.At(new(step * i, step * j)),
        ];

    private static Assessment Best(Study study) => new Assessor(study).AssessFound(Runs.Archive(study, 2))[0];

    private static Study StudyOf(Point[] built, int added) =>
        Runs.Small() with
        {
            Site = new(
                [Shape.Polygon(Farms.At((0, 0), (3200, 0), (3200, 3000), (0, 3000)))],
                Setback: 0,
                [],
                Spacing: 300,
                Grid: null,
                []
            ),
            Built = new(Layout.At(built)),
            Turbines = new(built.Length + added, built.Length + added),
            Constraints = [ModelConfig.Of("pattern", ("align", "true"))],
        };
}
