using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;
using WindIslands.Tests;

namespace WindIslands.Farm.Tests;

/// <summary>Two of the paper's turbines, against its equations 3 to 9 worked by hand.</summary>
public sealed class KhanaliWakeTests
{
    // With Ct = 0.88 and z0 = 0.3 m: 2a = 0.653590, r = 64.9626 m and α = 0.0895095. At 400 m the wake's
    // radius is 35.8 m by equation 8, and 100.8 m by Jensen.
    [Theory]
    [InlineData("printed", "angle", 400, 35, 0.033858)]
    [InlineData("printed", "angle", 400, 37, 0)]
    [InlineData("printed", "jensen", 400, 100, 0.033858)]
    [InlineData("printed", "jensen", 400, 102, 0)]
    [InlineData("jensen", "angle", 400, 0, 0.271644)]
    [InlineData("jensen", "angle", 1001, 0, 0)]
    public void A_hub_meets_the_deficit_of_the_chosen_equations(
        string decay,
        string edge,
        double downwind,
        double aside,
        double deficit
    )
    {
        var turbine = Farms.ConstantThrust with { Diameter = 93.2, HubHeight = 80, Thrust = Curve.Constant(0.88) };
        var wake = ModelConfig.Of("khanali", ("decay", decay), ("edge", edge), ("max_distance", 1000));
        var model = Farms.Model(turbine, WindTable.Of([(270, 10, 1)]), wake);

        var speeds = model.SpeedsAt(Layout.At([new(0, 0)]), 270, speed: 10, Layout.At([new(downwind, aside)]));

        Assert.Equal(deficit, 1 - speeds[0] / 10, 1e-5);
    }
}
