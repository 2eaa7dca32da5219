namespace WindIslands.Formats.Tests;

/// <summary>A boundary's file that holds all of an authority's leases.</summary>
public sealed class RegisterTests : SiteProject
{
    [Theory]
    [InlineData(20_000)]
    [InlineData(900_000)]
    public void It_is_the_only_fault(int apart)
    {
        var register = GeoJson(
            Feature("Polygon", $"[{Square(-200, -200, 2000)}]", "\"name\":\"Ours\""),
            Feature("Polygon", $"[{Square(apart, 0, 2000)}]", "\"name\":\"Theirs\"")
        );
        var ground = Write("ground.csv", "x,y,z\n-900,-900,1\n3000,-900,2\n-900,3000,3\n3000,3000,4\n");
        string[] sets = [$"site.boundary={{file: '{register}'}}", $"site.terrain={ground}"];

        var refusal = Refusal(sets);

        Assert.Contains("register of leases", refusal);
        Assert.DoesNotContain("faults", refusal);
        Assert.Single(Read([.. sets, "site.boundary.where={name: Ours}"]).Site.Boundary);
    }
}
