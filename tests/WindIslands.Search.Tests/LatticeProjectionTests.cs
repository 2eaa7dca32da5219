using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Placement;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

public sealed class LatticeProjectionTests
{
    private static readonly Point[] Corners = [new(0, 0), new(4000, 0), new(4000, 4000), new(0, 4000)];

    private static readonly BuildableArea Square = new(
        Farms.Awkward with
        {
            Boundary = [Shape.Polygon(Corners)],
            Exclusions = [],
            Setback = 0,
        }
    );

    private static readonly LatticeNode[] FiveByFive =
    [
        .. Enumerable.Range(0, 25).Select(index => new LatticeNode(index % 5, index / 5)),
    ];

    [Fact]
    public void A_lattice_that_is_on_the_site_stays_as_it_is()
    {
        var inside = new Lattice(new(100, 100), new(900, 10), new(20, 900));

        Assert.Equal(inside, LatticeProjection.Onto(Square, inside, FiveByFive));
    }

    [Theory]
    [InlineData(1020, 0, 1000)]
    [InlineData(990, 30, 990)]
    [InlineData(1010, -15, 1025)]
    public void Nodes_off_the_site_come_back_and_none_moves_twice_as_far_as_they_were_off(
        double x,
        double skew,
        double y
    )
    {
        var outside = new Lattice(default, new(x, skew), new(0, y));
        var farthest = FiveByFive.Select(outside.At).Max(place => place.DistanceTo(Square.Project(place)));

        var drawn = LatticeProjection.Onto(Square, outside, FiveByFive);

        Assert.InRange(farthest, 50, 200);
        Assert.All(FiveByFive.Select(drawn.At), place => Assert.True(Square.Contains(place)));
        Assert.All(FiveByFive, node => Assert.InRange(drawn.At(node).DistanceTo(outside.At(node)), 0, 2 * farthest));
    }
}
