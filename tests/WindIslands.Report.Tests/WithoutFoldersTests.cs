namespace WindIslands.Report.Tests;

public sealed class WithoutFoldersTests
{
    [Theory]
    [InlineData("/home/jo/Acme bid/wind.csv has 3 m/s in and/or out", "wind.csv has 3 m/s in and/or out")]
    [InlineData("from /srv/J. O'Neil, Ltd/v1.2 final/a.shp, not /srv/b.shp", "from a.shp, not b.shp")]
    [InlineData(@"C:\Users\Jo Bloggs\study.yaml, line 4: site: 9 m/s", "study.yaml, line 4: site: 9 m/s")]
    [InlineData(@"(\\server\share\wind.tab)", "(wind.tab)")]
    [InlineData("/data/mast: it has 3 m/s", "mast: it has 3 m/s")]
    public void Text_loses_the_folders_of_absolute_paths(string text, string shown) =>
        Assert.Equal(shown, WithoutFolders.In(text));

    [Theory]
    [InlineData("/home/jo/bid --set wind=/data/w.csv --seed 1", "bid --set wind=w.csv --seed 1")]
    [InlineData(@"'/home/O'\''Neil/a b/my study.yaml' --seed 1", "'my study.yaml' --seed 1")]
    [InlineData(
        "../acme/study.yaml --set 'layout={file: /a b/c.csv, crs: metres}'",
        "study.yaml --set 'layout={file: c.csv, crs: metres}'"
    )]
    [InlineData("/home/jo/bid/ --set 'wind.unit=m/s'", "bid/ --set 'wind.unit=m/s'")]
    public void A_command_keeps_its_words(string arguments, string shown) =>
        Assert.Equal($"windislands run {shown}", WithoutFolders.InCommand($"windislands run {arguments}"));

    [Fact]
    public void Other_slashes_stay()
    {
        const string Text = "1/7, a / b, gis/lease.kml, https://example.org/a/b and <b>x</b>";
        Assert.Equal(Text, WithoutFolders.In(Text));
    }
}
