using System.Text.RegularExpressions;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

/// <summary>Real files, each read with no more keys than one message asks for.</summary>
public sealed class FieldTurbineTests : Project
{
    [Theory]
    [InlineData("field/floris/iea_15MW.yaml", "", 242.24, 20, 15_000)]
    [InlineData("field/turbine-models/DOE_GE_1.5MW_77.csv", "diameter=77 hub_height=80 ct=0.8", 77, 8, 742.33)]
    [InlineData(
        "field/turbine-models/IEC_Class2_Normalized_Industry_Composite.csv",
        "diameter=110 hub_height=80 ct=0.8 rated_kw=2500",
        110,
        8,
        1387.46
    )]
    [InlineData("field/FLOWFarm.jl/ge15-77_thrust_power.csv", "hub_height=80", 77, 13, 1299.37)]
    [InlineData("field/PyWake/IEA-22-280-RWT_tabular.csv", "diameter=284 hub_height=170", 284, 8, 9547.98)]
    [InlineData("field/IEA-15-240-RWT/IEA-15-240-RWT_tabular.xlsx", "diameter=242 hub_height=150", 242, 3, 42.5)]
    [InlineData("curves/IEA_Reference_15MW_240.csv", "diameter=240 hub_height=150", 240, 4, 595.09)]
    [InlineData("curves/LEANWIND_Reference_8MW_164.csv", "diameter=164 hub_height=110", 164, 8, 2900)]
    [InlineData("curves/NREL_Reference_5MW_126.csv", "diameter=126 hub_height=90", 126, 7, 1187.18)]
    [InlineData("wasp/Vestas-V80.wtg", "", 80, 8, 696)]
    [InlineData("wasp/NEG-Micon-2750.wtg", "", 92, 8, 941)]
    [InlineData("wasp/Vestas V112-3.0 MW.wtg", "", 112, 8, 1375)]
    public void A_turbine_gives_its_published_power(string file, string keys, double diameter, double speed, double kw)
    {
        Write(
            "study.yaml",
            $"turbine: '{Repository.Shared($"data/{file}")}'\nwind: wind.csv\nlayout: {{x: [0], y: [0]}}\n"
        );
        var sets = keys.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (sets is not [])
        {
            var message = Refusal();
            Assert.All(sets, set => Assert.Matches($@"For example.*\b{Regex.Escape(set.Split('=')[0])}: ", message));
        }

        var turbine = Read([.. sets.Select(set => $"turbine.{set}")]).Turbine;

        Assert.Equal(diameter, turbine.Diameter);
        Assert.Equal(kw, turbine.Power.At(speed), 0.01);
    }

    [Fact]
    public void A_windIO_farm_of_version_1_gives_its_layout()
    {
        var layout = Read($"layout={Repository.Shared("data/field/OptiWindNet/IEA37_Borssele_Irregular.yaml")}").Layout;

        Assert.Equal(74, layout.Turbines.Count);
        Assert.Equal(501266.54317574, layout.Turbines[0].Position.X);
    }
}
