using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;
using WindIslands.Tests;

namespace WindIslands.Farm.Tests;

public class ResourceGridTests
{
    private static readonly Sectors Sectors = new(8, 0);

    [Theory]
    [MemberData(nameof(EnergyModelTests.EveryWake), MemberType = typeof(EnergyModelTests))]
    public void A_uniform_grid_equals_the_plain_rose(int wake) => Seeded.Check(3, random =>
        {
            var spreading = random.GetItems(Enum.GetValues<Spreading>(), 1)[0];
            var rose = Farms.Rose(random, Sectors.Count);
            var grid = Farms.Grid(Sectors, [60, 140], (_, _) => rose);
            var layout = Farms.Scatter(random, 9, 1500);

            var plain = Farms.Model(
                Farms.Tabulated,
                new WeibullRose(Sectors, rose, spreading).Table(),
                Farms.Wakes[wake]
            );
            var mapped = Farms.Model(
                [Farms.Tabulated],
                new MappedWind(grid, spreading) { Turbulence = Farms.Turbulence },
                Farms.Wakes[wake]
            );

            // A grid's flow cases end at 30 m/s. Only iea37 casts wakes beyond, which can slow that wind into
            // production.
            var tolerance = Farms.Wakes[wake].Name == "iea37" ? 1e-3 : 1e-6;
            Assert.Equal(plain.Aep(layout).PerTurbineMwh, mapped.Aep(layout).PerTurbineMwh, (a, b) =>
                Math.Abs(a - b) <= tolerance * a
            );
        });

    [Fact]
    public void Scale_is_bilinear_in_the_place_and_linear_in_the_logarithm_of_the_height()
    {
        var grid = Farms.Grid(new(1, 0), [25, 100], (offset, height) =>
            [new(1, new(5 + offset.X / 1000 + offset.Y / 500 + height / 25, 2))]
        );

        Assert.Equal(5 + 0.25 + 0.6 + 2.5, ScaleAt(grid, new(250, 300), height: 50).Value, 1e-6);
        Assert.Equal(9 * Math.Pow(2, 0.2), ScaleAt(grid, default, height: 200, shear: 0.2).Value, 1e-6);
    }

    [Fact]
    public void There_is_no_wind_by_a_point_without_data_or_beyond_half_a_spacing()
    {
        var grid = Farms.Grid(new(1, 0), [90], (offset, _) =>
            [new(offset == new Point(1000, 1000) ? 0 : 1, new(8, 2))]
        );

        Assert.Equal(
            [8, null, 8, null],
            new Point[] { new(500, 1000), new(501, 1000), new(-249, 0), new(-251, 0) }.Select(offset =>
                ScaleAt(grid, offset, 90)
            )
        );
    }

    [Fact]
    public void An_empty_sector_with_no_speeds_does_not_slow_its_neighbours()
    {
        var steady = new Weibull(9, 2);
        var grid = Farms.Grid(new(2, 0), [90], (offset, _) =>
            [offset.X == 0 ? default : new(1, steady), new(1, steady)]
        );
        var rose = new SectorWind[2];

        Assert.True(grid.TryGetRose(Farms.Utm + new Point(250, 100), height: 90, shear: 0, rose));
        Assert.Equal(0.25, rose[0].Frequency, 1e-9);
        Assert.Equal(9, rose[0].Speeds.Scale, 1e-9);
        Assert.Equal(2, rose[0].Speeds.Shape, 1e-9);
        Assert.Equal(9, grid.Roses.Mean()[0].Speeds.Scale, 1e-9);
    }

    private static double? ScaleAt(ResourceGrid grid, Point offset, double height, double shear = 0)
    {
        var rose = new SectorWind[1];
        return grid.TryGetRose(Farms.Utm + offset, height, shear, rose) ? Math.Round(rose[0].Speeds.Scale, 9) : null;
    }
}
