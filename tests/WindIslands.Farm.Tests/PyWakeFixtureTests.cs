using System.Text.Json;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes.Models;
using WindIslands.Farm.Wind;
using WindIslands.Tests;

namespace WindIslands.Farm.Tests;

/// <summary>Against PyWake's figures for a small invented farm. The fixture says how they were made.</summary>
public class PyWakeFixtureTests
{
    private static readonly JsonElement Fixture = JsonElement.Parse(
        File.ReadAllText(Path.Combine(Repository.Root, "tests", "WindIslands.Farm.Tests", "Fixtures", "pywake.json"))
    );

    public static TheoryData<string> Cases => [.. Items(Fixture, "cases").Select(one => Text(one, "name"))];

    /// <summary>PyWake has nothing like Khanali's equations, which <see cref="KhanaliWakeTests"/> checks.</summary>
    [Fact]
    public void Every_wake_model_has_a_case() =>
        Assert.Empty(
            WakeModels
                .All.Descriptors.Select(model => model.Name)
                .Except([Khanali.Descriptor.Name])
                .Except(Items(Fixture, "cases").Select(one => WakeOf(one).Name))
        );

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_turbine_and_flow_case_agrees(string name)
    {
        var expected = Items(Fixture, "cases").Single(one => Text(one, "name") == name);
        var farm = Fixture.GetProperty("farms").GetProperty(Text(expected, "farm"));
        var layout = LayoutOf(Fixture.GetProperty("turbines"), Numbers(farm, "turbine_types"));
        var neighbours = LayoutOf(Fixture.GetProperty("neighbours"), Numbers(farm, "neighbour_types"));
        var types = Items(Fixture, "turbine_types").Select(TypeOf).Take(1 + layout.Max(turbine => turbine.Type));
        var model = Farms.Model([.. types], WindOf(Number(farm, "shear")), WakeOf(expected), neighbours);

        var aep = model.Aep(layout);

        var share = Number(expected, "energy_tolerance");
        Assert.Equal(Numbers(expected, "aep_mwh"), aep.PerTurbineMwh, (a, b) => Math.Abs(a - b) <= share * a);
        Assert.Equal(Numbers(expected, "gross_aep_mwh"), aep.PerTurbineGrossMwh, (a, b) =>
            Math.Abs(a - b) <= share * a
        );
        foreach (var (flowCase, speeds) in Items(Fixture, "flow_cases").Zip(Items(expected, "waked_speeds")))
        {
            var actual = model.SpeedsAt(layout, Number(flowCase, "direction"), Number(flowCase, "speed"), layout);
            Assert.Equal(Numbers(speeds), actual, (a, b) => Math.Abs(a - b) <= Number(expected, "speed_tolerance"));
        }
    }

    private static ModelConfig WakeOf(JsonElement one)
    {
        var wake = one.GetProperty("wake");
        var options = wake.EnumerateObject().Where(option => option.Name != "model");
        return new(Text(wake, "model"), options.ToDictionary(option => option.Name, option => option.Value.ToString()));
    }

    private static UniformWind WindOf(double shear)
    {
        var wind = Fixture.GetProperty("wind");
        var table = new WindTable(
            Numbers(wind, "direction"),
            Numbers(wind, "speed"),
            [.. Items(wind, "probability").Select(Numbers)]
        );
        return new(table, Number(wind, "height"), shear)
        {
            Turbulence = TurbulenceCurve.Constant(Number(wind, "turbulence")),
        };
    }

    private static TurbineType TypeOf(JsonElement type) =>
        new(
            Text(type, "name"),
            Number(type, "diameter"),
            Number(type, "hub_height"),
            Curve.Table(Numbers(type, "speed"), Numbers(type, "power_kw")),
            Curve.Table(Numbers(type, "speed"), Numbers(type, "ct"))
        );

    private static Layout LayoutOf(JsonElement places, double[] types) =>
        [
            .. Numbers(places, "x")
                .Zip(Numbers(places, "y"), types)
                .Select(one => new Turbine(new(one.First, one.Second), (int)one.Third)),
        ];

    private static JsonElement[] Items(JsonElement parent, string key) => [.. parent.GetProperty(key).EnumerateArray()];

    private static string Text(JsonElement parent, string key) => parent.GetProperty(key).GetString();

    private static double Number(JsonElement parent, string key) => parent.GetProperty(key).GetDouble();

    private static double[] Numbers(JsonElement parent, string key) => Numbers(parent.GetProperty(key));

    private static double[] Numbers(JsonElement list) => [.. list.EnumerateArray().Select(item => item.GetDouble())];
}
