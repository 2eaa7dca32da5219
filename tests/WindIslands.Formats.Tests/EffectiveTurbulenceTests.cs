using System.Text.Json;
using WindIslands.Farm.Fatigue;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

public sealed class EffectiveTurbulenceTests : Project
{
    private const string EvenRose = "direction,frequency,A,k\n0,1,9,2\n90,1,9,2\n180,1,9,2\n270,1,9,2\n";

    private static readonly string[] Known = ["wind.turbulence=0.1", "wind.turbulence_deviation=0.025"];

    [Theory]
    [InlineData("grid")]
    [InlineData("lillgrund")]
    [InlineData("three-types")]
    public void It_agrees_with_pywake(string name)
    {
        var file = JsonElement.Parse(File.ReadAllText(Repository.Shared("data/permits/turbulence.json")));
        var (expected, tolerance) = (
            file.GetProperty("cases").GetProperty(name),
            file.GetProperty("tolerance").GetDouble()
        );
        var inputs = expected.GetProperty("inputs");
        var types = inputs
            .GetProperty("types")
            .EnumerateArray()
            .Select(
                (type, index) =>
                    $"t{index}: {{file: {DataOf(type, "file")}, diameter: {type.GetProperty("diameter")}, "
                    + $"hub_height: {type.GetProperty("hub_height")}, wohler: {inputs.GetProperty("wohler")}, "
                    + $"class: {inputs.GetProperty("wind_class")}{inputs.GetProperty("category")}}}"
            );
        var rows = File.ReadLines(Repository.Shared($"data/{inputs.GetProperty("layout")}"))
            .Select(line => line.Split(','))
            .ToList();
        var (x, y, typeOf) = (
            Array.IndexOf(rows[0], "x"),
            Array.IndexOf(rows[0], "y"),
            inputs.GetProperty("type_index")
        );
        var layout = rows.Skip(1)
            .Select(
                (row, i) => $"{row[x]},{row[y]},t{(typeOf.ValueKind == JsonValueKind.Array ? typeOf[i] : typeOf)}\n"
            );
        Write("layout.csv", $"x,y,type\n{string.Concat(layout)}");
        Write(
            "study.yaml",
            $$"""
            turbine_types: { {{string.Join(", ", types)}} }
            wind: {file: {{DataOf(
                inputs,
                "rose"
            )}}, height: 70, shear: 0, turbulence_deviation: 0, turbulence: {{inputs.GetProperty("representative_ti")}}}
            layout: layout.csv
            """
        );

        var result = Assess(Read());

        var model = TurbulenceSurvey.ModelOf(result.Study);
        Assert.Equal(expected.GetProperty("ratio").GetArrayLength(), result.Layout.Count);
        foreach (var (index, now, _) in TurbulenceSurvey.Of(result).Turbines)
        {
            Assert.Equal(expected.GetProperty("ratio")[index].GetDouble(), now.Ratio.Value, tolerance);
            Assert.Equal(
                expected.GetProperty("effective_ti")[index].Deserialize<double[]>(),
                model.Intensities(result.Layout[index], result.Layout, now.Class.Wind),
                (a, b) => Math.Abs(a - b) <= tolerance
            );
        }
        Assert.Equal(
            expected.GetProperty("breaching").GetInt32(),
            result.Violations.Count(each => each.Kind == "turbulence")
        );

        static string DataOf(JsonElement owner, string key) =>
            $"'{Repository.Shared($"data/{owner.GetProperty(key)}")}'";
    }

    /// <summary>
    /// Under an even rose a wake from due north takes 21 degrees of 360. At 4D and Ct 0.64 it adds 1/5.5, and the limit
    /// is lowest at the fastest speed.
    /// </summary>
    [Theory]
    [InlineData("0,0\n0,320", 21, 10)]
    [InlineData("0,0\n0,320", 21, 4)]
    [InlineData("0,0\n0,320\n0,640", 21, 10)] // The third is hidden.
    [InlineData("0,0\n0,320\n320,0\n0,-800", 42, 10)] // The last is 10D away.
    public void A_small_case_has_the_standards_closed_form(string rows, int degrees, int m)
    {
        Write("wind.csv", EvenRose);
        Write("layout.csv", $"x,y\n{rows}\n");
        var (ambient, share) = (0.1 + 1.28 * 0.025, degrees / 360.0);
        var effective = Math.Pow(
            (1 - share) * Math.Pow(ambient, m) + share * Math.Pow(double.Hypot(ambient, 1 / 5.5), m),
            1.0 / m
        );

        var first = FirstTurbine([.. Known, "turbine.ct=0.64", "turbine.class=IIB", $"turbine.wohler={m}"]);

        Assert.Equal(effective / (0.14 * (0.75 + 5.6 / 17)), first.GetProperty("turbulence_ratio").GetDouble(), 1e-12);
        Assert.Equal(9 * Math.Sqrt(Math.PI) / 2, first.GetProperty("mean_speed").GetDouble(), 0.001);
    }

