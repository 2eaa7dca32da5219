using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Tests;

namespace WindIslands.Farm.Tests;

public class SetbacksTests
{
    /// <summary>A site this intricate is drawn roughly. Exact distances are the truth.</summary>
    [Fact]
    public void A_large_site_keeps_every_setback_and_loses_under_two_per_cent_of_one()
    {
        var random = new Random(1);
        var coast = Enumerable
            .Range(0, 3000)
            .Select(i => Point.Unit(i * Math.Tau / 3000) * (2000 + 200 * Math.Sin(i * 0.02) + i % 2));
        Shape[] roads = [.. Enumerable.Range(0, 40).Select(road => Shape.Line(Road(vertices: 5 + road), setback: 50))];
        Shape[] others = [Shape.Circle(default, 100), Shape.Polygon(Farms.At((500, 0), (900, 0), (500, 300)))];
        var site = new Site([Shape.Polygon([.. coast])], 80, [.. roads, .. others], 200, null, []);
        var wider = new SiteDistances(
            site with
            {
                Setback = 1.02 * site.Setback,
                Exclusions = [.. site.Exclusions.Select(shape => shape with { Margin = 1.02 * shape.Margin + 0.01 })],
            }
        );
        var exact = new SiteDistances(site);

        var area = new BuildableArea(site);

        var edge = Enumerable.Range(0, 3000).Select(_ => area.AlongOutline(random.NextDouble())).ToList();
        Assert.DoesNotContain(edge, point => Breaks(exact, point.ToMillimetres()));
        Assert.All(edge, point => Assert.True(Breaks(wider, point)));
        Assert.DoesNotContain(Enumerable.Range(0, 3000).Select(_ => Anywhere()), point =>
            area.Contains(point) && Breaks(exact, point)
        );

        Point Anywhere() => new(random.Next(-2000, 2000), random.Next(-2000, 2000));

        Point[] Road(int vertices)
        {
            var (at, heading) = (Anywhere(), random.NextDouble() * Math.Tau);
            return
            [
                .. Enumerable
                    .Range(0, vertices)
                    .Select(_ => at += Point.Unit(heading += random.NextDouble() - 0.5) * 25),
            ];
        }

        static bool Breaks(SiteDistances distances, Point point) =>
            distances.OutsideBoundary(point) > 0 || distances.InsideExclusions(point).Any(zone => zone.Metres > 0);
    }
}
