using WindIslands.Formats.Files;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Wind;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Tests;

/// <summary>The fixtures were written by Unidata's library, and their projections worked out by PROJ.</summary>
public sealed class NetCdfTests : Project
{
    private static readonly string Hindcast = $"wind={Fixture("hindcast.nc")}";

    /// <summary>
    /// At 352.4° it has 8 m/s at 50 m and an exponent of 0.2 up to 150 m, under standard names alone.
    /// </summary>
    [Theory]
    [InlineData("352.4")]
    [InlineData("-7.6")]
    public void A_hindcast_is_taken_to_the_hub_at_a_longitude_in_either_range(string longitude)
    {
        var study = Read(Hindcast, $"wind.where.lon={longitude}");

        Assert.Equal(8 * Math.Pow(70.0 / 50, 0.2), MeanSpeed(study), 1e-4);
        Assert.Equal(240, MeanDirection(study), 1e-9);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_stated_shear_is_obeyed() =>
        Assert.Equal(8, MeanSpeed(Read(Hindcast, "wind.where.lon=352.4", "wind.shear=0")), 1e-9);

    [Fact]
    public void Several_places_ask_for_one() => Assert.Contains("where: {lon: 352.1}", Refusal(Hindcast));

    /// <summary>
    /// Its ground is at 0 m and at 1,000 m in the standard atmosphere, whose table gives the densities.
    /// </summary>
    [Theory]
    [InlineData("352.1", 1.2133)]
    [InlineData("352.4", 1.1008)]
    public void It_tells_its_place_and_its_air_at_the_hub(string longitude, double density)
    {
        var reading = new Reading(Warnings.Add);
        var keys = reading.Documents.Read(
            InputFile.At(Write("wind.yaml", $"{{file: '{Fixture("hindcast.nc")}', where: {{lon: {longitude}}}}}"))
        );

        var wind = WindReader.Read(keys, hubHeight: 100, reading);

        Assert.Equal(density, wind.AirDensity.Value, 2e-4);
        Assert.Equal(keys.At("where.lon").Number() - 360, wind.Location.Value.X, 1e-4);
        Assert.Equal(54.5, wind.Location.Value.Y);
    }

    /// <summary>A west wind of 10 m/s, 12° west of the central meridian, where the grid is turned by 10.7°.</summary>
    [Fact]
    public void Components_along_a_projected_grid_are_turned_to_true_north()
    {
        var study = Read($"wind={Fixture("lambert.nc")}");

        Assert.Equal(270, MeanDirection(study), 0.1);
        Assert.Equal(10, MeanSpeed(study), 1e-6);
        Assert.Empty(Warnings);
    }

    /// <summary>
    /// Packed elevations from 0° to 360°: 20 m of water at 0.1° west, 40 m at 0.1° east, and gaps beyond.
    /// </summary>
    [Theory]
    [InlineData(-0.05, 25)]
    [InlineData(0.05, 35)]
    public void Depths_run_on_across_the_seam_of_longitudes(double longitude, double depth) =>
        Assert.Equal(depth, DepthAt("bed-seam.nc", longitude, 54), 0.01);

    [Theory]
    [InlineData(-0.15)]
    [InlineData(0.15)]
    public void Each_declared_missing_value_is_a_gap(double longitude) =>
        Assert.Contains(
            "no depth anywhere",
            Assert.Throws<Farm.InputException>(() => DepthAt("bed-seam.nc", longitude, 54)).Message
        );

    /// <summary>
    /// 999 m and 1,001 m on either side of UTM 32's meridian, in kilometres under CF's own parameters.
    /// </summary>
    [Fact]
    public void A_grid_mapping_places_the_depths() => Assert.Equal(1000, DepthAt("bed-utm.nc", 9, 55), 0.01);

    private static double MeanSpeed(Study study) => study.Wind.Cases().Sum(each => each.Speed * each.Probability);

    private static double MeanDirection(Study study) =>
        study.Wind.Cases().Sum(each => each.Direction * each.Probability);

    private double DepthAt(string fixture, double longitude, double latitude)
    {
        var study = Read(
            $"site.depth={Fixture(fixture)}",
            $"layout={{x: [{longitude}], y: [{latitude}], crs: degrees}}"
        );
        return study.Site.Depth.At(study.Layout.Turbines[0].Position);
    }
}
