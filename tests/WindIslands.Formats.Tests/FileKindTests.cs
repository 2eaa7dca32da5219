using System.IO.Compression;
using System.Text;

namespace WindIslands.Formats.Tests;

public sealed class FileKindTests : Project
{
    internal static byte[] Gzipped(string text) => Gzipped(Encoding.UTF8.GetBytes(text));

    internal static byte[] Gzipped(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(content);
        return packed.ToArray();
    }

    [Fact]
    public void A_gzipped_table_is_read_whole_also_in_several_parts()
    {
        var expected = Energy();
        File.WriteAllBytes(PathOf("wind.csv"), [.. Gzipped(Rose[..30]), .. Gzipped(Rose[30..])]);
        Assert.Equal(expected, Energy());
    }

    [Fact]
    public void A_gzipped_table_that_was_cut_off_anywhere_is_refused()
    {
        var packed = Gzipped(Layout);
        Assert.All(Enumerable.Range(2, packed.Length - 2), length =>
        {
            File.WriteAllBytes(PathOf("layout.csv"), packed[..length]);
            Assert.Contains("cut off", Refusal());
        });
    }

    [Fact]
    public void A_shapefile_that_was_cut_off_anywhere_is_refused()
    {
        ZipFile.ExtractToDirectory(Fixture("lease.zip"), Folder);
        var whole = File.ReadAllBytes(PathOf("lease.shp"));
        Assert.All(Enumerable.Range(4, whole.Length - 4), length =>
        {
            File.WriteAllBytes(PathOf("lease.shp"), whole[..length]);
            Assert.Contains("cut off", Refusal($"site.boundary={PathOf("lease.shp")}"));
        });
    }

    [Theory]
    [InlineData(104)]
    [InlineData(147)]
    [InlineData(151)]
    public void A_shapefile_with_a_damaged_length_or_count_is_refused(int offset)
    {
        ZipFile.ExtractToDirectory(Fixture("lease.zip"), Folder);
        var bytes = File.ReadAllBytes(PathOf("lease.shp"));
        bytes[offset] = 0x20;
        File.WriteAllBytes(PathOf("lease.shp"), bytes);
        Assert.Contains("damaged", Refusal($"site.boundary={PathOf("lease.shp")}"));
    }

    [Fact]
    public void A_symbolic_link_is_a_file_like_any_other()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege there.");
        var expected = Energy();
        Directory.CreateDirectory(PathOf("deep/er"));
        Directory.CreateSymbolicLink(PathOf("short"), "deep/er");
        File.CreateSymbolicLink(PathOf("deep/er/link.csv"), "../../wind.csv");
        Assert.Equal(expected, Energy($"wind={PathOf("short/link.csv")}"));

        File.CreateSymbolicLink(PathOf("loop.csv"), "loop.csv");
        Assert.Contains("Check", Refusal($"wind={PathOf("loop.csv")}"));
    }

    [Theory]
    [InlineData("GRIB\0\0\0\u0002x", "it is GRIB")]
    [InlineData("x\0,\0y\0\n\0", "text with zero bytes")]
    [InlineData("  0\nSECTION\n  2\nHEADER\n", "it is a DXF drawing")]
    [InlineData("<!doctype html><html>Sign in</html>", "it is a web page")]
    [InlineData("When\tLidar 100m Wind Speed Mean\tHub Wind Direction\n1\t6\t200\n", "'Lidar 100m Wind Speed Mean'")]
    public void A_file_that_is_not_read_is_named_for_what_it_is(string text, string cause)
    {
        Write("wind.csv", text);
        Assert.Contains(cause, Refusal());
    }

    [Fact]
    public void A_list_may_wrap_to_the_left_of_its_key()
    {
        var expected = Energy();
        var study = Write(
            "wrapped.yaml",
            "base: study.yaml\nlayout:\n    x: [0, 400.5,\n  1100]\n    y: [0,\n20, -30.25]\n"
        );
        Assert.Equal(expected, Assess(Open(study)).Aep.NetMwh);
    }

    [Fact]
    public void A_decimal_comma_in_a_study_is_named() =>
        Assert.Contains("decimal comma", Refusal("wind={height: 100, shear: 0,14}"));

    [Fact]
    public void A_schedule_within_braces_is_told_to_be_quoted()
    {
        Assert.Contains("in quotes, such as \"8,24@400\"", Refusal("search={islands: 8,24@400}"));
        Assert.Equal("8,24@400", $"{Read("search={islands: \"8,24@400\"}").Search.Schedule()}");
    }
}
