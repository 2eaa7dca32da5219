using System.Text.Json;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Yields;
using WindIslands.Formats.Results;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

/// <summary>The keys losses, uncertainty and export_limit, and what results make of them.</summary>
public sealed class YieldKeyTests : Project
{
    private const string Costs = "cost={model: project, per_kw: 1500, yearly_per_kw: 40, discount_rate: 7%, price: 90}";

    private static string[] GridPark2 =>
        [
            $"turbine.file={Repository.Shared("data/hornsrev1/turbine.csv")}",
            $"wind={Repository.Shared("data/hornsrev1/rose.csv")}",
            $"layout={Repository.Shared("data/layouts/grid-5x4.csv")}",
            "wake={model: park2, k: 0.06}",
        ];

    [Fact]
    public void The_losses_of_PySAMs_example_come_to_its_total()
    {
        var result = Result(
            "losses={turbines: 3.58%, plant: 0.5%, grid: 1.5%, efficiency: 1.91%, own use: 0.1%, sub-optimal: 1.1%, "
                + "generic curve: 1.7%, site's curve: 0.81%, hysteresis: 0.4%, degradation: 1.8%, icing: 0.0021, "
                + "weather: 0.4%, loads: 0.99%, curtailment: 0.84%, permits: 1%}"
        );

        Assert.Equal(0.1563, 1 - Number(result, "net_aep_mwh") / Number(result, "aep_mwh"), 5e-5);
        Assert.Equal("site's curve", result.GetProperty("losses")[8].GetProperty("name").GetString());
    }

    [Fact]
    public void The_sensitivity_to_the_wind_is_that_of_the_worked_example()
    {
        var result = Result([.. GridPark2, "uncertainty={wind: 4%, energy: {all: 5%}}"]);

        var sensitivity = Number(result, "wind_sensitivity");
        Assert.Equal(1.518, sensitivity, 5e-4);
        var tenYears = result.GetProperty("exceedance")[1];
        var sigma = Math.Sqrt(sensitivity * sensitivity * (0.04 * 0.04 + 0.06 * 0.06 / 10) + 0.05 * 0.05);
        Assert.Equal(10, Number(tenYears, "years"));
        Assert.Equal(Number(result, "aep_mwh") * (1 - 1.28155 * sigma), Number(tenYears, "p90_mwh"), 1e-6);
    }

    [Theory]
    [InlineData("wind.interpolation=nearest")]
    [InlineData(
        "wind={cases: [{direction: 270, speed: 7, probability: 0.5}, {direction: 0, speed: 10, probability: 0.5}]}"
    )]
    public void The_sensitivity_is_that_of_a_wind_made_faster_and_slower(string wind)
    {
        var random = new Random(1);
        var records = Enumerable
            .Range(0, 5000)
            .Select(_ => $"{9 * Math.Sqrt(-Math.Log(random.NextDouble())):0.00},{random.Next(360)}\n");
        Write("wind.csv", $"speed,direction\n{string.Concat(records)}");

        var sensitivity = Number(Result(wind, "uncertainty.yearly=6%"), "wind_sensitivity");

        Assert.Equal((At(1.05) - At(0.95)) / (0.1 * At(1)), sensitivity, 0.01);

        double At(double factor) => Energy(wind, "wind.shear=0.5", $"wind.height={70 / (factor * factor)}");
    }

    [Fact]
    public void Four_strings_lose_the_heat_of_the_worked_example()
    {
        var study = Read(GridPark2);
        var farm = study.Layout.Turbines;
        Substation[] rowEnds =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(row => new Substation($"S{row}", farm[5 * row].Position - new Point(600, 0))),
        ];
        var network = new CableNetwork(
            rowEnds,
            [.. farm.Select((_, i) => new Cable(i % 5 == 0 ? ~(i / 5) : i - 1, Via: []))]
        );
        var rules = new CableRules([new("185 mm2", 1, 5) { OhmsPerKm = 0.128 }])
        {
            Substations = rowEnds,
            Area = [],
            Kilovolts = 33,
        };

