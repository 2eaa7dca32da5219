using WindIslands.Farm.Noise;
using WindIslands.Formats.Results;
using WindIslands.Search.Pricing;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Tests;

public sealed class TurbineTypeTests : Project
{
    private const string Types =
        "turbine_types={Small: {file: turbine.csv, diameter: 80, hub_height: 70}, Tall: {file: "
        + "turbine.csv, diameter: 120, hub_height: 110}}";

    public TurbineTypeTests()
    {
        Write("layout.csv", "x,y,type\n0,0,Small\n600,20,tall\n1100,-30,Small\n");
        Write(
            "study.yaml",
            Types.Replace("=", ": ")
                + "\nwind: {file: wind.csv, height: 70, shear: 0.2, turbulence: 0.08}\nlayout: layout.csv\nwake: jensen\n"
        );
    }

    [Theory]
    [InlineData(
        """
            {"type":"FeatureCollection","units":"metres",
            "features":[{"type":"Feature","properties":{"type":"Tall"},
            "geometry":{"type":"Point","coordinates":[0,0]}}]}
            """
    )]
    [InlineData(
        """
            <kml><Placemark><ExtendedData><Data name="type"><value>Tall</value></Data></ExtendedData>
            <Point><coordinates>7.5,55.5</coordinates></Point></Placemark></kml>
            """
    )]
    [InlineData("x,y,Turbine type\n0,0,Tall\n")]
    public void A_layouts_type_is_read_from_any_format(string text)
    {
        var study = Read($"layout={Write("other", text)}");
        Assert.Equal("Tall", study.Types()[Assert.Single(study.Layout.Turbines).Type].Name);
    }

    [Fact]
    public void The_mix_is_the_layouts_unless_the_study_gives_one()
    {
        Assert.Equal([2, 1], Read().Mix.Counts);
        Assert.Equal(new TurbineCount(7, 7), Read("mix={Tall: 2, Small: 5}").Turbines);
        Assert.Equal(new TurbineCount(1, 10), Read("mix=[Small, Tall]", "max_capacity=20000 kW").Turbines);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_length_in_diameters_takes_the_larger_rotor_of_a_pair_and_its_own_for_a_setback()
    {
        var study = Read("site={spacing: 5D, boundary: {circle: {center: {x: 600, y: 20}, radius: 700}, setback: 1D}}");

        var violation = Assert.Single(Assess(study).Violations);

        Assert.Equal(("spacing", 1, 2), (violation.Kind, violation.Turbine, violation.Other));
        Assert.Equal(600 - double.Hypot(500, 50), violation.Amount, 1e-9);
        Assert.Equal([80, 120], study.Types().Select(type => study.Site.For(type).Setback));
    }

    [Theory]
    [InlineData("mix={Huge: 2}", "'Huge' is not defined")]
    [InlineData("site.neighbours={x: [5000], y: [0], type: Huge}", "'Huge' is not defined")]
    [InlineData("turbine_types.Tall=", "'tall' is not defined")]
    [InlineData("turbines=9", "say of which types with mix")]
    [InlineData("max_capacity=3 horses", "not a number")]
    public void A_fault_is_named(string set, string cause) => Assert.Contains(cause, Refusal(set));

    [Fact]
    public void Types_that_the_study_does_not_define_are_listed() =>
        Assert.Contains(
            "'Small', 'tall'",
            Refusal("turbine_types=", $"turbine={{file: {PathOf("turbine.csv")}, diameter: 80, hub_height: 70}}")
        );

    [Fact]
    public void Hubs_of_two_heights_without_shear_are_refused() => Assert.Contains("110 m", Refusal("wind.shear="));

    [Fact]
    public void What_the_neighbours_take_is_what_they_would_say_is_taken_from_them()
    {
        const string West = "{x: [0, 0], y: [0, 500], type: Small}";
        const string East = "{x: [900], y: [200], type: Tall}";

        // Each farm would have a rose cut into speeds at its own hub.
        Write("wind.csv", "direction,speed,frequency\n260,7,0.25\n260,10,0.25\n80,7,0.25\n80,10,0.25\n");

        var west = Assess(Read($"layout={West}", $"site.neighbours={East}"));
        var east = Assess(Read($"layout={East}", $"site.neighbours={West}"));

        Assert.Equal(Energy($"layout={West}") - west.Aep.NetMwh, west.Neighbours.LostMwh, 1e-6);
        Assert.Equal(east.Neighbours.LostMwh, west.Neighbours.TakenMwh, 1e-6);
        Assert.NotEqual(west.Neighbours.TakenMwh, west.Neighbours.LostMwh, 1.0);
    }

    [Theory]
    [InlineData("turbopark")]
    [InlineData("niayifar")]
    [InlineData("{model: niayifar, rotor: average}")]
    [InlineData("{model: park2, k: 0.08}")]
    public void Every_result_file_gives_back_the_types_and_the_energy(string wake)
    {
        string[] sets = [$"wake={wake}", "site.neighbours={x: [-900], y: [0], type: Tall}"];
        var study = Read(sets);
        var written = Assess(study);

        ResultFolder.Write(PathOf("out"), written, null);

        double[] energies =
        [
            Energy([.. sets, $"layout={PathOf("out/layout.csv")}"]),
            Energy([.. sets, $"layout={PathOf("out/layout.geojson")}"]),
            Energy([.. sets, $"layout={PathOf("out/windio.yaml")}"]),
            Assess(Open(PathOf("out/study.json"))).Aep.NetMwh,
            Assess(Open(PathOf("out/windio.yaml"))).Aep.NetMwh,
        ];
        Assert.All(energies, energy => Assert.Equal(written.Aep.NetMwh, energy, 1e-7 * energy));
        Assert.Equal(written.Layout, StoredResult.Read(PathOf("out")).Layout);
    }

    [Theory]
    [InlineData("63,125,250,500,1000,2000,4000,8000\n90,90,90,90,90,90,90,90\n80,80,80,80,80,80,80,80\n")]
    [InlineData("Band;dB(A)\n63 Hz;90,0\n125 Hz;90\n250 Hz;90\n500 Hz;90\n1 kHz;90\n2 kHz;90\n4 kHz;90\n8 kHz;90\n")]
    [InlineData("dBA,Hz,state\n90,63,ok\n90,125,ok\n90,250,\n90,500,\n90,1000,\n90,2000,\n90,4000,\n90,8000,\n")]
    public void Sound_power_is_read_from_columns_or_rows_and_the_loudest_counts(string table) =>
        Assert.Equal(
            Enumerable.Repeat(90.0, 8),
            Read($"turbine_types.Small.sound={Write("sound.csv", table)}").Turbine.SoundPower
        );

    [Fact]
    public void A_total_sound_power_is_spread_over_the_octaves() =>
        Assert.Equal(104.5, Decibels.Sum(Read("turbine_types.Small.sound=104.5").Turbine.SoundPower), 1e-9);
}
