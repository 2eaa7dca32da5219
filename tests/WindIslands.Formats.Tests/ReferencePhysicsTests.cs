using System.Globalization;
using System.Text.Json;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

/// <summary>
/// Against PyWake for today's wake models, types and resource grids, and against Ørsted for TurbOPark.
/// </summary>
public sealed class ReferencePhysicsTests : Project
{
    [Fact]
    public void Every_energy_and_flow_case_agrees_with_PyWake()
    {
        var expected = JsonElement.Parse(File.ReadAllText(Repository.Shared("studies/physics/expected.json")));
        var withEnergy = expected
            .EnumerateObject()
            .Where(entry => entry.Value.TryGetProperty("aep_mwh", out _))
            .ToList();

        Assert.NotEmpty(withEnergy);
        Assert.All(withEnergy, entry =>
        {
            var study = Open(Repository.Shared($"studies/physics/{entry.Name}"));
            var (model, layout) = (study.EnergyModel(), study.Layout.Turbines);
            var aep = model.Aep(layout);
            Assert.Equal(Numbers(entry.Value, "per_turbine_aep_mwh"), aep.PerTurbineMwh, (a, b) =>
                Math.Abs(a - b) <= 1e-5 * a
            );
            Assert.Equal(Numbers(entry.Value, "per_turbine_gross_mwh"), aep.PerTurbineGrossMwh, (a, b) =>
                Math.Abs(a - b) <= 1e-8 * a
            );
            foreach (var flowCase in entry.Value.GetProperty("flow_cases").EnumerateArray())
            {
                var speeds = model.SpeedsAt(
                    layout,
                    flowCase.GetProperty("direction").GetDouble(),
                    flowCase.GetProperty("speed").GetDouble(),
                    layout
                );
                Assert.Equal(Numbers(flowCase, "waked_speed").Take(layout.Count), speeds, (a, b) =>
                    Math.Abs(a - b) <= 2e-4
                );
            }
        });
    }

    [Theory]
    [InlineData("example1.csv")]
    [InlineData("example2.csv")]
    public void TurbOPark_gives_the_speeds_of_Orsteds_own_examples(string file)
    {
        TurbineType[] types = [TypeOf(80, hubHeight: 70), TypeOf(120, hubHeight: 100)];
        var flowCases = Rows(file)
            .GroupBy(row => (Direction: row["direction"], Speed: row["reference_speed"], Ti: row["ti"]))
            .ToList();

        Assert.NotEmpty(flowCases);
        foreach (var rows in flowCases)
        {
            Layout layout =
            [
                .. rows.Select(row => new Turbine(new(row["x"], row["y"]), row["diameter"] == 80 ? 0 : 1)),
            ];
            var factors = rows.ToDictionary(row => new Point(row["x"], row["y"]), row => row["speed_factor"]);
            var wind = new GivenSpeedUps(factors) { Turbulence = TurbulenceCurve.Constant(rows.Key.Ti) };

            var speeds = Farms
                .Model(types, wind, OrstedsWake)
                .SpeedsAt(layout, rows.Key.Direction, rows.Key.Speed, layout);

            Assert.Equal(rows.Select(row => row["waked_speed"]), speeds, (a, b) => Math.Abs(a - b) <= 2e-4);
        }
    }

    [Fact]
    public void TurbOPark_gives_Orsteds_row_and_sweep_of_directions()
    {
        var type = new TurbineType("", 120, 100, Curve.Constant(1000), Curve.Constant(0.75));
        var wind = new UniformWind(WindTable.Of([(270, 8, 1)]), 100) { Turbulence = TurbulenceCurve.Constant(0.06) };
        var model = Farms.Model([type], wind, OrstedsWake);
        var row = Farm.Layouts.Layout.At(Enumerable.Range(0, 10).Select(i => new Point(600 * i, 0)));
        Layout pair = [row[0], row[1]];

        var sweep = Rows("WindDirection_Sweep_Orsted.csv");

        Assert.Equal(
            Rows("Rowpark_Orsted.csv").Select(one => one["wws"] * 8),
            model.SpeedsAt(row, 270, 8, row),
            AreClose
        );
        Assert.Equal(
            sweep.Select(one => one["wws"] * 8),
            sweep.Select(one => model.SpeedsAt(pair, one["wd"], 8, pair)[1]),
            AreClose
        );

        static bool AreClose(double a, double b) => Math.Abs(a - b) <= 2e-4;
    }

    private static ModelConfig OrstedsWake => ModelConfig.Of("turbopark", ("cutoff", "true"));

    private static IEnumerable<double> Numbers(JsonElement parent, string key) =>
        parent.GetProperty(key).EnumerateArray().Select(item => item.GetDouble());

    private static TurbineType TypeOf(int diameter, double hubHeight)
    {
        var rows = Rows($"turbine-{diameter}m.csv");
        return new("", diameter, hubHeight, Table("power_kw"), Table("ct"));

        Curve Table(string column) =>
            Curve.Table([.. rows.Select(row => row["speed"])], [.. rows.Select(row => row[column])]);
    }

    private static List<Dictionary<string, double>> Rows(string file)
    {
        var lines = File.ReadAllLines(Repository.Shared($"data/turbopark/{file}"))
            .Select(line => line.Split(','))
            .ToList();
        return
        [
            .. lines
                .Skip(1)
                .Select(cells =>
                    lines[0]
                        .Zip(cells)
                        .ToDictionary(
                            cell => cell.First,
                            cell => double.Parse(cell.Second, CultureInfo.InvariantCulture)
                        )
                ),
        ];
    }

    private sealed class GivenSpeedUps(Dictionary<Point, double> factors) : WindResource
    {
        public override WindTable FlowCases { get; } = WindTable.Of([(0, 20, 1)]);

        public override bool VariesOverSite => true;

        public override LocalWind At(Point position, double height) =>
            new([factors[position]], FlowCases.Probabilities);

        public override LocalWind Typical(double height) => new([1], FlowCases.Probabilities);

        public override double SpeedUp(Point position, double height, double direction) => factors[position];

        public override WindResource Turned(double degrees) => throw new NotSupportedException();
    }
}
