using WindIslands.Farm.Layouts;
using WindIslands.Tests;

namespace WindIslands.Farm.Tests;

public sealed class LatticeFitTests
{
    private const double Beyond = 100_000;

    [Fact]
    public void A_lattice_with_gaps_is_found_again_from_its_rounded_points() => Seeded.Check(200, random =>
        {
            var lattice = RandomLattice(random);
            Point[] points =
            [
                .. PointsOf(lattice).Where(_ => random.NextDouble() < 0.7).Select(point => point.ToMillimetres()),
            ];

            var fitted = LatticeFit.Of(points, Beyond);

            Assert.Equal(1, fitted.CellArea / lattice.CellArea, 1e-5);
            Assert.InRange(PointsOf(lattice).Max(fitted.OffsetOf), 0, 0.003);
        });

    [Fact]
    public void One_stray_turbine_is_the_only_one_off_the_lattice() => Seeded.Check(50, random =>
        {
            Point[] points = [.. PointsOf(RandomLattice(random))];
            points[random.Next(points.Length)] += new Point(24, -32);

            double[] offsets = [.. points.Select(LatticeFit.Of(points, Beyond).OffsetOf).OrderDescending()];

            Assert.Equal(40, offsets[0], 0.01);
            Assert.Equal(0, offsets[1], 0.01);
        });

    [Fact]
    public void Scattered_turbines_are_far_from_any_lattice() => Seeded.Check(20, random =>
        {
            Point[] points = [.. Farms.Scatter(random, count: 40, side: 5000).Positions];

            Assert.InRange(points.Average(LatticeFit.Of(points, Beyond).OffsetOf), 50, 1000);
        });

    [Fact]
    public void A_single_row_with_gaps_has_its_pitch_and_no_second_row()
    {
        int[] steps = [0, 2, 5, 7];

        var fitted = LatticeFit.Of(Array.ConvertAll(steps, step => Farms.Utm + new Point(300, 400) * step), Beyond);

        Assert.Equal(500, fitted.A.Length(), 1e-6);
        Assert.Equal(Beyond, fitted.B.Length(), 1e-6);
    }

    private static Lattice RandomLattice(Random random) =>
        Lattice.Of(
            Farms.Anywhere(random, 1000),
            cellArea: 600 * 600,
            Math.PI * random.NextDouble(),
            stretch: 0.15 + random.NextDouble(),
            shear: random.NextDouble() - 0.5
        );

    private static IEnumerable<Point> PointsOf(Lattice lattice) =>
        lattice.Over([new Bounds(Farms.Utm, Farms.Utm + new Point(5000, 4000))], margin: 0);
}
