using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Tests;

public sealed class EdgeTests : Project
{
    private const string Lone = "layout={x: [0], y: [0]}";
    private const string Westerly = "wind={cases: [{direction: 270, speed: 8, probability: 1}]}";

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
    public void Curves_may_fall_step_and_have_their_own_speeds()
    {
        Write("turbine.csv", "speed,power,ct\n3,,1.2\n4,100,\n12,2000,\n13,,0.2\n20,2000,\n30,1000,0.1\n30,0,\n");
        var turbine = Read().Turbine;
        Assert.Equal([0, 1050, 1500, 1000, 0], new[] { 3.5, 8, 25, 30, 30.01 }.Select(turbine.Power.At));
        Assert.Equal(0.7, turbine.Thrust.At(8), 1e-12);
    }

    [Theory]
    [InlineData(0.75, 120, 0.5)]
    [InlineData(1.3, 800, 1)]
    [InlineData(0.75, 0, 0)]
    public void A_turbine_behind_another_sees_Jensens_speed(double ct, double distance, double initialDeficit)
    {
        var study = Read(Westerly, $"turbine.ct={ct}".Replace(',', '.'), $"layout={{x: [0, {distance}], y: [0, 0]}}");
        var speed = 8 * (1 - initialDeficit * Math.Pow(40 / (40 + 0.04 * distance), 2));
        var assessment = Assess(study);
        Assert.Equal(900 + study.Turbine.Power.At(speed), assessment.MeanPowerKw, 1e-6);
        Assert.Equal(distance < 160, assessment.Violations is [{ Kind: ViolationKind.Spacing }]);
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
    public void NetCdf_dimensions_may_come_in_either_order() =>
        Assert.Equal(
            [(0, 8, 0.1), (0, 12, 0.3), (270, 8, 0.2), (270, 12, 0.4)],
            Read($"wind={Fixture("resource.nc")}").Wind.Cases()
        );

    [Theory]
    [InlineData(20, 100)]
    [InlineData(280, 22_000)]
    public void The_unit_of_power_is_inferred_for_any_rotor(int diameter, int kw)
    {
        Write("turbine.csv", $"speed,power,ct\n4,0,0.8\n12,{kw * 1000},0.8\n25,{kw * 1000},0.1\n");
        Assert.Equal(kw, Read($"turbine.diameter={diameter}").Turbine.Power.Peak(), 1e-9);
    }

    [Theory]
    [InlineData("wind={cases: [{direction: 0, speed: 40, probability: 1}]}", "40 m/s is implausible")]
    [InlineData("turbine.power={rated_kw: 5, cut_in: 3, rated_speed: 11, cut_out: 25}", "5 kW is implausible")]
    [InlineData("wind.height=10", "wind.shear")]
    [InlineData("site.spacing=4", "4D")]
    public void Implausible_values_get_a_warning(string set, string warning)
    {
        Read(set);
        Assert.Contains(warning, Assert.Single(Warnings));
    }
}
