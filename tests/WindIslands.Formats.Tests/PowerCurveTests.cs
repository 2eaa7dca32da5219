namespace WindIslands.Formats.Tests;

public sealed class PowerCurveTests : SiteProject
{
    public const string Floris = """
        turbine_type: 'two'
        hub_height: 70.0
        rotor_diameter: 80.0
        power_thrust_table:
          ref_air_density: 1.225
          power: [100.5, 900, 2000, 2000]
          thrust_coefficient: [0.8, 0.8, 0.5, 0.1]
          wind_speed: [4, 8, 12, 25]
        """;

    public const string Wtg = """
        <WindTurbineGenerator RotorDiameter="120"><Height>70</Height><PerformanceTable AirDensity="1.225">
        <StartStopStrategy LowSpeedCutOut="4" LowSpeedCutIn="5" HighSpeedCutIn="18" HighSpeedCutOut="20"/>
        <DataPoint WindSpeed="3" PowerOutput="-2000" ThrustCoEfficient="0.8"/>
        <DataPoint WindSpeed="13" PowerOutput="2e6" ThrustCoEfficient="0.5"/>
        <DataPoint WindSpeed="25" PowerOutput="2e6" ThrustCoEfficient="0.1"/>
        </PerformanceTable></WindTurbineGenerator>
        """;

    private const string CpRows = "4,0.3,0.8\n7,0.46,0.8\n14,0.19,0.3\n25,0.033,0.1\n";

