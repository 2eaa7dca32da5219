namespace WindIslands.Formats.Tests;

/// <summary>Exclusions and built turbines that may be misplaced, or whose setbacks may be misread.</summary>
public sealed class FarFileTests : SiteProject
{
    [Fact]
    public void Far_exclusions_are_dropped_only_where_their_system_is_known()
    {
        var houses = $"site.exclusions={{file: '{Write("houses.csv", "x,y\n90000,0\n")}', setback: 500";

        Assert.Matches("(?s)houses.csv: it names no coordinate system.*crs: metres", Refusal(Lease, $"{houses}}}"));
        Assert.Empty(Read(Lease, $"{houses}, crs: metres}}").Site.Exclusions);

        var inDegrees = $"site.exclusions={{file: '{GeoJson(Feature("Point", "[8, 55]"))}', setback: 500}}";
        Read($"layout={GeoJson(Feature("Point", "[7, 55]"))}", inDegrees);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Far_built_turbines_count_only_where_their_system_is_known()
    {
        var built = $"site.fixed={{file: '{Write("built.csv", "x,y\n92000,0\n")}'";

        Assert.Matches("(?s)built.csv: .* 90 km from the site.*crs: metres", Refusal(Lease, $"{built}}}"));
        Assert.Equal(90_000, Assert.Single(Assess(Read(Lease, $"{built}, crs: metres}}")).Exemptions).Amount, 100.0);
    }

    [Fact]
    public void A_tiny_setback_in_a_file_needs_its_unit()
    {
        var masts = $"site.exclusions={{file: '{Write("masts.csv", "x,y,setback\n0,100,2\n")}', setback: 10";

        Assert.Matches("(?s)setback of only 2.*setback_unit: m", Refusal($"{masts}}}"));
        Assert.Empty(Breaches($"{masts}, setback_unit: m}}"));
        Assert.Equal([(0, 60)], Breaches($"{masts}, setback_unit: D}}"));
    }
}
