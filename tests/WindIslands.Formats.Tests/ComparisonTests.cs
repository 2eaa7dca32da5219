using WindIslands.Farm;
using WindIslands.Formats.Comparisons;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Search.Changes;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

public sealed class ComparisonTests : CableProject
{
    private const string Alone = "cables=null";

    [Fact]
    public void Stored_results_give_the_changes_that_their_layouts_do()
    {
        var a = Stored("a", Network(Chain));
        var first = Assess(Read(Network(Chain)));
        Write("layout.csv", "name,x,y\nD,-400,0\nB,730,40\nA,300,0\n");
        var network = Network("turbine,parent\nA,S1\nB,A\nD,S1\n");
        var (b, second) = (Stored("b", network), Assess(Read(network)));

        var stored = ResultComparison.Of(a, b);
        var direct = ChangesEntry.Of(
            new(FarmPlan.Of(first), FarmPlan.Of(second)),
            HeadlineEntry.Of(first),
            HeadlineEntry.Of(second),
            b.Study.Frame
        );

        Assert.Equal([new("B", 50)], stored.Moved);
        Assert.Equal(
            [
                ["D"],
                ["C"],
                ["B"],
            ],
            [stored.Added, stored.Removed, stored.CablesChanged]
        );
        Assert.Equal(("name", 1200), (stored.MatchedBy, stored.A.CableMetres));
        Assert.Equivalent(direct, stored);
    }

    [Fact]
    public void Turbines_that_are_only_numbered_are_paired_by_place()
    {
        Write("layout.csv", "x,y\n300,0\n700,0\n0,500\n");
        var a = Stored("a");
        Write("layout.csv", "x,y\n0,510\n300,0\n");

        var comparison = ResultComparison.Of(a, Stored("b"));

        Assert.Equal("place", comparison.MatchedBy);
        Assert.Equal([new("T1", 10)], comparison.Moved);
        Assert.Equal(["T2"], comparison.Removed);
        Assert.StartsWith("was T3; moved 10 m", ChangeText.Of(comparison.Details[0]));
    }

    [Fact]
    public void Numbers_that_a_file_took_over_are_names_where_both_have_them()
    {
        Write("layout.csv", "x,y\n300,0\n700,0\n");
        var a = Stored("a");
        Write("layout.csv", "name,x,y\nT1,700,0\nT2,300,0\n");
        var b = Stored("b");
        Write("layout.csv", "name,x,y\nWest,300,0\nEast,700,0\n");

        Assert.Equal([new("T1", 400), new("T2", 400)], ResultComparison.Of(a, b).Moved);
        Assert.Empty(ResultComparison.Of(b, Stored("c")).Added);
    }

    [Fact]
    public void Other_data_under_the_same_name_are_told()
    {
        var a = Stored("a");
        Write("wind.csv", Rose.Replace("8.5", "8.6"));

        var comparison = ResultComparison.Of(a, Stored("b"));

        Assert.Equal(["wind"], comparison.InputsChanged);
        Assert.True(comparison.B.AepMwh > comparison.A.AepMwh);
        Assert.Contains(ResultComparison.Of(a, Stored("c", "wake.k=0.031")).AssumptionsChanged, each =>
            each.B?.Contains("0.031") == true
        );
    }

    /// <summary>All are one place, by PROJ.</summary>
    [Theory]
    [InlineData("lon,lat", "9,54", "site.crs=degrees")]
    [InlineData("x,y", "106925.504,6000198.161", "site.crs=EPSG:32633")]
    [InlineData("x,y", "500000.000,5983521.662", "name=Unplaced")]
    public void A_result_in_another_system_is_converted(string header, string place, string system)
    {
        Write("layout.csv", "name,x,y\nA,500000.000,5983521.662\n");
        var a = Stored("a", Alone, "site.crs=EPSG:32632");
        Write("layout.csv", $"name,{header}\nA,{place}\n");
        var b = Stored("b", Alone, system);

        Assert.All([ResultComparison.Of(a, b), ResultComparison.Of(b, a)], comparison =>
        {
            Assert.Empty(comparison.Details);
            Assert.Single(comparison.Notes);
        });
    }

    [Fact]
    public void Metres_with_no_place_on_Earth_are_not_compared_with_degrees()
    {
        var a = Stored("a", Alone);
        Write("layout.csv", "name,lon,lat\nA,9,54\n");
        var b = Stored("b", Alone);

        Assert.Contains("one names no system", Assert.Throws<InputException>(() => ResultComparison.Of(a, b)).Message);
    }

    [Fact]
    public void The_results_of_every_release_compare()
    {
        var fixtures = Path.Combine(Repository.Root, "tests", "WindIslands.EndToEnd.Tests", "Fixtures");
        var results = Array.ConvertAll(["release-1.0.0/memetic", "release-1.1.0/cables", "release-2.0.0/parts"], name =>
            StoredResult.Read(Path.Combine(fixtures, name))
        );

        Assert.All(results, result => Assert.Empty(ResultComparison.Of(result, result).Details));
        var comparison = ResultComparison.Of(results[0], results[1]);
        Assert.Equal(
            comparison.B.Turbines - comparison.A.Turbines,
            comparison.Added.Length - comparison.Removed.Length
        );
        Assert.Contains("cables", comparison.InputsChanged);
    }

    private StoredResult Stored(string name, params string[] sets)
    {
        ResultFolder.Write(PathOf(name), Assess(Read(sets)), run: null);
        return StoredResult.Read(PathOf(name));
    }
}
