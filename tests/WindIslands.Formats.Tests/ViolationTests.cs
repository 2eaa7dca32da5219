using System.Text.Json;
using WindIslands.Formats.Results;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Tests;

/// <summary>What a breach says. The turbines stand at (0, 0), (400.5, 20) and (1100, -30.25).</summary>
public sealed class ViolationTests : SiteProject
{
    [Theory]
    [InlineData(-25, "T1 is 25 m inside the boundary in lease.csv, and must be 40 m inside it")]
    [InlineData(15, "T1 is 15 m outside the boundary in lease.csv, and must be 40 m inside it")]
    public void A_turbine_in_the_setback_is_told_from_one_outside_the_site(int west, string message)
    {
        var lease = Write("lease.csv", $"x,y\n{west},-500\n2000,-500\n2000,500\n{west},500\n");

        Assert.Equal([message], Messages(Read($"site.boundary={{file: '{lease}', setback: 40}}")));
    }

    [Fact]
    public void Exclusions_and_neighbours_are_named_with_their_files_also_from_a_stored_study()
    {
        var zones = GeoJson(
            Feature("Polygon", $"[{Square(-30, -500, 1000)}]", "\"name\": \"Reef\""),
            Feature("LineString", "[[1160,-900],[1160,900]]")
        );
        var (name, mill) = (Path.GetFileName(zones), Write("old.csv", "name,x,y\nMill,1100,69.75\n"));

        var study = Read(
            "wake=jensen",
            "layout={x: [0, 1100], y: [0, -30.25]}",
            $"site={{exclusions: {{file: '{zones}', setback: 100}}, neighbours: '{mill}', spacing: 2D}}"
        );

        Assert.Equal(
            [
                $"T1 is 30 m inside the exclusion 'Reef' in {name}, and must keep 100 m from it",
                $"T2 is 60 m from the exclusion in {name}, and must keep 100 m from it",
                "T2 is 100 m from the neighbour 'Mill' in old.csv, and must keep 160 m from it",
            ],
            Messages(StudyCodec.Decode(StudyCodec.Encode(study)))
        );
    }

    [Fact]
    public void A_cable_is_told_the_obstacle_that_it_runs_through()
    {
        var wrecks = Write("wrecks.csv", "name,x,y\nAda,200,0\nBea,200,900\n");

        var study = Read(
            "layout={x: [400], y: [0]}",
            $"cables={{substations: {{x: [0], y: [0]}}, types: [{{turbines: 3}}], network: '{Write("net.csv", "turbine,parent\n1,S1\n")}'}}",
            $"cables.obstacles={{file: '{wrecks}', shape: points, setback: 50}}"
        );

        Assert.EndsWith("m through the obstacle 'Ada' in wrecks.csv", Assert.Single(Messages(study)));
    }

    [Fact]
    public void What_built_turbines_break_is_listed_apart_from_the_violations()
    {
        var study = Read(
            "site={spacing: 200, fixed: {x: [0, 0, 1100], y: [0, 150, 100], names: [A, B, C]}}",
            "site.exclusions={circle: {center: {x: -50, y: 0}, radius: 80}}"
        );

        var result = JsonElement.Parse(ResultJson.Text(Assess(study), run: null));

        Assert.Equal([("spacing", 2, 70)], Listed("violations"));
        Assert.Equal([("exclusion", 0, 30), ("spacing", 0, 50)], Listed("exemptions"));

        IEnumerable<(string, int, double)> Listed(string key) =>
            from each in result.GetProperty(key).EnumerateArray()
            select (
                each.GetProperty("kind").GetString(),
                each.GetProperty("turbine").GetInt32(),
                Math.Round(each.GetProperty("metres").GetDouble())
            );
    }

    private static IEnumerable<string> Messages(Study study) =>
        Assess(study).Violations.Select(breach => breach.Message);
}
