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
        <WindTurbineGenerator RotorDiameter="80"><PerformanceTable AirDensity="1.225">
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
        var turbine = Read(
            $"turbine.file={Write("two.wtg", Wtg)}",
            "turbine.hub_height=70",
            "turbine.diameter=120"
        ).Turbine;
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
        AssertOnlyWarning("read as Cp.*turbine.columns.cp");
        Assert.Equal(Read("turbine.columns={cp: power}").Turbine.Power.Peak(), Read().Turbine.Power.Peak());
        AssertOnlyWarning("read as Cp");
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
    [InlineData("speed,power,ct\n8,900,0.8\n10,160,0.8\n12,2000,0.5\n25,2000,0.1\n", "falls to 160 kW at 10 m/s")]
    [InlineData("speed,power,ct\n3,0,0.8\n8,0.4,0.8\n12,1,0.5\n25,1,0.1\n", "peaks at 1.*turbine.rated_kw")]
    public void An_implausible_curve_is_warned_of(string table, string warning)
    {
        Write("turbine.csv", table);
        Read();
        AssertOnlyWarning(warning);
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