        var found = Assess(study.With(rules) with { Layout = study.Layout with { Network = network } });

        Assert.All(found.Cables.Runs, run => Assert.Equal(600, run.Metres, 1e-6));
        Assert.Equal(0.0011750, found.Losses.Single(loss => loss.Name == "cables").Share, 5e-8);
    }

    [Fact]
    public void The_finances_use_the_end_of_the_chain_in_either_form()
    {
        var named = Result(Costs, "losses={availability: 20%, icing: 0.1}", "export_limit=4000\u00a0kW");
        var single = Result(Costs, "cost.losses=28%", "export_limit=4");

        var yearlyCost = Number(named, "cost") * 0.07 / (1 - Math.Pow(1.07, -25)) + Number(named, "yearly_cost");
        Assert.Equal(yearlyCost / Number(named, "net_aep_mwh"), Number(named, "lcoe"), 1e-9);
        Assert.All(["net_aep_mwh", "lcoe", "npv"], (string key) =>
            Assert.Equal(1, Number(named, key) / Number(single, key), 1e-12)
        );
        Assert.InRange(Number(named, "net_aep_mwh") / Number(named, "aep_mwh"), 0.4, 0.7);
    }

    [Fact]
    public void With_no_losses_stated_the_result_says_so_and_has_no_net_energy()
    {
        var result = Result();

        Assert.StartsWith("none stated", result.GetProperty("assumptions").GetProperty("losses").GetString());
        Assert.False(result.TryGetProperty("net_aep_mwh", out _));
        Assert.Equal(
            Number(result, "aep_mwh"),
            Number(Result(Costs, "losses=none", "objectives=[lcoe]"), "net_aep_mwh")
        );
    }

    [Theory]
    [InlineData("losses={availability: 3}", "losses.availability", "write 3% or 0.03")]
    [InlineData("losses={icing: 0.5}", "losses.icing", "Write 0.5% or 50%")]
    [InlineData("losses={availability: 0.97}", "losses.availability", "3% if 0.97 is what remains")]
    [InlineData("losses={availability: 97%}", "losses.availability", "Give the rest: 3%")]
    [InlineData("losses={icing: -1%}", "losses.icing", "from 0")]
    [InlineData("losses={icing: 0,5%}", "losses", "decimal")]
    [InlineData("losses={Wakes: 5%}", "losses.Wakes", "count twice")]
    [InlineData("uncertainty={wind: {mast: 3}}", "uncertainty.wind.mast", "write 3% or 0.03")]
    [InlineData("uncertainty={yearly: 6}", "uncertainty.yearly", "write 6% or 0.06")]
    [InlineData("export_limit=4000", "export_limit", "Write 4000 kW or 4000 MW")]
    [InlineData("export_limit=0.004", "export_limit", "Write 0.004 GW or 0.004 MW")]
    [InlineData("export_limit=240 MWh", "export_limit", "is not a number")]
    public void A_doubtful_figure_is_refused_with_its_cause(string set, string key, string cause)
    {
        var message = Refusal(set);

        Assert.Contains(key, message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void An_export_limit_with_its_unit_is_taken_however_far_from_the_rating() =>
        Assert.Equal(new ExportLimit(4e6), Read("export_limit=4000 MW").Part<ExportLimit>());

    [Theory]
    [InlineData("losses=8%", 0.92)]
    [InlineData("losses=none", 1)]
    [InlineData("losses.icing=1%", 0.97 * 0.99)]
    public void A_single_figure_replaces_the_rows_below_it_and_a_row_joins_them(string set, double kept) =>
        Assert.Equal(kept, Read("losses={availability: 3%}", set).StatedLosses().KeptShare(), 1e-12);

    [Fact]
    public void Both_forms_of_the_losses_are_refused_together() =>
        Assert.Contains("count twice", Refusal(Costs, "cost.losses=8%", "losses={availability: 3%}"));

    private static double Number(JsonElement json, string key) => json.GetProperty(key).GetDouble();

    private JsonElement Result(params string[] sets) =>
        JsonElement.Parse(ResultJson.Text(Assess(Read(sets)), run: null));
}
