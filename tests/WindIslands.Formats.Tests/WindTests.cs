namespace WindIslands.Formats.Tests;

public sealed class WindTests : Project
{
    private const string Lone = "layout={x: [0], y: [0]}";

    [Theory]
    [InlineData("0,12,0.5\n0,4,0.25\n0,8,0.25", 1000 + 25.125 + 225)]
    [InlineData("0,0,0.5\n0,8,0.5", 450)]
    [InlineData("0,12,0\n90,8,1\n180,10,0", 900)]
    [InlineData("0,25,0.25\n0,25.1,0.25\n0,3.9,0.5", 500)]
    public void Bins_count_whatever_their_order_and_at_the_curves_ends(string rows, double kw)
    {
        Write("wind.csv", "direction,speed,probability\n" + rows);
        Assert.Equal(kw, Assess(Read(Lone)).MeanPowerKw, 1e-9);
    }

    [Fact]
    public void One_sector_covers_the_whole_compass()
    {
        Write("wind.csv", "direction,frequency,A,k\n270,1,9,2\n");
        Assert.Equal(
            Enumerable.Repeat(1.0, 360),
            Read().Wind.Probabilities.Select(row => Math.Round(row.Sum() * 360, 6))
        );
    }

    [Theory]
    [InlineData("nearest", 90)]
    [InlineData("linear", 179)]
    [InlineData("none", 1)]
    public void Empty_sectors_get_no_wind(string interpolation, int windyDegrees)
    {
        Write("wind.csv", "direction,frequency,A,k\n0,0,0,0\n90,0,,\n180,0,-,-\n270,1,9,2\n");
        var study = Read($"wind.interpolation={interpolation}", Lone);
        Assert.Equal(windyDegrees, study.Wind.Probabilities.Count(row => row.Sum() > 0));
        Write("wind.csv", "direction,frequency,A,k\n270,1,9,2\n");
        Assert.Equal(Energy(Lone), Assess(study).Aep.NetMwh, 1e-6);
    }

    [Fact]
    public void A_tab_file_applies_its_factor_and_offset_to_bin_midpoints()
    {
        Write("wind.csv", "Mast\n55 8 70\n2 2.0 10\n25 75\n6 1000 750\n4 0 250\n");
        var cases = Read("wind.interpolation=none").Wind.Cases().Where(c => c.Probability > 0);
        Assert.Equal([(10, 10, 0.25), (190, 4, 0.1875), (190, 10, 0.5625)], cases);
    }

    [Fact]
    public void A_tab_file_may_have_several_lines_of_title()
    {
        var tab = Write("mast.tab", "Site\nMast 2\n2021\n55 8 70\n2 1.0 0\n25 75\n4 0 250\n9 1000 750\n");
        Assert.Equal([2, 6.5], Read($"wind={tab}").Wind.Speeds);
    }

    [Fact]
    public void A_tab_file_with_no_title_and_too_few_frequencies_is_refused()
    {
        var tab = Write("mast.tab", "55 8 70\n3 1.0 0\n25 75\n4 0 250\n9 1000 750\n");
        Assert.Contains("mast.tab, line 3", Refusal($"wind={tab}"));
    }

    [Fact]
    public void NetCdf_dimensions_may_come_in_either_order() =>
        Assert.Equal(
            [(0, 8, 0.1), (0, 12, 0.3), (270, 8, 0.2), (270, 12, 0.4)],
            Read($"wind={Fixture("resource.nc")}").Wind.Cases()
        );
}
