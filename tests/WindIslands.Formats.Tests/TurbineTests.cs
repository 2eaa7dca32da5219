namespace WindIslands.Formats.Tests;

public sealed class TurbineTests : Project
{
    private const string Westerly = "wind={cases: [{direction: 270, speed: 8, probability: 1}]}";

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
        Assert.Equal(distance < 160, assessment.Violations is [{ Kind: "spacing" }]);
    }

    [Theory]
    [InlineData(20, 100)]
    [InlineData(280, 22_000)]
    public void The_unit_of_power_is_inferred_for_any_rotor(int diameter, int kw)
    {
        Write("turbine.csv", $"speed,power,ct\n4,0,0.8\n12,{kw * 1000},0.8\n25,{kw * 1000},0.1\n");
        Assert.Equal(kw, Read($"turbine.diameter={diameter}").Turbine.Power.Peak(), 1e-9);
    }
}
