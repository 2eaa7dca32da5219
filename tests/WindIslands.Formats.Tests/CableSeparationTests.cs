using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Topics;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Tests;

/// <summary>The keys that keep cables apart, and the list of what they cross.</summary>
public sealed class CableSeparationTests : CableProject
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 0, "site.setting=land")]
    [InlineData(50, 500, "site.setting=sea")]
    [InlineData(20, 300, "site.setting=sea", "cables.clearance=20", "cables.approach=300 m")]
    [InlineData(0, 0, "site.setting=sea", "cables.separation=0")]
    [InlineData(5, 500, "site.setting=land", "cables.separation=5 m")]
    public void The_separation_is_as_stated_or_else_the_clearance_at_sea(
        double metres,
        double approach,
        params string[] sets
    )
    {
        var study = Read(sets);

        var stored = StudyCodec.Decode(StudyCodec.Encode(study)).Part<CableRules>().Separation;

        Assert.Equal(metres == 0 ? null : new CableSeparation(metres, approach), stored);
        Assert.Contains(study.Assumptions, one =>
            one.Key == "cables.separation" && one.Value.StartsWith($"{metres} m", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("land")]
    [InlineData("sea")]
    public void Turbines_on_the_very_edge_of_a_round_exclusion_get_cables_that_go_round_it(string setting)
    {
        Point[] rim =
        [
            .. Enumerable.Range(0, 5).Select(step => (Point.AtBearing(17 + 29 * step) * 2000.001).ToMillimetres()),
        ];

        var found = Assess(
            Read(
                $"site={{setting: {setting}, exclusions: {{circle: {{center: {{x: 0, y: 0}}, radius: 2000}}}}}}",
                "site.boundary=",
                $"layout={{x: [{string.Join(", ", rim.Select(at => at.X))}], y: [{string.Join(", ", rim.Select(at => at.Y))}]}}",
                "cables={substations: {x: [2600], y: [0]}, types: [{turbines: 5}]}"
            )
        );

        Assert.Empty(found.Violations);
        var pieces = found.Cables.Runs.SelectMany(run => run.Path.Zip(run.Path.Skip(1)));
        Assert.All(pieces, piece =>
            Assert.InRange(Math.Sqrt(Polyline.SquaredDistance(default, piece.First, piece.Second)), 1999.7, 3000)
        );
    }

    [Theory]
    [InlineData("separation of 5000 m within an approach of 500 m", "cables.separation=5000")]
    [InlineData(
        "50 m, which at sea is the clearance, within an approach of 0 m",
        "site.setting=sea",
        "cables.approach=0"
    )]
    public void A_separation_beyond_the_approach_is_refused(string cause, params string[] sets) =>
        Assert.Contains(
            $"{cause}. Lower cables.separation, or raise cables.approach.",
            Refusal(sets),
            StringComparison.Ordinal
        );

    [Fact]
    public void Each_crossing_of_an_excluded_line_is_listed_once_with_its_angle()
    {
        // It has a vertex on B's cable, and then turns back over A's.
        var pipe = GeoJson(
            Feature("LineString", "[[400,100],[500,0],[600,-100],[150,-100],[150,100]]", "\"name\":\"Gas\"")
        );

        var crossings = CrossingEntry.AllOf(
            Assess(Read($"site.exclusions={{file: '{pipe}', setback: 10}}", Network(Chain)))
        );

        Assert.Equal(
            [("A", "Gas", 150, 0, 90), ("B", "Gas", 500, 0, 45)],
            crossings.Select(one => (one.Cable, one.Crosses, one.X, one.Y, Math.Round(one.AngleDeg, 6)))
        );
        Assert.Null(CrossingEntry.AllOf(Assess(Read(Network(Chain)))));
    }
}
