using System.Globalization;
using WindIslands.Farm;
using WindIslands.Formats.Results;

namespace WindIslands.Formats.Tests;

public sealed class WindIoTests : SiteProject
{
    private const string PowerCurve = "power_curve: {power_values: [0, 2e6, 2e6], power_wind_speeds: [3, 12, 25]}";
    private const string CpCurve = "Cp_curve: {Cp_values: [0.4, 0.4, 0.04], Cp_wind_speeds: [3, 12, 25]}";

    [Theory]
    [InlineData("k_a: 0, k_b: 0.04", "0.075", 0.04, false)]
    [InlineData("k_a: 0.38, k_b: 0.004", "0.1", 0.042, false)]
    [InlineData("k_a: 0.004, k_b: 0.38", "0.1", 0.042, false)]
    [InlineData("k_a: 0.04, k_b: 0", "0.1", 0.04, false)]
    [InlineData("k_a: 0.04, k_b: 0.04", "0.1", 0.044, false)]
    [InlineData("k_a: 0.04, k_b: 0.1", "0.1", 0.05, true)]
    [InlineData("k_a: 0, k_b: 0.04", "[0.05, 0.1]", 0.04, false)]
    [InlineData("k_a: 0, k_b: 0.04", "", 0.04, false)]
    public void Of_the_two_readings_of_k_the_plausible_one_is_taken(
        string constants,
        string intensity,
        double k,
        bool isDoubtful
    )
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
        Assert.Equal(isDoubtful, Warnings.Exists(warning => warning.Contains("foxes")));
    }

    [Theory]
    [InlineData("grid", "wind_speed_exponent_for_power: 3", "", "wind_speed_exponent_for_power is not used")]
    [InlineData("grid", "wind_speed_exponent_for_ct: 1", "", null)]
    [InlineData("center", "wind_speed_exponent_for_power: 3", "", null)]
    [InlineData("center", "", "coefficents: [0.7, 0.8, 0.03, -0.3]", "coefficients of added turbulence are not used")]
    public void A_number_that_would_change_the_energy_is_not_dropped_in_silence(
        string averaging,
        string exponent,
        string coefficients,
        string? warning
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

        var study = Open(Plant("turbulence_intensity: {data: 0.1, dims: []}", more: analysis));

        Assert.Equal("niayifar", study.Wake.Name);
        var unused = Warnings.FindAll(each => each.Contains("not used"));
        if (warning is null)
            Assert.Empty(unused);
        else
            Assert.Contains(warning, Assert.Single(unused));
    }

    [Fact]
    public void The_resources_air_density_scales_a_Cp_curve()
    {
        const string density = "density: {data: [0.9, 1.1], dims: [time]}";
        Assert.Equal(0.5 * Math.PI * 40 * 40 * 0.4, Open(Plant(density, CpCurve)).Turbine.Power.At(10), 1e-9);
        Assert.Equal(
            0.6 * Math.PI * 40 * 40 * 0.4,
            Open(Plant(density, CpCurve), "turbine.air_density=1.2").Turbine.Power.At(10),
            1e-9
        );
        Assert.DoesNotContain(Warnings, warning => warning.Contains("density"));
        Open(Plant(density));
        Assert.Contains(Warnings, warning => warning.Contains("air density of 1 kg/m³ has no effect"));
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
        ResultFolder.Write(PathOf("out"), study, Assess(study), null);

        Assert.Matches(@"k_a: 0.04\s+k_b: 0.04\s", File.ReadAllText(PathOf("out/windio.yaml")));
        Assert.Equal(333, Open(PathOf("out/windio.yaml")).Site.Spacing);
    }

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
