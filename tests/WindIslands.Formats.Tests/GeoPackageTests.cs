using Microsoft.Data.Sqlite;

namespace WindIslands.Formats.Tests;

public sealed class GeoPackageTests : SiteProject
{
    /// <summary>A geometry's header, with no envelope. Well-known binary follows it.</summary>
    private const string Header = "4750000100000000";

    private const string Zero = "0000000000000000";
    private const string Thousand = "0000000000408F40";

    [Fact]
    public void A_column_that_was_added_later_has_its_default()
    {
        var path = Edited(
            "ALTER TABLE turbines ADD status TEXT DEFAULT 'built'; UPDATE turbines SET status = 'x' WHERE fid = 1"
        );
        Assert.Equal(
            29,
            Read($"layout={{file: '{path}', layer: turbines, where: {{status: built}}}}").Layout.Turbines.Count
        );
    }

    [Fact]
    public void Reading_leaves_no_file_beside_it_and_takes_any_name()
    {
        var path = PathOf("sør; 100% #1.gpkg");
        File.Move(Edited("PRAGMA journal_mode = WAL"), path);
        var before = Directory.GetFiles(Folder);
        Assert.Equal(30, Read(Turbines(path)).Layout.Turbines.Count);
        Assert.Equal(before, Directory.GetFiles(Folder));
    }

    [Fact]
    public void One_in_the_midst_of_a_transaction_is_refused()
    {
        var path = Edited("PRAGMA journal_mode = DELETE");
        using var database = new SqliteConnection($"Data Source={path};Pooling=False");
        database.Open();
        using var command = new SqliteCommand("BEGIN; DELETE FROM turbines WHERE fid < 9", database);
        command.ExecuteNonQuery();
        Assert.Contains("-journal", Refusal(Turbines(path)));
    }

    [Fact]
    public void A_system_may_be_defined_in_the_extensions_column_alone()
    {
        var path = Edited(
            "ALTER TABLE gpkg_spatial_ref_sys ADD definition_12_063 TEXT; UPDATE gpkg_spatial_ref_sys "
                + "SET organization = 'NONE', definition_12_063 = definition, definition = 'undefined'"
        );
        Assert.Equal("EPSG:25832", Read(Turbines(path)).Frame.Crs);
    }

    [Fact]
    public void It_may_be_gzipped()
    {
        File.WriteAllBytes(PathOf("site.gz"), FileKindTests.Gzipped(File.ReadAllBytes(Fixture("site.gpkg"))));
        Assert.Equal(30, Read(Turbines(PathOf("site.gz"))).Layout.Turbines.Count);
    }

    [Fact]
    public void A_computed_column_is_not_run()
    {
        var path = Edited("ALTER TABLE turbines ADD fails AS (json(name))");
        Assert.Equal(30, Read(Turbines(path)).Layout.Turbines.Count);
    }

    [Fact]
    public void A_view_is_refused()
    {
        var path = Edited("ALTER TABLE turbines RENAME TO t; CREATE VIEW turbines AS SELECT * FROM t");
        Assert.Contains("is a view", Refusal(Turbines(path)));
    }

    [Fact]
    public void An_unclosed_ring_is_closed()
    {
        const string Triangle = $"01030000000100000003000000{Zero}{Zero}{Thousand}{Zero}{Zero}{Thousand}";
        var path = Edited($"UPDATE leases SET geom = x'{Header}{Triangle}'");
        var study = Read("layout=", $"site.boundary={{file: '{path}', layer: leases, where: {{fid: 1}}}}");
        Assert.Equal(3, Assert.Single(study.Site.Boundary).Parts[0].Distinct().Count());
    }

    [Theory]
    [InlineData("")]
    [InlineData("010A00000001000000")]
    [InlineData("010C00000001000000010A00000001000000")]
    public void Curves_are_refused(string around)
    {
        const string Circle = $"010800000003000000{Zero}{Zero}{Thousand}{Zero}{Zero}{Zero}";
        var path = Edited($"UPDATE turbines SET geom = x'{Header}{around}{Circle}'");
        Assert.Contains("curves", Refusal(Turbines(path)));
    }

    [Theory]
    [InlineData(65)]
    [InlineData(200_000)]
    public void Collections_nested_beyond_the_limit_are_refused(int levels)
    {
        var collections = string.Concat(Enumerable.Repeat("010700000001000000", levels));
        var path = Edited($"UPDATE turbines SET geom = x'{Header}{collections}0101000000{Zero}{Zero}' WHERE fid = 1");
        Assert.Contains("64 levels", Refusal(Turbines(path)));
    }

    [Fact]
    public void A_feature_beyond_the_limit_is_refused() =>
        Assert.Contains("48 MB", Refusal(Turbines(Edited("UPDATE turbines SET geom = zeroblob(51e6) WHERE fid = 1"))));

    private static string Turbines(string path) => $"layout={{file: '{path}', layer: turbines}}";

    private string Edited(string sql)
    {
        var path = PathOf("edited.gpkg");
        File.Copy(Fixture("site.gpkg"), path);
        using var database = new SqliteConnection($"Data Source={path};Pooling=False");
        database.Open();
        using var command = new SqliteCommand(sql, database);
        command.ExecuteNonQuery();
        return path;
    }
}
