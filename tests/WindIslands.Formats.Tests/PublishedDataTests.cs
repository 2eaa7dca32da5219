using System.Globalization;
using WindIslands.Farm;
using WindIslands.Formats.Cases;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

public sealed class PublishedDataTests : Project
{
    private const string Lone = "layout={x: [0], y: [0]}";

    [Fact]
    public void Every_reference_study_gives_its_expected_energy()
    {
        var rows = File.ReadAllLines(Repository.Shared("studies/expected.csv"))[1..];
        Assert.NotEmpty(rows);
        Assert.All(rows.Select(row => row.Split(',')), row =>
        {
            string[] layout = row[1] == "" ? [] : [$"layout={Repository.Shared($"studies/{row[1]}")}"];
            var aep = Assess(Open(Repository.Shared($"studies/{row[0]}"), layout)).Aep;
            var (net, gross, tolerance) = (Number(row[2]), Number(row[3]), Number(row[4]));
            Assert.Equal(1, aep.NetMwh / net, tolerance);
            Assert.Equal(1, aep.GrossMwh / gross, tolerance);
        });

        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
    }

    [Theory]
    [InlineData("windio/plant_energy_turbine", "*", "turbine")]
    [InlineData("windio/plant_energy_resource", "*", "wind")]
    [InlineData("windio/plant_energy_site", "*", "site.boundary")]
    [InlineData("windio/plant_wind_farm", "*", "layout")]
    [InlineData("layouts", "*.csv", "layout")]
    [InlineData("windio/wind_energy_system", "*", "")]
    [InlineData("iea740", "*_System.yaml", "")]
    public void Every_public_file_loads_or_names_what_is_lacking(string folder, string pattern, string key)
    {
        var lacking = new Dictionary<string, string>
        {
            ["WTResource.yaml"] = "do not go evenly round the circle",
            ["multiple_types.yaml"] = "layout.where.farm",
            ["flow_example_timeseries.yaml"] = "blockage",
        };
        var files = Directory.GetFiles(Repository.Shared($"data/{folder}"), pattern);
        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            double Load() => key == "" ? Assess(Open(file)).Aep.NetMwh : Energy($"{key}={file}");
            if (lacking.TryGetValue(Path.GetFileName(file), out var feature))
                Assert.Contains(feature, Assert.Throws<InputException>(() => Load()).Message);
            else
                Assert.True(Load() > 0);
        });
    }

    [Theory]
    [InlineData("wake=gaussian")]
    [InlineData("wake.model=gaussian")]
    public void A_wake_of_ones_own_replaces_physics_that_is_lacking(string set) =>
        Assert.Equal(
            "gaussian",
            Open(Repository.Shared("data/windio/wind_energy_system/flow_example_timeseries.yaml"), set).Wake.Name
        );

    [Theory]
    [InlineData("iea37-16", 366941.571)]
    [InlineData("iea37-36", 737883.099)]
    [InlineData("iea37-64", 1294974.298)]
    public void The_case_studys_baselines_give_its_energy(string name, double mwh)
    {
        var assessment = Assess(Open(name));
        Assert.Equal(mwh, assessment.Aep.NetMwh, 0.01);
        Assert.True(assessment.IsFeasible);
    }

    // The paper prints 14,631.37 for scenario 2, whose frequencies sum to 0.9999.
    [Theory]
    [InlineData("kusiak-1", 28091.47)]
    [InlineData("kusiak-2", 14630.76)]
    public void Two_unwaked_turbines_give_Kusiaks_power(string name, double printed) =>
        Assert.Equal(printed, 2 * 15 * Assess(Open(name, Lone)).MeanPowerKw, 0.005);

    [Theory]
    [InlineData("kahrizak", 48, 32.29, 2e-4)]
    [InlineData("kahrizak", 50, 33.55, 2e-4)]
    [InlineData("kahrizak", 51, 34.18, 2e-4)]
    [InlineData("kahrizak", 56, 37.41, 2e-4)]
    [InlineData("gokceada", 25, 19_960_950, 4e-5)]
    [InlineData("gokceada", 24, 19_162_477, 4e-5)]
    [InlineData("gokceada", 23, 18_364_008, 4e-5)]
    [InlineData("gokceada", 10, 7_984_336, 4e-5)]
    [InlineData("gokceada", 9, 7_186_010, 4e-5)]
    [InlineData("gokceada", 8, 6_387_694, 4e-5)]
    public void Costs_are_those_that_the_papers_print(string name, int turbines, double printed, double tolerance) =>
        Assert.Equal(1, Open(name).CostModel().Least(turbines, cable: default) / printed, tolerance);

    [Fact]
    public void Mosettis_optimum_gives_its_known_power()
    {
        var cells = (
            from column in Enumerable.Range(0, 10)
            from y in new[] { 100, 900, 1900 }
            select (X: 100 + 200 * column, Y: y)
        ).ToList();
        var east = string.Join(',', cells.Select(cell => cell.X));
        var north = string.Join(',', cells.Select(cell => cell.Y));
        var layout = $"layout={{x: [{east}], y: [{north}]}}";
        Assert.Equal(14311.742, Assess(Open("mosetti-a", layout)).MeanPowerKw, 0.001);
    }

    [Fact]
    public void A_lone_turbine_at_Kahrizak_averages_the_papers_power() =>
        Assert.Equal(208.2, Assess(Open("kahrizak", Lone)).MeanPowerKw, 0.05);

    [Fact]
    public void Cases_and_the_example_load_without_a_warning()
    {
        Assert.Equal(14, BuiltInCases.Names.Length);
        foreach (
            var name in BuiltInCases.Names.Append(Path.Combine(Repository.Root, "examples", "north-bank", "study.yaml"))
        )
            Open(name);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_stand_in_is_marked_until_it_is_replaced()
    {
        Assert.Contains(Open("kahrizak", "wind.interpolation=linear").Assumptions, note =>
            note.Value.Contains("stand-in")
        );
        Assert.DoesNotContain(Open("kahrizak", $"wind={PathOf("wind.csv")}").Assumptions, note =>
            note.Value.Contains("stand-in")
        );
    }
}
