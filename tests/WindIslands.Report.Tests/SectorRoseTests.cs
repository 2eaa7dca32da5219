using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Wind;
using WindIslands.Report.Wind;
using WindIslands.Tests;

namespace WindIslands.Report.Tests;

public sealed class SectorRoseTests
{
    [Theory]
    [InlineData(12)]
    [InlineData(48)]
    [InlineData(360)]
    public void An_even_wind_gives_an_even_rose_that_keeps_all_the_energy(int directions)
    {
        var wind = WindTable.Of(
            Enumerable.Range(0, directions).Select(d => (360.0 * d / directions, 9.0, 1.0 / directions))
        );
        var aep = AepIn(wind);

        var sectors = new SectorRose(wind, aep).Sectors;

        Assert.All(sectors, sector => Assert.Equal(1.0 / Math.Min(36, directions), sector.Share, 1e-12));
        Assert.Equal(aep.NetMwh, sectors.Sum(sector => sector.NetMwh), 1e-6);
    }

    [Fact]
    public void Of_a_run_of_equal_sectors_the_middle_one_prevails()
    {
        var wind = WindTable.Of([(0, 9, 0.1), (260, 9, 0.3), (270, 9, 0.3), (280, 9, 0.3)]);

        Assert.Equal(270, new SectorRose(wind, AepIn(wind)).Prevailing.Direction);
    }

    private static Aep AepIn(WindTable wind) =>
        Farms.Model(Farms.Tabulated, wind, ModelConfig.Of("jensen")).Aep(Layout.At(Farms.At((0, 0), (400, 100))));
}
