using System.IO.Compression;
using WindIslands.Search.Pricing;

namespace WindIslands.Formats.Tests;

public sealed class StudyTests : Project
{
    [Fact]
    public void Over_a_base_maps_merge_and_named_models_replace()
    {
        var merged = Open(
            Write("a.yaml", "base: mosetti-a\nwake: {rotor: overlap}\nsite: {grid: {nx: 5}}\nturbines: 7\n")
        );
        Assert.Equal(("0.3", "overlap"), (merged.Wake.Options["roughness"], merged.Wake.Options["rotor"]));
        Assert.Equal((5, 10, new TurbineCount(7, 7)), (merged.Site.Grid.Nx, merged.Site.Grid.Ny, merged.Turbines));

        var replaced = Open(Write("b.yaml", "base: a.yaml\nwake: {model: jensen}\nwind: wind.csv\n"));
        Assert.Empty(replaced.Wake.Options);
        Assert.Equal(360, replaced.Wind.Directions.Length);
    }

    [Fact]
    public void Set_changes_one_key_even_under_a_shorthand()
    {
        var study = Read(
            "wake={k: 0.09, rotor: centre}",
            "wake.k=0.05",
            "wake.model=gaussian",
            "turbines=5",
            "turbines.max=9",
            "wind.interpolation=none"
        );
        Assert.Equal(("gaussian", "0.05"), (study.Wake.Name, study.Wake.Options.Single().Value));
        Assert.Equal((new TurbineCount(5, 9), 4), (study.Turbines, study.Wind.Directions.Length));
    }

    [Fact]
    public void Only_the_chosen_algorithms_parameters_are_in_force()
    {
        Assert.Empty(Open("kahrizak").Search.Algorithm.Options);
        Assert.Equal(
            "500",
            Open("kahrizak", "search.algorithm=ga", "search.ga.population=500").Search.Algorithm.Options["population"]
        );
    }

    [Theory]
    [InlineData("site: {spacng: 4D}", "line 2: site.spacng: there is no key 'spacng'. Did you mean 'spacing'?")]
    [InlineData("turbines: 3\nturbines: 4", "line 3: the key 'turbines' is given twice")]
    [InlineData("wake: {k: .nan}", "wake.k")]
    [InlineData("wake: jenson", "Did you mean 'jensen'?")]
    [InlineData("turbines: -3", "whole number")]
    [InlineData("turbines: 10001", "10000")]
    [InlineData("turbines: {min: 5, max: 3}", "min is above max")]
    [InlineData("site: {spacing: -2D}", "not a distance")]
    [InlineData(
        "site: {boundary: {polygons: [{x: [0, 900, 0, 900], y: [0, 900, 900, 0]}]}}",
        "crosses itself near 450, 450"
    )]
    [InlineData("objectives: [energy, cost]", "no cost model")]
    [InlineData("budget: 5", "no cost model")]
    [InlineData("cost: {model: linear, per_turbine: 10, budget: 5}", "one turbine")]
    [InlineData("search: {ga: {mutation: 2}}", "search.ga.mutation")]
    [InlineData("wind: missing.csv", "no such file")]
    [InlineData("site: {boundary: [", "not valid YAML")]
    [InlineData("wake: !include bad.yaml", "cycle")]
    public void A_bad_study_is_refused_with_its_place_and_cause(string keys, string message)
    {
        var path = Write("bad.yaml", $"base: study.yaml\n{keys}\n");
        var refusal = Assert.Throws<Farm.InputException>(() => Open(path)).Message;
        Assert.All(["bad.yaml", message], part => Assert.Contains(part, refusal));
    }

    [Theory]
    [InlineData("wind={cases: [{direction: 0, speed: 40, probability: 1}]}", "40 m/s is implausible")]
    [InlineData("turbine.power={rated_kw: 5, cut_in: 3, rated_speed: 11, cut_out: 25}", "5 kW is implausible")]
    public void Implausible_values_get_a_warning(string set, string warning)
    {
        Read(set);
        Assert.Contains(warning, Assert.Single(Warnings));
    }

    [Fact]
    public void A_cycle_of_bases_is_refused()
    {
        Write("study.yaml", "base: other.yaml");
        Write("other.yaml", "base: study.yaml");
        Assert.Contains("cycle", Refusal());
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        Write("layout.csv", "x,y\n" + string.Concat(Enumerable.Range(0, 10_001).Select(i => $"{i},0\n")));
        Assert.Contains("10,000 turbines", Refusal());
        Write("layout.csv", "x,y\n0,0\n" + new string('1', 2_000_000));
        Assert.Contains("limit", Refusal());

        using (var zip = ZipFile.Open(PathOf("big.kmz"), ZipArchiveMode.Create))
        using (var member = zip.CreateEntry("doc.kml", CompressionLevel.Fastest).Open())
            member.Write(new byte[49 << 20]);
        Assert.Contains("unpacked", Refusal($"layout={PathOf("big.kmz")}"));

        Write("study.yaml", "name: " + new string('[', 500) + new string(']', 500));
        Assert.Contains("nesting", Refusal());
        var doublings = Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n");
        Write("study.yaml", "a0: &a0 1\n" + string.Concat(doublings));
        Assert.Contains("aliases", Refusal());
    }
}
