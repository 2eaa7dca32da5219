using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Tests;

/// <summary>A project with the means to write small GIS files.</summary>
public abstract class SiteProject : Project
{
    protected const string Lease =
        "site.boundary={polygons: [{x: [-100, 2000, 2000, -100], y: [-500, -500, 500, 500]}]}";

    protected static string Square(int x, int y, int side) =>
        $"[[{x},{y}],[{x + side},{y}],[{x + side},{y + side}],[{x},{y + side}],[{x},{y}]]";

    protected static string Feature(string type, string coordinates, string properties = "") =>
        $$"""
            {"type":"Feature","properties":{ {{properties}} },
            "geometry":{"type":"{{type}}","coordinates":{{coordinates}} } }
            """;

    protected string GeoJson(params string[] features) =>
        Write(
            $"{Directory.GetFiles(Folder).Length}.geojson",
            $$"""{"type":"FeatureCollection","features":[{{string.Join(',', features)}}]}"""
        );

    protected double AreaOf(params string[] sets) => SiteGeometry.Outline(Read(sets).Site).Area;

    /// <summary>Each turbine that breaks a rule, and by how many whole metres.</summary>
    protected (int?, double)[] Breaches(params string[] sets) =>
        [.. Assess(Read(sets)).Violations.Select(breach => (breach.Turbine, Math.Round(breach.Amount))).Order()];

    protected void AssertOnlyWarning(string pattern)
    {
        Assert.Matches(pattern, Assert.Single(Warnings));
        Warnings.Clear();
    }
}
