using WindIslands.Formats.Files;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Wind;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

/// <summary>Real wind files, read with the keys that their one refusal asks for and no others.</summary>
public sealed class FieldWindTests : Project
{
    private const string Toolkit = "field/HOPP/35.2018863_-101.945027_windtoolkit_2012_60min_";

    /// <summary>The means are those of the files' own rows, at the height of the hub.</summary>
    [Theory]
    [InlineData("field/floris/wind_rose.csv", 90, "", 8.121)]
    [InlineData("field/foxes/abl_states_6000.csv.gz", 90, "", 14.898)]
    [InlineData(Toolkit + "100m.srw", 100, "", 8.649)]
    [InlineData(Toolkit + "80m_100m.srw", 100, "", 8.649)]
    [InlineData("field/brightwind/campbell_scientific_demo_data1.csv", 80, "speed weighting", 9.565)]
    [InlineData("field/brightwind/windographer_demo_data1.txt", 80, "speed weighting", 9.565)]
    [InlineData("mast/breeze_winddata.csv", 40, "weighting", 4.472)]
    [InlineData("mast/703165TY.csv", 10, "", 5.072)]
    [InlineData("wasp/brightwind_export_tab_file.tab", 80, "", 6.764)]
    public void At_its_own_height_a_file_gives_its_mean_speed(string file, double hub, string asked, double mean)
    {
        var wind = Answered(file, hub, asked).Table;

        Assert.Equal(mean, wind.Cases().Sum(each => each.Speed * each.Probability), 2e-3);
    }

    [Theory]
    [InlineData(Toolkit + "100m.srw", "shear")]
    [InlineData(Toolkit + "80m_100m.srw", "")]
    [InlineData("field/brightwind/campbell_scientific_demo_data1.csv", "speed weighting")]
    [InlineData("field/wind-stats/gwa3_gwc_test_file.lib", "roughness")]
    [InlineData("mast/breeze_winddata.csv", "weighting")]
    [InlineData("mast/703165TY.csv", "shear")]
    [InlineData("wasp/winds100.tab", "shear")]
    public void At_a_higher_hub_it_has_a_shear_of_its_own_or_asks_for_one(string file, string asked) =>
        Assert.InRange(Answered(file, hub: 120, asked).Shear.Value, 0.05, 0.4);

    /// <summary>Amarillo lies 1100 m high, and Sand Point on a cold coast.</summary>
    [Theory]
    [InlineData(Toolkit + "100m.srw", 100, 35.207, -101.941, 1.06)]
    [InlineData("mast/703165TY.csv", 10, 55.317, -160.517, 1.27)]
    public void A_file_tells_its_place_and_its_air(string file, double hub, double north, double east, double density)
    {
        var wind = Answered(file, hub, asked: "");

        Assert.Equal(north, wind.Location.Value.Y, 1e-3);
        Assert.Equal(east, wind.Location.Value.X, 1e-3);
        Assert.Equal(density, wind.AirDensity.Value, 0.01);
    }

    [Fact]
    public void A_resource_grid_serves_a_hub_at_its_height()
    {
        string[] keys = [$"wind={Repository.Shared("data/field/floris/wrg_test.wrg")}", "layout={x: [500], y: [500]}"];

        Assert.Contains("shear: 0.14", Refusal(keys));
        Assert.True(Energy([.. keys, "turbine.hub_height=90"]) > 0);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_short_mast_with_twin_cups_and_vanes_at_one_height_raises_all_its_questions_at_once()
    {
        var rows = Enumerable.Range(1, 28).Select(day => $"2021-02-{day},{day % 9},7,{day * 12},{day},{day % 2}\n");
        Write("wind.csv", "time,Spd40mN,Spd40mS,Dir38mN,Dir38mS,QC\n" + string.Concat(rows));

        Assert.All(
            ["5 faults", "speed: Spd40mN", "direction: Dir38mN", "QC: 1", "shear: 0.14", "weighting: records"],
            part => Assert.Contains(part, Refusal())
        );
    }

    private WindData Answered(string file, double hub, string asked)
    {
        var lines = $"file: '{Repository.Shared($"data/{file}")}'\n";
        var answers = ReadWind(lines, hub).Reading.Faults.SelectMany(fault => fault.Answers).ToList();
        Assert.Equal(asked, string.Join(' ', answers.Select(answer => answer.Key["wind.".Length..])));

        var (data, reading) = ReadWind(
            lines + string.Concat(answers.Select(answer => $"{answer.Key["wind.".Length..]}: {answer.Value}\n")),
            hub
        );
        Assert.Empty(reading.Faults);
        Assert.Empty(Warnings);
        return data;
    }

    private (WindData Data, Reading Reading) ReadWind(string lines, double hub)
    {
        var reading = new Reading(Warnings.Add);
        var wind = reading.Documents.Read(InputFile.At(Write("wind.yaml", lines)));
        return (WindReader.Read(wind, hub, reading), reading);
    }
}
