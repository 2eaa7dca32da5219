using WindIslands.Farm.Layouts;
using WindIslands.Formats.Files;
using WindIslands.Formats.Rasters;

namespace WindIslands.Formats.Tests;

/// <summary>GDAL wrote the files, from the formula that the tests hold them to.</summary>
public sealed class GeoTiffTests : Project
{
    private const string Turbines = "layout={x: [499730, 500910], y: [6001270, 5999640], crs: 'EPSG:32632'}";

    [Theory]
    [InlineData("plain")]
    [InlineData("byte-packbits")]
    [InlineData("strips-lzw")]
    [InlineData("strips-float-predictor")]
    [InlineData("tiles-float-predictor")]
    [InlineData("tiles-sparse")]
    [InlineData("big-endian")]
    [InlineData("big-endian-float")]
    [InlineData("bigtiff-double")]
    [InlineData("cog")]
    [InlineData("point")]
    [InlineData("bands")]
    [InlineData("planes")]
    [InlineData("elevation-feet")]
    [InlineData("vertical-feet")]
    [InlineData("degrees")]
    [InlineData("gauss-krueger", 0.03)]
    [InlineData("own-system")]
    [InlineData("scale-in-tags")]
    [InlineData("system-beside")]
    [InlineData("sidecar")]
    public void Each_form_gives_the_sea_bed(string name, double tolerance = 0.001)
    {
        var study = Read(Turbines, $"site.depth={PathOfTiff(name)}");

        Assert.All(study.Layout.Turbines.Positions, at =>
            Assert.Equal(20 + (at.X - 500_000) / 100 + (at.Y - 6_000_000) / 50, study.Site.Depth.At(at), tolerance)
        );
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("strips-lzw")]
    [InlineData("tiles-sparse")]
    [InlineData("sidecar")]
    public void Cells_without_data_are_no_zeros(string name) =>
        Assert.Equal(
            [double.NaN, 62.5],
            GeoTiff.Open(InputFile.At(PathOfTiff(name))).Read([35], [3, 17]).Select(metres => Math.Round(metres, 3))
        );

    [Fact]
    public void The_first_tile_of_an_uncompressed_file_may_be_left_out() =>
        Assert.Equal([double.NaN, 84.5], GeoTiff.Open(InputFile.At(PathOfTiff("plain-sparse"))).Read([3, 25], [1]));

    [Theory]
    [InlineData("map-in-feet", "ft", 1)]
    [InlineData("map-in-feet", "m", 0.3048)]
    [InlineData("elevation-feet", "m", 0.3048)]
    public void The_study_may_name_the_unit(string name, string unit, double share)
    {
        var study = Read(Turbines, $"site.depth={{file: '{PathOfTiff(name)}', unit: {unit}}}");

        Assert.Equal(42.7, study.Site.Depth.At(new(499_730, 6_001_270)) * share, 0.001);
    }

    [Fact]
    public void A_usual_code_is_a_gap_where_none_is_declared()
    {
        var study = Read(
            "layout={x: [501000, 502500], y: [6002300, 6002300], crs: 'EPSG:32632'}",
            $"site.depth={PathOfTiff("undeclared-gaps")}"
        );

        Assert.Equal(
            [76, double.NaN],
            study.Layout.Turbines.Positions.Select(at => Math.Round(study.Site.Depth.At(at), 3))
        );
    }

    [Fact]
    public void Damage_beyond_the_window_is_never_met_and_within_it_is_refused()
    {
        var bytes = File.ReadAllBytes(PathOfTiff("tiles-float-predictor"));
        var raster = GeoTiff.Open(InputFile.InMemory("cut.tif", bytes[..^20]));

        Assert.Equal(new Point(499_050, 6_002_550), new(raster.Xs[0], raster.Ys[0]));
        Assert.Equal([61.5], raster.Read([0], [0]));
        Assert.Contains("cut off", Assert.Throws<Farm.InputException>(() => raster.Read([39], [35])).Message);
    }

    [Theory]
    [InlineData("zstd", "ZSTD, cannot be read")]
    [InlineData("double-predictor", "predictor")]
    [InlineData("big-endian-float-predictor", "predictor")]
    [InlineData("mask", "with a mask")]
    [InlineData("mask-beside", "with a mask")]
    [InlineData("big-endian-bigtiff", "big-endian BigTIFF")]
    [InlineData("from-ferro", "is not known")]
    [InlineData("map-in-feet", "in feet or in metres")]
    public void What_would_be_misread_is_refused(string name, string cause) =>
        Assert.Contains(cause, Refusal(Turbines, $"site.depth={PathOfTiff(name)}"));

    [Fact]
    public void A_raster_that_lies_elsewhere_is_refused_with_its_extent() =>
        Assert.Contains("x 499050 to 502950", Refusal($"site.depth={PathOfTiff("plain")}"));

    private static string PathOfTiff(string name) => Fixture($"geotiff/{name}.tif");
}
