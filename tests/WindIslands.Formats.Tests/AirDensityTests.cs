using WindIslands.Formats.Results;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

public sealed class AirDensityTests : Project
{
    private const string Thin = "turbine.air_density=1.05";

    private static readonly double Factor = Math.Cbrt(1.225 / 1.05);

    public static TheoryData<string> Forms =>
        [
            "turbine.name=table",
            "turbine.file=two.yaml",
            "turbine.file=two.wtg",
            "turbine.file=cp.csv",
            "turbine.power={rated_kw: 2000, cut_in: 4, rated_speed: 12, cut_out: 25}",
        ];

    [Fact]
    public void Thin_air_gives_the_energy_of_PyWakes_density_compensation() =>
        Assert.Equal(
            163292.035,
            Energy(
                $"turbine.file={Repository.Shared("data/hornsrev1/turbine.csv")}",
                $"wind={Repository.Shared("data/hornsrev1/rose.csv")}",
                $"layout={Repository.Shared("data/layouts/grid-5x4.csv")}",
                "wake={model: park2, k: 0.06}",
                "turbine.air_density=1.1"
            ),
            0.001
        );

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_form_is_moved_and_keeps_its_cut_out_and_its_rating(string form)
    {
        var set = WithFiles(form);
        var (own, moved) = (Read(set).Turbine, Read(set, Thin).Turbine);

        Assert.All([6, 9.5, 14, 19], (double speed) =>
        {
            Assert.Equal(own.Power.At(speed), moved.Power.At(speed * Factor), 1e-8);
            Assert.Equal(own.Thrust.At(speed), moved.Thrust.At(speed * Factor), 1e-12);
        });
        Assert.Equal(own.Power.Knots[^1], moved.Power.Knots[^1]);
        Assert.Equal(own.RatedKw(), moved.RatedKw(), 1e-9);
        Assert.Empty(Warnings);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void The_written_windIO_system_has_the_air_in_it_once(string form)
    {
        var study = Read(WithFiles(form), Thin);
        ResultFolder.Write(PathOf("out"), Assess(study), null);

        Assert.Equal(1, Assess(Open(PathOf("out/windio.yaml"))).Aep.NetMwh / Assess(study).Aep.NetMwh, 1e-6);
    }

    [Theory]
    [InlineData("1.05")]
    [InlineData("1.35")]
    public void Zeros_after_the_cut_out_stay_where_they_are(string density)
    {
        Write("turbine.csv", $"{Curves}25.02,0,0\n50,0,0\n");

        var turbine = StudyCodec.Decode(StudyCodec.Encode(Read($"turbine.air_density={density}"))).Turbine;

        Assert.Equal([2000, 2000, 0, 0], new[] { 24.9, 25, 25.02, 26 }.Select(turbine.Power.At));
        Assert.Equal(0, turbine.Thrust.At(25.03));
    }

    [Theory]
    [InlineData("speed,Power [kW] at 1.05 kg/m³,ct\n")]
    [InlineData("speed,Power (kW; 1.05 kg/m3),ct\n")]
    [InlineData("# Air density: 1.05\nspeed,power,ct\n")]
    [InlineData("Air density [kg/m³],1.05\nspeed,power,ct\n")]
    public void A_table_that_names_its_own_air_is_not_moved_again(string header)
    {
        var expected = Energy();
        Write("turbine.csv", Curves.Replace("speed,power,ct\n", header));

        Assert.Equal(expected, Energy(Thin));
        Assert.Equal(expected, Energy());
        Assert.Equal(900, Read("turbine.air_density=1.225").Turbine.Power.At(8 / Factor), 1e-9);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void The_study_may_say_which_air_a_table_is_for() =>
        Assert.Equal(Energy(), Energy(Thin, "turbine.curve_density=1.05"));

    [Fact]
    public void Of_columns_for_several_densities_the_nearest_is_taken()
    {
        Write(
            "turbine.csv",
            "speed,kW at 1.225 kg/m3,kW at 1.05 kg/m3,ct\n4,100,80,0.8\n12,2000,1900,0.5\n25,2000,2000,0.1\n"
        );

        Assert.Equal(100, Read().Turbine.Power.At(4));
        Assert.Equal(80, Read(Thin).Turbine.Power.At(4));
    }

    [Fact]
    public void A_column_of_densities_tells_that_of_the_rows_kept()
    {
        Write(
            "turbine.csv",
            "density,speed,power,ct\n1.05,4,80,0.8\n1.05,25,2000,0.1\n1.225,4,100,0.8\n1.225,25,2000,0.1\n"
        );

        Assert.Equal(80, Read(Thin, "turbine.where={density: 1.05}").Turbine.Power.At(4));
    }

    [Fact]
    public void A_wtg_is_moved_from_its_nearest_table()
    {
        var turbine = $"turbine={{file: '{Repository.Shared("data/wasp/Vestas V112-3.0 MW.wtg")}', hub_height: 100}}";

        var nearest = Read(turbine, "turbine.air_density=1.1").Turbine.Power;
        var between = Read(turbine, "turbine.air_density=1.11").Turbine.Power;

        Assert.Equal(nearest.At(8), between.At(8 * Math.Cbrt(1.1 / 1.11)), 1e-9);
        Assert.Empty(Warnings);
    }

    private string WithFiles(string form)
    {
        Write("two.yaml", PowerCurveTests.Floris);
        Write("two.wtg", PowerCurveTests.Wtg.Replace("Out=\"20\"", "Out=\"22\"").Replace("In=\"5\"", "In=\"3\""));
        Write(
            "cp.csv",
            "speed,cp,ct\n4,0.3,0.8\n8,0.45,0.8\n12,0.376,0.5\n15,0.192,0.3\n19,0.0947,0.2\n25,0.0415,0.1\n"
        );
        return form.Replace("file=", $"file={Folder}{Path.DirectorySeparatorChar}");
    }
}
