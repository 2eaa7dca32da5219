using System.Globalization;
using System.Text.Json;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;
using WindIslands.Tests;

namespace WindIslands.Farm.Tests;

/// <summary>Against PyWake's results for two built farms, turbine by turbine and flow case by flow case.</summary>
public class PyWakeAgreementTests
{
    [Theory]
    [InlineData("hornsrev1", "jensen_k0.04", "jensen")]
    [InlineData("hornsrev1", "jensen_k0.05", "jensen")]
    [InlineData("hornsrev1", "bastankhah2014", "gaussian")]
    [InlineData("lillgrund", "jensen_k0.04", "jensen")]
    [InlineData("lillgrund", "jensen_k0.05", "jensen")]
    [InlineData("lillgrund", "bastankhah2014", "gaussian")]
    public void Every_turbine_and_flow_case_agrees(string farm, string entry, string wakeModel)
    {
        var root = JsonElement.Parse(File.ReadAllText(Repository.Shared($"data/{farm}/expected.json")));
        var expected = root.GetProperty("models").GetProperty(entry);
        var (curves, rose, positions) = (Columns(farm, "turbine"), Columns(farm, "rose"), Columns(farm, "layout"));
        var turbine = new TurbineType(
            farm,
            root.GetProperty("rotor_diameter_m").GetDouble(),
            70,
            Curve.Table(curves[0], curves[1]),
            Curve.Table(curves[0], curves[2])
        );
        var wake = ModelConfig.Of(wakeModel, ("k", expected.GetProperty("parameters").GetProperty("k").GetDouble()));
        var layout = Layout.At(positions[0].Zip(positions[1], (x, y) => new Point(x, y)));
        var wind = WindTable.Of(
            from degree in Enumerable.Range(0, 360)
            let sector = (int)Math.Ceiling(degree / 30.0 - 0.5) % 12
            from speed in Enumerable.Range(3, 23)
            select (
                (double)degree,
                (double)speed,
                rose[1][sector] / 30 * (Exceeded(sector, speed - 0.5) - Exceeded(sector, speed + 0.5))
            )
        );

        AssertClose(
            Numbers(expected, "aep_per_turbine_gwh").Select(gwh => gwh * 1000),
            Farms.Model(turbine, wind, wake, []).Aep(layout).PerTurbineMwh
        );

        var flowCases = expected.GetProperty("flow_cases").EnumerateArray().ToArray();
        Assert.NotEmpty(flowCases);
        foreach (var flowCase in flowCases)
        {
            var (direction, speed) = (flowCase.GetProperty("wd").GetDouble(), flowCase.GetProperty("ws").GetDouble());
            var model = Farms.Model(turbine, WindTable.Of([(direction, speed, 1)]), wake, []);
            AssertClose(Numbers(flowCase, "ws_eff"), model.SpeedsAt(layout, direction, speed, layout));
            AssertClose(
                Numbers(flowCase, "ws_eff").Select(u => 8.76 * turbine.Power.At(u)),
                model.Aep(layout).PerTurbineMwh
            );
        }

        double Exceeded(int sector, double speed) => Math.Exp(-Math.Pow(speed / rose[2][sector], rose[3][sector]));
    }

    private static void AssertClose(IEnumerable<double> expected, double[] actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= 1e-6 * a);

    private static IEnumerable<double> Numbers(JsonElement element, string key) =>
        element.GetProperty(key).EnumerateArray().Select(item => item.GetDouble());

    private static double[][] Columns(string farm, string table)
    {
        var rows = File.ReadLines(Repository.Shared($"data/{farm}/{table}.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToArray();
        return
        [
            .. rows[0]
                .Select(
                    (_, column) => rows.Select(row => double.Parse(row[column], CultureInfo.InvariantCulture)).ToArray()
                ),
        ];
    }
}