    [Fact]
    public void A_FLORIS_turbine_gives_what_its_table_would()
    {
        Assert.Equal(Energy(), Energy($"turbine={Write("two.yaml", Floris)}"));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Before_version_4_FLORIS_gives_Cp_as_power()
    {
        var text = Floris
            .Replace("[100.5, 900, 2000, 2000]", "[0.3, 0.45, 0.38, 0.04]")
            .Replace("thrust_coefficient", "thrust");
        var power = Read($"turbine={Write("two.yaml", $"generator_efficiency: 0.9\n{text}")}").Turbine.Power;
        Assert.Equal(0.5 * 1.225 * Math.PI * 40 * 40 * 512 * 0.45 * 0.9 / 1000, power.At(8), 1e-9);
    }

    [Fact]
    public void A_wtg_runs_from_its_cut_in_to_its_cut_out()
    {
        var turbine = Read($"turbine={Write("two.wtg", Wtg)}").Turbine;
        Assert.Equal([0, 400, 2000, 0], new[] { 4.9, 5, 20, 20.1 }.Select(turbine.Power.At));
        Assert.Equal(0, turbine.Thrust.At(20.1));
    }

    [Fact]
    public void Only_small_negative_powers_count_as_zero()
    {
        var expected = Energy(
            $"turbine.file={Write("zero.csv", $"{Curves}2,0,0\n")}",
            "turbine.hub_height=70",
            "turbine.diameter=80"
        );
        Write("turbine.csv", $"{Curves}2,-4.6,0\n");
        Assert.Equal(expected, Energy());
        Assert.Empty(Warnings);
        Write("turbine.csv", Curves.Replace("900", "-900"));
        Assert.Contains("8 m/s is negative", Refusal());
    }

    [Fact]
    public void Cp_under_the_title_power_is_known_by_its_shape()
    {
        Write("turbine.csv", $"speed,power,thrust\n{CpRows}");
        Assert.Equal(0.5 * 1.225 * Math.PI * 40 * 40 * 343 * 0.46 / 1000, Read().Turbine.Power.At(7), 1e-9);
        Assert.Equal(Read("turbine.columns={cp: power}").Turbine.Power.Peak(), Read().Turbine.Power.Peak());
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Megawatts_under_storm_control_are_no_Cp()
    {
        Write("turbine.csv", "speed,power,ct\n4,0.01,0.8\n13,0.5,0.5\n22,0.5,0.2\n28,0.1,0.1\n");
        Assert.Equal(500, Read("turbine.diameter=40").Turbine.Power.Peak());
    }

    [Fact]
    public void A_rating_caps_a_Cp_curve_and_gives_its_capacity_factor()
    {
        Write("turbine.csv", $"speed,cp,ct\n{CpRows}");
        var (open, capped) = (Read(), Read("turbine.rated_kw=1500"));

        Assert.True(open.Turbine.Power.At(20) > 2000);
        Assert.Equal(1500, capped.Turbine.Power.At(20));
        Assert.Equal(open.Turbine.Power.At(7), capped.Turbine.Power.At(7));
        Assert.Equal(double.NaN, Assess(open).CapacityFactor(1));
        Assert.Equal(
            Assess(capped).MeanPowerKw / 4500,
            Assess(capped).CapacityFactor(Assess(capped).Aep.NetMwh),
            1e-12
        );
    }

    [Theory]
    [InlineData("turbine.name=plain", 2000)]
    [InlineData("turbine.rated_kw=1900", 1900)]
    [InlineData("turbine.power={polynomial: [0, 0, 0, 1], cut_in: 0, cut_out: 30}", double.NaN)]
    public void The_capacity_factor_is_of_the_rating_or_of_a_level_peak(string set, double ratedKw)
    {
        var study = Read(set, "turbine.ct=0.8");
        var assessment = Assess(study);
        Assert.Equal(assessment.MeanPowerKw / (3 * ratedKw), assessment.CapacityFactor(assessment.Aep.NetMwh));
    }

    [Fact]
    public void A_FLORIS_turbine_is_refused_only_where_it_uses_its_data_file()
    {
        const string Text = $"{Floris}\n  power_thrust_data_file: other.csv\n";
        string With(string flag) => $"turbine={Write("two.yaml", $"{Text}multi_dimensional_cp_ct: {flag}\n")}";

        Assert.Equal(Energy(), Energy(With("false")));
        Assert.Contains("several conditions", Refusal(With("True")));
    }

    [Fact]
    public void Of_several_wtg_tables_for_one_density_the_study_chooses()
    {
        var table = Wtg[
            Wtg.IndexOf("<Perf", StringComparison.Ordinal)..Wtg.IndexOf("</Wind", StringComparison.Ordinal)
        ];
        string With(string second) => $"turbine={Write("two.wtg", Wtg.Replace(table, table + second))}";

        Assert.Equal(2000, Read(With(table)).Turbine.Power.Peak());
        var modes = With(table.Replace("2e6", "1.8e6"));
        Assert.Contains("table: 1", Refusal(modes));
        Assert.Equal(1800, Read(modes, "turbine.table=2").Turbine.Power.Peak());
    }

    [Fact]
    public void A_curve_that_ends_early_runs_to_the_cut_out_that_is_stated()
    {
        Write("turbine.csv", "speed,power,ct\n4,100,0.8\n12,2000,0.5\n16,2000,0.24\n");
        Assert.Contains("cut_out: 25", Refusal());

        var turbine = Read("turbine.cut_out=24").Turbine;

        Assert.Equal([2000, 2000, 0], new[] { 17, 24, 24.1 }.Select(turbine.Power.At));
        Assert.Equal(0.24 * 8 / 27, turbine.Thrust.At(24), 1e-12);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("", 18)]
    [InlineData("", 25)]
    [InlineData("25.02,0,0\n50,0,0\n", 18)]
    [InlineData("25.02,0,0\n50,0,0\n", 28)]
    public void A_stated_cut_out_is_obeyed_and_written(string tail, int speed)
    {
        Write("turbine.csv", Curves + tail);
        var study = Read($"turbine.cut_out={speed}");
        Results.ResultFolder.Write(PathOf("out"), Assess(study), null);

        Assert.All([study.Turbine, Open(PathOf("out/windio.yaml")).Turbine], turbine =>
        {
            Assert.Equal((2000, 0), (turbine.Power.At(speed), turbine.Power.At(speed + 0.01)));
            Assert.Equal((true, 0), (turbine.Thrust.At(speed) > 0, turbine.Thrust.At(speed + 0.01)));
        });
    }

    [Fact]
    public void A_curve_that_lists_its_own_stop_is_whole()
    {
        Write("turbine.csv", "speed,power,ct\n4,100,0.8\n12,2000,0.5\n18,2000,0.2\n18.5,0,0\n");
        Assert.Equal(0, Read().Turbine.Power.At(19));
    }

    [Fact]
    public void All_of_a_turbines_faults_come_at_once()
    {
        Write("turbine.csv", "speed,power\n4,100\n8,900\n10,160\n12,2000\n15,2000\n");

        var message = Refusal($"turbine={{file: '{PathOf("turbine.csv")}', sound: [1, 2]}}");

        Assert.All(["diameter: ", "hub_height: ", "ct: ", "cut_out: ", "falls to 8", "2 levels"], part =>
            Assert.Contains(part, message)
        );
    }

    [Theory]
    [InlineData("Power [-]", "0.4", "1")]
    [InlineData("Power (%)", "40", "100")]
    public void A_normalised_curve_needs_its_rating(string title, string atEight, string rated)
    {
        Write("turbine.csv", $"speed,{title},ct\n3,0,0.8\n8,{atEight},0.8\n12,{rated},0.5\n25,{rated},0.1\n");
        Assert.Contains("turbine.rated_kw", Refusal());
        Assert.Equal(800, Read("turbine.rated_kw=2000").Turbine.Power.At(8), 1e-9);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("speed,power,ct\n4,100,0.8\n8,1800,0.8\n12,2000,0.5\n25,2000,0.1\n", "8 m/s needs a Cp of 1.14.*Betz")]
    [InlineData("speed,power,ct\n8,900,0.8\n10,160,0.8\n12,2000,0.5\n25,2000,0.1\n", "falls to 8 ?% .* at 10 m/s")]
    [InlineData("speed,power,ct\n4,100,0.8\n12,2000,0.5\n14,2000,0\n25,2000,0\n", "Ct is zero .* 14 to 25 m/s")]
    [InlineData("speed,power [kW],ct\n4,0.1,0.8\n12,2,0.5\n25,2,0.1\n", "thousand times.*turbine.unit")]
    public void An_impossible_curve_is_refused_unless_the_study_vouches_for_it(string table, string cause)
    {
        Write("turbine.csv", table);
        Assert.Matches($"(?s){cause}.*check: none", Refusal());
        Assert.True(Energy("turbine.check=none") > 0);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_curve_that_peaks_at_one_needs_a_rating_or_a_unit()
    {
        Write("turbine.csv", "speed,power,ct\n3,0,0.8\n8,0.4,0.8\n12,1,0.5\n25,1,0.1\n");
        Assert.Matches("peaks at 1.*turbine.rated_kw", Refusal());
        Assert.Equal(1000, Read("turbine.unit=MW").Turbine.Power.Peak());
    }

    [Theory]
    [InlineData(
        "Wind [m/s],Power [MW],Thrust [MN],Thrust Coefficient [-]\n4,0.1,0.2,0.8\n12,2,0.3,0.5\n25,2,0.1,0.1\n"
    )]
    [InlineData("speed,power,ct\n4,100,0.8\n14,2000,0.5\n19,1700,0.3\n25,1950,0.1\n")]
    [InlineData("speed,power,ct\n4,100,0.8\n12,2000,0.5\n22,2000,0.2\n30,400,0.1\n")]
    public void Reference_tables_stall_and_storm_control_give_no_warning(string table)
    {
        Write("turbine.csv", table);
        Assert.Equal(2000, Read().Turbine.Power.Peak(), 1e-9);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("speed,power,Trust\n4,100,0.8\n25,2000,0.1\n", "'Trust'.*turbine.columns.ct")]
    [InlineData("speed,power,Ct\n4,100,\n25,2000,\n", "'Ct' has no curve")]
    public void A_missing_Ct_is_named(string table, string cause)
    {
        Write("turbine.csv", table);
        Assert.Matches(cause, Refusal());
    }
}
