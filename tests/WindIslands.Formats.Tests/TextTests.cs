using System.Text;

namespace WindIslands.Formats.Tests;

public sealed class TextTests : SiteProject
{
    [Theory]
    [InlineData(1252, "name;x;y\r\nSør €;0;0\r\n\x1A")]
    [InlineData(1252, "name x y\n\"Sør €\" 0 0")]
    [InlineData(
        1252,
        """{"type":"Feature","properties":{"name":"Sør €"},"crs":"metres","geometry":{"type":"Point","coordinates":[0,0]}}"""
    )]
    [InlineData(1200, "\uFEFFname\tx\ty\r\nSør €\t0\t0\r\n")]
    [InlineData(1201, "\uFEFFname,x,y\rSør €,0,0\r")]
    [InlineData(65001, "name,x,y\nSør €,0,0\n")]
    public void Names_are_read_as_they_were_saved(int codePage, string text)
    {
        Save("layout.csv", codePage, text);
        Assert.Equal(["Sør €"], Read().Layout.Names);
    }

    [Fact]
    public void The_first_letter_of_Windows_1252_may_come_late()
    {
        var records = Enumerable.Repeat("8,10,Nord\n", 30_000).Append("9,20,Sør\n");
        Save("wind.csv", 1252, "speed,direction,mast\n" + string.Concat(records));
        Assert.Equal([9], Read("wind.where.mast=Sør").Wind.Speeds);
    }

    [Fact]
    public void Empty_lines_count_in_a_faults_line()
    {
        Write("layout.csv", "\r\nx,y\r\n\r\n0,0\r\n\r\nNaN,5\r\n");
        Assert.Contains("line 6", Refusal());
    }

    [Fact]
    public void A_line_beyond_the_limit_is_refused()
    {
        Write("layout.csv", Layout + new string('1', 1_000_001) + "\n");
        Assert.Contains("1,000,000 bytes in a line", Refusal());
    }

    [Fact]
    public void GeoJson_may_have_unclosed_rings_and_comments()
    {
        var lease = GeoJson(
            Feature("Polygon", "[[[0,0],[900,0], /* north */ [0,900],],[[100,100],[200,100],[100,200]]]")
        );
        Assert.Equal(900 * 450 - 100 * 50, AreaOf($"site.boundary={lease}"));
    }

    [Fact]
    public void A_type_that_GeoJson_lacks_is_named() =>
        Assert.Contains("'Polygone'", Refusal($"site.boundary={GeoJson(Feature("Polygone", "[]"))}"));

    private void Save(string name, int codePage, string text)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        File.WriteAllBytes(PathOf(name), encoding.GetBytes(text));
    }
}
