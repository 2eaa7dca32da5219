using System.Globalization;
using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Tests;

public sealed class WindIoTests : SiteProject
{
    private const string PowerCurve = "power_curve: {power_values: [0, 2e6, 2e6], power_wind_speeds: [3, 12, 25]}";
    private const string CpCurve = "Cp_curve: {Cp_values: [0.4, 0.4, 0.04], Cp_wind_speeds: [3, 12, 25]}";

    [Theory]
    [InlineData("k_a: 0, k_b: 0.04", "0.075", 0.04)]
    [InlineData("k_a: 0.38, k_b: 0.004", "0.1", 0.042)]
    [InlineData("k_a: 0.004, k_b: 0.38", "0.1", 0.042)]
    [InlineData("k_a: 0.04, k_b: 0", "0.1", 0.04)]
    [InlineData("k_a: 0.04, k_b: 0.04", "0.1", 0.044)]
    [InlineData("k_a: 0, k_b: 0.04", "[0.05, 0.1]", 0.04)]
    [InlineData("k_a: 0, k_b: 0.04", "", 0.04)]
    public void Of_the_two_readings_of_k_the_plausible_one_is_taken(string constants, string intensity, double k)
    {
        var dims = intensity.StartsWith('[') ? "time" : "";
        var deficit = $"{{name: Jensen, wake_expansion_coefficient: {{{constants}}}}}";
        var study = Open(
            Plant(
                resource: intensity == "" ? "" : $"turbulence_intensity: {{data: {intensity}, dims: [{dims}]}}",
                more: $"attributes: {{analysis: {{wind_deficit_model: {deficit}}}}}"
            )
        );
        Assert.Equal(k, double.Parse(study.Wake.Options["k"], CultureInfo.InvariantCulture), 1e-12);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("Jensen", "k_a: 0.04, k_b: 0.1", "k", "0.05")]
    [InlineData("TurbOPark", "k_a: 0.06", "A", "0.04")]
    public void Growth_that_has_two_readings_is_settled_by_the_study(
        string name,
        string constants,
        string key,
        string value
    )
    {
        var deficit = $"{{name: {name}, wake_expansion_coefficient: {{{constants}}}}}";
        var plant = Plant(
            "turbulence_intensity: {data: 0.1, dims: []}",
            more: $"attributes: {{analysis: {{wind_deficit_model: {deficit}}}}}"
        );

        Assert.Contains($"wake.{key}", RefusalOf(plant));
        Assert.Equal(value, Open(plant, $"wake.{key}={value}").Wake.Options[key]);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Heights_that_disagree_are_settled_by_the_study()
    {
        var plant = Plant("reference_height: 35\n      shear: {alpha: 0.2, h_ref: 70}");

        Assert.Contains("reference_height is 35 m, shear.h_ref is 70 m", RefusalOf(plant));
        Assert.Equal(7, Open(plant, "wind.height=70").Wind.Cases().Sum(each => each.Speed * each.Probability), 1e-9);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_series_at_several_heights_gives_that_of_the_hub()
    {
        var text = File.ReadAllText(Plant("height: [10, 70]"))
            .Replace("[6, 8], dims: [time]", "[[4, 6], [5, 8]], dims: [time, height]");

        Assert.Equal(Assess(Open(Plant())).Aep.NetMwh, Assess(Open(Write("heights.yaml", text))).Aep.NetMwh);
    }

    [Theory]
    [InlineData("2")]
    [InlineData("wide")]
    public void Of_several_layouts_the_study_chooses(string choice)
    {
        var farm = Write(
            "farm.yaml",
            "layouts:\n  first: {coordinates: {x: [0], y: [0]}}\n  wide: {coordinates: {x: [0, 900], y: [0, 0]}}\n"
        );

        Assert.Contains("where: {layout: 1}", Refusal($"layout={farm}"));
        Assert.Equal(2, Read($"layout={farm}", $"layout.where.layout={choice}").Layout.Turbines.Count);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Of_several_farms_the_study_says_which_is_its_own_and_which_are_neighbours()
    {
        var site = File.ReadAllText(Plant()).Split("wind_farm:")[0];
        var system = Write("farms.yaml", $"{site}wind_farm:\n{Farm("North", 900, 80)}{Farm("South", -900, 90)}");

        Assert.Matches(
            @"(?s)^(?=.*layout\.where\.farm)(?=.*neighbours\.where\.farm).*'North', 'South'",
            RefusalOf(system)
        );
        var study = Open(
            system,
            "layout.where.farm=South",
            "site.neighbours.where.farm=1",
            "wake=jensen",
            "wind.height=90",
            "wind.shear=0"
        );
        var (own, neighbour) = (study.Layout.Turbines[0], study.Site.Neighbours[0]);
        Assert.Equal((-900, 90), (own.Position.Y, study.Types()[own.Type].HubHeight));
        Assert.Equal((900, 80), (neighbour.Position.Y, study.Types()[neighbour.Type].HubHeight));

        static string Farm(string name, int y, int hub) =>
            $$"""
                - name: {{name}}
                  layouts: [{coordinates: {x: [0], y: [{{y}}]} }]
                  turbines:
                    hub_height: {{hub}}
                    rotor_diameter: 80
                    performance: { {{PowerCurve}}, Ct_curve: {Ct_values: [0.8, 0.1], Ct_wind_speeds: [3, 25]} }

                """;
    }

    [Fact]
    public void The_written_system_reads_back_with_its_neighbours_and_a_boundary_that_binds_hubs()
    {
        var study = Read(Lease, "site.neighbours={x: [-600], y: [0]}", "wake={model: jensen, k: 0.15}") with
        {
            Turbulence = new([4, 25], [0.2, 0.1]),
        };
        ResultFolder.Write(PathOf("out"), Assess(study), null);

        var again = Open(PathOf("out/windio.yaml"));

        Assert.Equal(Assess(study).Aep.NetMwh, Assess(again).Aep.NetMwh, 1e-6);
        Assert.Equal((1, 0), (again.Site.Neighbours.Count, again.Site.Setback));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Kilowatts_in_place_of_watts_are_settled_by_the_unit()
    {
        var plant = Plant(performance: PowerCurve.Replace("2e6", "2000"));

        Assert.Contains("turbine.unit", RefusalOf(plant));
        Assert.Equal(2000, Open(plant, "turbine.unit=kW").Turbine.Power.Peak());
    }

    [Theory]
    [InlineData("grid", "wind_speed_exponent_for_power: 3", "", "wind_speed_exponent_for_power other than 1")]
    [InlineData("grid", "wind_speed_exponent_for_ct: 1", "", null)]
    [InlineData("center", "wind_speed_exponent_for_power: 3", "", null)]
    [InlineData("center", "", "coefficents: [0.7, 0.8, 0.03, -0.3]", "coefficients of added turbulence")]
    [InlineData("center", "", "coefficents: [0.73, 0.83, 0.0325, -0.32]", null)]
    public void A_number_that_would_change_the_energy_is_refused(
        string averaging,
        string exponent,
        string coefficients,
        string? cause
    )
    {
        var analysis = $$"""
            attributes:
              analysis:
                wind_deficit_model: {name: Bastankhah2014}
                superposition_model: {ws_superposition: Linear}
                turbulence_model: {name: CrespoHernandez, {{coefficients}} }
                rotor_averaging: {wake_averaging: {{averaging}}, {{exponent}} }
            """;

        var plant = Plant("turbulence_intensity: {data: 0.1, dims: []}", more: analysis);

        if (cause is null)
            Assert.Equal("niayifar", Open(plant).Wake.Name);
        else
            Assert.Contains(cause, RefusalOf(plant));
    }

    [Fact]
    public void The_resources_air_density_scales_a_Cp_curve_and_moves_a_table()
    {
        const string density = "density: {data: [0.9, 1.1], dims: [time]}";
        Assert.Equal(0.5 * Math.PI * 40 * 40 * 0.4, Open(Plant(density, CpCurve)).Turbine.Power.At(10), 1e-9);
        Assert.Equal(
            0.6 * Math.PI * 40 * 40 * 0.4,
            Open(Plant(density, CpCurve), "turbine.air_density=1.2").Turbine.Power.At(10),
            1e-9
        );
        Assert.Equal(2000, Open(Plant(density)).Turbine.Power.At(12 * Math.Cbrt(1.225)), 1e-9);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void An_impossible_density_is_settled_by_the_study()
    {
        var plant = Plant("density: {data: 1225, dims: []}");

        Assert.Contains("air_density: 1.225", RefusalOf(plant));
        Assert.Equal(2000, Open(plant, "turbine.air_density=1.225").Turbine.Power.At(12));
    }

    [Theory]
    [InlineData("Bastankhah’s Gaussian wake model (simplified version)", "iea37")]
    [InlineData("Jensen wake model", "jensen")]
    public void Version_1_names_its_wake_in_words(string name, string model) =>
        Assert.Equal(model, Open(Plant(more: $"attributes: {{analyses: {{wake_model: {{name: {name}}}}}}}")).Wake.Name);

    [Fact]
    public void A_farms_turbine_may_be_named_in_the_singular()
    {
        var text = File.ReadAllText(Plant());
        Assert.Equal(2000, Open(Write("one.yaml", text.Replace("turbines:", "turbine:"))).Turbine.Power.Peak());
        Assert.Contains(
            "'turbines' is missing",
            Assert.Throws<InputException>(() => Open(Write("none.yaml", text.Replace("turbines:", "other:")))).Message
        );
    }

    [Fact]
    public void The_spacing_is_written_and_k_reads_alike_both_ways()
    {
        var study = Read("site.spacing=333", "wake={model: jensen, k: 0.05}") with { Turbulence = new([0], [0.25]) };
        ResultFolder.Write(PathOf("out"), Assess(study), null);

        Assert.Matches(@"k_a: 0.04\s+k_b: 0.04\s", File.ReadAllText(PathOf("out/windio.yaml")));
        Assert.Equal(333, Open(PathOf("out/windio.yaml")).Site.Spacing);
    }

    private string RefusalOf(string plant) => Assert.Throws<InputException>(() => Open(plant)).Message;

    private string Plant(string resource = "", string performance = PowerCurve, string more = "") =>
        Write(
            "plant.yaml",
            $$"""
            site:
              energy_resource:
                wind_resource:
                  time: [0, 1]
                  wind_speed: {data: [6, 8], dims: [time]}
                  wind_direction: {data: [271, 93], dims: [time]}
                  {{resource}}
            wind_farm:
              layouts:
                - coordinates: {x: [0, 700], y: [0, 0]}
              turbines:
                hub_height: 70
                rotor_diameter: 80
                performance:
                  {{performance}}
                  Ct_curve: {Ct_values: [0.8, 0.1], Ct_wind_speeds: [3, 25]}
            {{more}}
            """
        );
}
