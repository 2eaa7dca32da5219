using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Algorithms.Memetic;
using WindIslands.Search.Randomness;
using WindIslands.Tests;

namespace WindIslands.Search.Tests;

public sealed class RimTests
{
    private const double Spacing = 300;
    private static readonly Point[] Corners = [new(0, 0), new(5000, 0), new(5400, 3000), new(400, 3000)];

    [Fact]
    public void A_rim_fills_the_corners_and_keeps_its_count_and_spacing_however_it_is_shifted()
    {
        var area = new BuildableArea(
            Farms.Awkward with
            {
                Boundary = [Shape.Polygon(Corners)],
                Exclusions = [],
                Setback = 0,
            }
        );
        for (var seed = 0UL; seed < 20; seed++)
        {
            var random = new RandomStream(seed);
            var first = Rim.Draw(area, turbines: 70, Spacing, random);
            var rim = Enumerable.Range(0, 30).Aggregate(first, (shifted, _) => shifted.Shifted(random));

            Assert.Equal(first.Places.Length, rim.Places.Length);
            Assert.All(Corners, corner => Assert.InRange(rim.Places.Min(corner.DistanceTo), 0, 0.1));
            Assert.All(rim.Places, place => Assert.InRange(area.NearestEdgePoint(place).DistanceTo(place), 0, 0.1));
            var gaps = rim.Places.Zip(rim.Places.Skip(1), (one, next) => one.DistanceTo(next));
            Assert.InRange(gaps.Min(), Spacing - 1e-6, 5000);
        }
    }
}
