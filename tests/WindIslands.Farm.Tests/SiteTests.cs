using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Tests;

namespace WindIslands.Farm.Tests;

public class SiteTests
{
    private static readonly Site Square = new(
        [Shape.Polygon(Farms.At((0, 0), (1000, 0), (1000, 1000), (0, 1000)))],
        0,
        [],
        200,
        null,
        []
    );

    private static readonly Site Jagged = Square with
    {
        Boundary =
        [
            Shape.Polygon([
                .. Enumerable
                    .Range(0, 10_000)
                    .Select(i =>
                        Farms.Utm
                        + new Point(1500, 1500)
                        + Point.Unit(i * Math.Tau / 10_000) * (1200 + 200 * Math.Sin(i * 0.011) + 3 * (i % 2))
                    ),
            ]),
        ],
    };

    private static readonly Site[] Sites =
    [
        Farms.Awkward with
        {
            Neighbours = [],
        },
        Farms.Awkward with
        {
            Neighbours = [],
            Setback = 120,
        },
        Square with
        {
            Boundary = [Shape.Circle(Farms.Utm + new Point(1500, 1500), 1300)],
        },
        Jagged,
    ];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_searchs_area_agrees_with_the_sites_own_shapes(int site)
    {
        var area = new BuildableArea(Sites[site]);
        var distances = new SiteDistances(Sites[site]);
        var random = new Random(site);
        double Breach(Point point) =>
            distances
                .InsideExclusions(point)
                .Select(inside => inside.Metres)
                .Append(distances.OutsideBoundary(point))
                .Max();

        foreach (var point in Farms.Scatter(random, 3000, 4000).Positions.Select(point => point - new Point(500, 500)))
        {
            Assert.True(
                area.Contains(point) == (Breach(point) <= 0.001) || area.NearestEdgePoint(point).DistanceTo(point) < 0.2
            );
            Point[] places =
            [
                area.Project(point),
                area.AlongOutline(random.NextDouble()),
                area.Sample(random.NextDouble(), random.NextDouble(), random.NextDouble()),
            ];
            Assert.All(places, place => Assert.True(Breach(place.ToMillimetres()) <= 0));
        }
    }

    [Fact]
    public void A_point_outside_is_projected_onto_the_nearest_edge()
    {
        var projected = new BuildableArea(Square).Project(Farms.Utm + new Point(1050, 400));

        Assert.Equal(0, projected.DistanceTo(Farms.Utm + new Point(1000, 400)), 0.002);
    }

    [Fact]
    public void A_site_that_is_wholly_excluded_is_refused() =>
        Assert.Contains(
            "no room",
            Assert
                .Throws<InputException>(() =>
                    new BuildableArea(Square with { Exclusions = [Shape.Circle(Farms.Utm, 2000)] })
                )
                .Message
        );

    [Fact]
    public void Cable_is_the_minimum_spanning_tree() =>
        Assert.Equal(
            3 + 4 + 3 + 5,
            SpanningTree.Length(Layout.At([new(0, 0), new(4, 3), new(0, 3), new(4, 0), new(7, 7)])),
            1e-12
        );

    [Fact]
    public void Adding_a_turbine_to_the_tree_equals_spanning_afresh() => Seeded.Check(200, random =>
        {
            var layout = Farms.Scatter(random, 1 + random.Next(30), 1000);
            var cable = new SpanningTree(30, anchors: []);
            cable.Build([.. layout.Skip(1)]);

            Assert.Equal(SpanningTree.Length(layout), cable.LengthWith(layout[0].Position), 1e-8);
        });
}