    /// <summary>A speed that the table lacks has the directions of all speeds.</summary>
    [Fact]
    public void Directions_are_weighed_by_their_share_at_each_speed()
    {
        Write("layout.csv", "x,y\n0,0\n0,320\n");
        var study = Read([
            "turbine.ct=0.64",
            "turbine.class=IIIA",
            "wind={cases: [{direction: 0, speed: 9, probability: 0.25}, {direction: 90, speed: 10, probability: 0.75}]}",
            .. Known,
        ]);

        var layout = study.Layout.Turbines;
        var bySpeed = TurbulenceSurvey.ModelOf(study).Intensities(layout[0], layout, study.Turbine.Class.Wind);

        var waked = double.Hypot(0.132, 1 / 5.5);
        Assert.Equal(waked, bySpeed[9 - 8], 1e-9);
        Assert.Equal(0.132, bySpeed[10 - 8], 1e-9);
        Assert.Equal(Math.Pow(0.25 * Math.Pow(waked, 10) + 0.75 * Math.Pow(0.132, 10), 0.1), bySpeed[15 - 8], 1e-9);
    }

    [Theory]
    [InlineData(0.12, "C")]
    [InlineData(0.13, "B")]
    [InlineData(0.17, "A")]
    [InlineData(0.19, "A+")]
    [InlineData(0.2, "S")]
    public void Without_a_class_a_turbine_is_told_the_category_that_it_needs(double intensity, string category)
    {
        // A mean of 7.98 m/s calls for class II, whose limits at 17 m/s are 0.1295, 0.1511, 0.1727 and 0.1943.
        Write("wind.csv", EvenRose);
        Write("layout.csv", "x,y\n0,0\n");

        var only = FirstTurbine(
            FormattableString.Invariant($"wind.turbulence={intensity}"),
            "wind.turbulence_deviation=0"
        );

        Assert.Equal(category, only.GetProperty("turbulence_category").GetString());
        Assert.False(only.TryGetProperty("turbulence_ratio", out _));
    }

    [Fact]
    public void New_columns_come_last_and_only_where_the_turbulence_is_known()
    {
        Write("layout.csv", "x,y\n500000,6000000\n500000,6000250\n");

        Assert.EndsWith("name,lon,lat", HeaderOf());
        Assert.EndsWith(
            "lon,lat,mean_speed,turbulence_ratio,turbulence_category",
            HeaderOf([.. Known, "turbine.class=IC"])
        );

        string HeaderOf(params string[] sets)
        {
            var study = Read([.. sets, "site.crs=EPSG:32632"]);
            return LayoutCsv.Text(TurbineEntry.AllOf(Assess(study)), study.Frame).ReplaceLineEndings("\n").Split('\n')[
                0
            ];
        }
    }

    [Fact]
    public void A_breach_names_its_turbine_and_gives_no_metres()
    {
        var breach = Result([.. Known, "turbine.class=IC"]).GetProperty("violations")[0];

        Assert.Equal(
            ("turbulence", 0),
            (breach.GetProperty("kind").GetString(), breach.GetProperty("turbine").GetInt32())
        );
        Assert.False(breach.TryGetProperty("metres", out _));
    }

    [Theory]
    [InlineData("IIA", "IIA")]
    [InlineData("iec IIIb", "IIIB")]
    [InlineData("Class 1-A+", "IA+")]
    [InlineData("none", "")]
    public void A_class_is_read_as_people_write_it_and_is_stored(string text, string name)
    {
        var study = StudyCodec.Decode(StudyCodec.Encode(Read([.. Known, $"turbine.class={text}"])));

        Assert.Equal(name, $"{study.Turbine.Class}");
        Assert.Equal(0.025, study.Part<TurbulenceDeviation>().Curve.At(10));
    }

    [Theory]
    [InlineData("turbine.class=IID", "'IID' is no class of IEC 61400-1")]
    [InlineData("turbine.class=II", "A+, A, B or C")]
    [InlineData("turbine.class=S", "its supplier")]
    [InlineData("turbine.class=IIA", "class IIA needs the ambient turbulence")]
    [InlineData("wind.turbulence_deviation=3", "no deviation")]
    public void A_fault_is_named(string set, string cause) => Assert.Contains(cause, Refusal(set));

