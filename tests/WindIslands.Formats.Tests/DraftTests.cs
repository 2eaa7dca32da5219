using System.IO.Compression;
using System.Text.RegularExpressions;
using WindIslands.Farm;
using WindIslands.Formats.Drafts;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

/// <summary>What init makes of a folder. Files are named by number wherever their content must tell.</summary>
public sealed class DraftTests : Project
{
    private const string Square = "x,y\n0,0\n3000,0\n3000,3000\n0,3000\n";
    private const string Turbine =
        "speed,power,ct,diameter,hub_height\n4,60,0.8,80,70\n8,700,0.8,80,70\n14,2000,0.3,80,70\n25,2000,0.1,80,70\n";

    public DraftTests() => Array.ForEach(Directory.GetFiles(Folder), File.Delete);

    private string Text => File.ReadAllText(PathOf("study.yaml"));

    [Theory]
    [InlineData(
        "north-bank",
        "site.boundary lease.geojson, site.exclusions cable.geojson, site.exclusions reef.geojson, site.depth depth.asc, turbine turbine.csv, wind rose.csv, layout layout.csv, cables.substations substation.csv",
        "turbine.diameter turbine.hub_height site.exclusions.setback cables.types"
    )]
    [InlineData(
        "hare-hills",
        "site.boundary land.csv, site.neighbours old-farm.csv, site.terrain ground.asc, turbine turbine-5mw.csv, wind hills-100m.wrg, layout layout.csv, noise.receptors dwellings.csv",
        "turbine.diameter turbine.hub_height noise.limit turbine.sound"
    )]
    public void An_example_gets_its_roles_and_reads_once_its_questions_are_answered(
        string example,
        string roles,
        string needed
    )
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Repository.Root, "examples", example)))
            File.Copy(file, PathOf(Path.GetFileName(file)));
        File.Delete(PathOf("study.yaml"));

        var draft = StudyDrafter.Write(Folder);

        Assert.Equal(roles, Roles(draft));
        Assert.Equal(needed.Split(' '), Needed(draft));
        Assert.Throws<InputException>(() => Read());
        Write("study.yaml", Regex.Replace(Text, @"(?m)^( *)# (?!file)(?=\w+: .*# question)", "$1"));
        Assert.NotNull(Read("turbine.diameter=160").Layout);
    }

    [Fact]
    public void Content_tells_the_roles_and_outweighs_the_names()
    {
        WriteBasics();
        Write("boundary.csv", "x,y\n100,100\n400,100\n400,400\n100,100\n");
        Write("homes.csv", "name,x,y\nWTG1,500,900\nWTG2,1500,900\n");
        Write("turbines.csv", "name,x,y,limit\nMill,-900,0,40\nFarm,4000,0,40\n");
        Write("4", "name,x,y\nSubstation,2000,2000\n");
        Write("5", "turbine,parent\nWTG1,WTG2\nWTG2,Substation\n");
        Write("6", "x,y,z\n-100,-100,-30\n3100,-100,-31\n-100,3100,-32\n3100,3100,-33\n");
        Write("7", "x,y,setback\n2500,500,200\n2600,900,300\n");

        Assert.Equal(
            "site.boundary 1, site.exclusions 7, site.exclusions boundary.csv, site.depth 6, turbine 2, wind 3, layout homes.csv, "
                + "noise.receptors turbines.csv, cables.substations 4, cables.network 5",
            string.Join(
                ", ",
                StudyDrafter
                    .Write(Folder)
                    .Used.GroupBy(each => each.Role)
                    .SelectMany(role =>
                        role.Select(each => $"{each.Role.Key} {each.File}").Order(StringComparer.Ordinal)
                    )
            )
        );
    }

    [Fact]
    public void A_name_breaks_a_tie_as_a_guess_and_without_one_it_is_asked()
    {
        WriteBasics();
        Write("houses.csv", "name,x,y\nMill,-900,-900\nGrange,4000,-900\nInn,4000,4000\nHall,-900,4000\n");
        Write("4", "x,y\n5000,0\n5000,700\n");

        var draft = StudyDrafter.Write(Folder);

        Assert.Equal("site.boundary 1, turbine 2, wind 3, noise.receptors houses.csv", Roles(draft));
        Assert.Matches("houses.csv +# a guess", Text);
        Assert.Contains(draft.Questions, question => question.Text.StartsWith("What is 4?", StringComparison.Ordinal));
    }

    [Fact]
    public void A_second_copy_of_the_boundary_excludes_nothing()
    {
        WriteBasics();
        Write("4", Square + "0,0\n");

        StudyDrafter.Write(Folder);

        Assert.Empty(Read().Site.Exclusions);
        Assert.Contains("Which file has the boundary?", Text);
    }

    [Fact]
    public void A_shear_that_stands_in_is_called_a_guess_in_the_results_too()
    {
        WriteBasics();
        Write("3", "Mast\n0 0 50\n4 1 0\n25 25 25 25\n4 200 200 200 200\n8 500 500 500 500\n12 300 300 300 300\n");

        Assert.Empty(Needed(StudyDrafter.Write(Folder)));
        Assert.Contains(Read().Assumptions, each => each.Key == "wind.shear" && each.Value.Contains("guess"));
        Assert.DoesNotContain(Read("wind.shear=0.2").Assumptions, each => each.Value.Contains("guess"));
    }

    [Theory]
    [InlineData("a: b #c 'd' \"e\" ø風😀")]
    [InlineData("null")]
    [InlineData("- [x], {y}\n\\ ")]
    public void Any_name_survives(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such names.");
        WriteBasics();
        File.Move(PathOf("1"), PathOf(name));
        Write($"{name}.txt", "Notes");

        StudyDrafter.Write(Folder);

        Assert.Single(Read().Site.Boundary);
    }

    [Fact]
    public void Side_files_belong_to_their_shapefile_and_the_rest_is_listed()
    {
        ZipFile.ExtractToDirectory(Fixture("lease.zip"), PathOf("gis"));
        Directory.CreateDirectory(PathOf("first"));
        Write("first/result.json", "{}");
        Write("first/layout.csv", Layout);
        Write(".hidden", Square);
        Write("notes", "Ask the landowner.");
        File.WriteAllBytes(PathOf("binary"), [.. Enumerable.Range(0, 9999).Select(index => (byte)(index * 7))]);

        var draft = StudyDrafter.Write(Folder);

        Assert.Matches(@"^site.boundary gis/\S+\.shp$", Roles(draft));
        Assert.Equal(
            [".hidden", "binary", "first/", "notes"],
            draft.LeftOut.Select(each => each.Name).Order(StringComparer.Ordinal)
        );
        Assert.Equal(["turbine", "wind"], Needed(draft));
    }

    [Fact]
    public void Each_layer_of_a_GeoPackage_has_its_own_role()
    {
        File.Copy(Fixture("site.gpkg"), PathOf("1"));

        Assert.Equal(
            "site.boundary 1, layer leases, site.neighbours 1, layer turbines",
            Roles(StudyDrafter.Write(Folder))
        );
    }

    [Fact]
    public void A_windIO_system_is_the_base()
    {
        Write(
            "1",
            """
            site:
              boundaries: {circle: {center: {x: 0, y: 0}, radius: 900}}
              energy_resource:
                wind_resource: {wind_direction: [270], wind_speed: [9], probability: {data: [1], dims: [wind_direction]}}
            wind_farm:
              layouts: [{coordinates: {x: [0, 500], y: [0, 0]}}]
              turbines: !include 2
            """
        );
        Write(
            "2",
            """
            hub_height: 110
            rotor_diameter: 130
            performance:
              power_curve: {power_wind_speeds: [4, 12, 25], power_values: [0, 3000000, 3000000]}
              Ct_curve: {Ct_wind_speeds: [4, 25], Ct_values: [0.8, 0.1]}
            """
        );

        Assert.Equal("base 1", Roles(StudyDrafter.Write(Folder)));
        Assert.Equal(2, Read().Layout.Turbines.Count);
    }

    private static string Roles(StudyDraft draft) =>
        string.Join(", ", draft.Used.Select(each => $"{each.Role.Key} {each.File}"));

    private static IEnumerable<string> Needed(StudyDraft draft) =>
        draft
            .Questions.Where(question => question.IsNeeded)
            .SelectMany(question => question.Answers)
            .Select(answer => answer.Key);

    private void WriteBasics()
    {
        Write("1", Square);
        Write("2", Turbine);
        Write("3", Rose);
    }
}