    [Theory]
    [InlineData("speed,std,direction,other", "speed")]
    [InlineData("Spd70mN,Spd70mNStd,Dir70m,Spd70mSStd", "Spd70mN")]
    [InlineData("ws_70m_avg,ws_70m_sd,wd_70m_avg,wd_70m_sd", "ws_70m_avg")]
    [InlineData("Speed 70 m [m/s],Speed 70 m Std Dev [m/s],Direction,Speed 40 m Std Dev [m/s]", "Speed 70 m [m/s]")]
    [InlineData("Wind speed (m/s),WS sigma,Direction,Direction sigma", "Wind speed (m/s)")]
    [InlineData(
        "Ch1_Anem_70.00m_N_Avg_m/s,Ch1_Anem_70.00m_N_SD_m/s,Dir,Ch2_Anem_70.00m_S_SD_m/s",
        "Ch1_Anem_70.00m_N_Avg_m/s"
    )]
    [InlineData("MeanWindSpeedUID_70.0m,StdDevWindSpeedUID_70.0m,DirectionUID_70.0m,other", "MeanWindSpeedUID_70.0m")]
    public void A_masts_deviation_gives_the_turbulence_and_its_spread(string header, string speed)
    {
        WriteMast(header);

        var study = Read($"wind.speed='{speed}'");

        Assert.Equal([0.15, 0.1], [study.Turbulence.At(6), study.Turbulence.At(12)], (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(0.02 * Math.Sqrt(20.0 / 19), study.Part<TurbulenceDeviation>().Curve.At(12), 1e-9);
        Assert.Contains(study.Assumptions, each =>
            each.Key == "wind.turbulence" && each.Value.Contains(header.Split(',')[1])
        );
    }

    [Fact]
    public void A_masts_deviation_is_the_same_at_the_hub_and_the_studys_keys_overrule_it()
    {
        WriteMast("speed,std,direction,other");

        Assert.Equal(0.1 / Math.Sqrt(2), Read("wind.height=35", "wind.shear=0.5").Turbulence.At(17), 1e-9);
        Assert.Equal(0.1, Read("wind.unit=knots").Turbulence.At(6), 1e-9);
        Assert.Null(Read("wind.columns.speed_deviation=none").Turbulence);
        Assert.Equal(0.2, Read("wind.turbulence=0.2").Turbulence.At(12));
        Assert.Equal(0, Read("wind.turbulence_deviation=0").Part<TurbulenceDeviation>().Curve.At(12));
    }

    [Fact]
    public void A_masts_turbulence_chooses_the_setting_and_the_wake_at_sea_and_says_so()
    {
        WriteMast("speed,std,direction,other");

        var atSea = Read("site.setting=sea");

        Assert.Equal(Setting.Land, Read().Site.Setting);
        Assert.Equal("turbopark", atSea.Wake.Name);
        Assert.Contains(atSea.Assumptions, each =>
            each.Key == "wake" && each.Value.Contains("its turbulence is known")
        );
    }

    [Fact]
    public void A_column_that_can_be_no_deviation_matters_only_where_turbulence_is_needed()
    {
        WriteMast("speed,other,direction,speed_std");

        Assert.Null(Read().Turbulence);
        Assert.Contains("'speed_std' gives a mean turbulence intensity of", Refusal("turbine.class=IIA"));
    }

    /// <summary>
    /// Intensities of 0.15 ± 0.02 at 6 m/s and 0.1 ± 0.02 at 12 m/s, an error code, and one odd gale.
    /// </summary>
    private void WriteMast(string header)
    {
        var rows =
            from record in Enumerable.Range(0, 40)
            let speed = record % 2 == 0 ? 6 : 12
            let intensity = (speed == 6 ? 0.15 : 0.1) + (record % 4 < 2 ? 0.02 : -0.02)
            select FormattableString.Invariant($"{speed},{speed * intensity},{record * 9 + 1},20\n");
        Write("wind.csv", $"{header}\n{string.Concat(rows)}12,-999,10,20\n12,9999,20,20\n25,9,30,20\n");
    }

    private JsonElement Result(params string[] sets) =>
        JsonElement.Parse(ResultJson.Text(Assess(Read(sets)), run: null));

    private JsonElement FirstTurbine(params string[] sets) => Result(sets).GetProperty("per_turbine")[0];
}
