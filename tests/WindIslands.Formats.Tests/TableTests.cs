using System.Text;
using System.Text.RegularExpressions;

namespace WindIslands.Formats.Tests;

public sealed class TableTests : Project
{
    private const string Cases = "direction,speed,probability\n0,8.5,0.25\n90,10,0.25\n270,12,0.5\n";
    private const string Series = "time,speed,direction\n1,8.5,10\n2,10,91\n3,12.25,268\n4,5,271\n";

    private static readonly Dictionary<string, Func<string, byte[]>> Forms = new()
    {
        ["byte-order mark"] = text => [0xEF, 0xBB, 0xBF, .. Bytes(text)],
        ["UTF-16"] = text => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text.Replace(',', '\t'))],
        ["UTF-16, big-endian"] = text => [0xFE, 0xFF, .. Encoding.BigEndianUnicode.GetBytes(text)],
        ["code page and title"] = text => Encoding.Latin1.GetBytes("Måling, Sør\n\n" + text),
        ["CRLF"] = text => Bytes(text.Replace("\n", "\r\n")),
        ["CR"] = text => Bytes(text.Replace('\n', '\r')),
        ["decimal commas"] = text => Bytes(text.Replace(',', ';').Replace('.', ',')),
        ["spaces"] = text => Bytes(text.Replace(",", "   ")),
        ["quoted decimal commas"] = text =>
            Bytes(Regex.Replace(text, "[^,\n]+", cell => $"\"{cell.Value.Replace('.', ',')}\"")),
        ["empty rows and columns"] = text => Bytes(Regex.Replace(text, "(?m)^(.+)$", ",$1,,\n,,,\n")),
        ["extra column"] = text => Bytes(text.Replace("\n", ",remark\n")),
        ["upper case"] = text => Bytes(text.ToUpperInvariant()),
        ["reversed rows"] = text => Bytes(string.Join('\n', Lines(text)[1..].Append(Lines(text)[0]).Reverse())),
        ["reversed columns"] = text =>
            Bytes(string.Join('\n', Lines(text).Select(line => string.Join(',', line.Split(',').Reverse())))),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Every_kind_of_table_gives_the_clean_files_energy(string form)
    {
        foreach (
            var (file, clean) in new[]
            {
                ("turbine", Curves),
                ("layout", Layout),
                ("wind", Rose),
                ("wind", Cases),
                ("wind", Series),
            }
        )
        {
            var path = Write($"{file}.csv", clean);
            var expected = Energy();
            File.WriteAllBytes(path, Forms[form](clean));
            Assert.Equal(expected, Energy(), 1e-6);
        }
    }

    [Theory]
    [InlineData("layout", "WTG;UTM32 Easting [m];UTM32 Northing [m]\nA;0;0\nB;400,5;20\nC;1.100;-30,25\n")]
    [InlineData("layout", "# x y\n0 0\n400.5 20\n# the last\n1100 -30.25\n")]
    [InlineData(
        "turbine",
        "ws,Power (W),Thrust [kN],Thrust coefficient\n4,100500,9,.8\n8,9e5,9,.8\n12,\"2,000,000\",9,.5\n25,2e6,9,.1\n"
    )]
    [InlineData("turbine", "Wind speed [m/s] Power Ct\n4 0.1005 0.8\n8 0.9 0.8\n12 2 0.5\n25 2 0.1\n")]
    [InlineData("turbine", "v,P,Ct\nm/s,kW,%\n4,100.5,80\n8,900,80\n12,2000,50\n25,2000,10\n")]
    [InlineData(
        "wind",
        "Sector,Freq [%],Weibull-A,Weibull-k\nN,12.5,8.5,2\nE,25,9,2.25\nSouth,12.5,7,2\nW,50,11,2.5\nTotal,100,9.6,2\n"
    )]
    [InlineData("wind", "wd,count,scale,shape\n360,100,8.5,2\n90,200,9,2.25\n180,100,7,2\n270,400,11,2.5\n")]
    [InlineData("wind", Rose + "360,0.125,8.5,2\n")]
    [InlineData("wind", "dir,f,A,k\n0,6.25,8.5,2\n90,25,9,2.25\n180,12.5,7,2\n270,50,11,2.5\n360,6.25,8.5,2\n")]
    public void Usual_names_units_and_conventions_give_the_same_energy(string file, string text)
    {
        var expected = Energy();
        Write($"{file}.csv", text);
        Assert.Equal(expected, Energy(), 1e-6);
    }

    [Fact]
    public void One_workbook_gives_turbine_wind_and_layout()
    {
        var workbook = Fixture("project.xlsx");
        Assert.Equal(Energy(), Energy($"turbine.file={workbook}", $"wind={workbook}", $"layout={workbook}"), 1e-6);
    }

    [Fact]
    public void Gaps_and_error_codes_are_dropped_and_counted()
    {
        Write("wind.csv", Series);
        var expected = Energy();
        Write("wind.csv", Series + "5,,10\n6,-999,10\n7,9999,10\n8,7,NaN\n9,7,999\n10,7\n");
        Assert.Equal(expected, Energy());
        Assert.Contains(Read().Assumptions, note =>
            note.Value.StartsWith("4 used, 6 dropped", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Components_give_the_direction_that_the_wind_comes_from()
    {
        Write("wind.csv", "time,u100,v100\n1,10,0\n2,0,-10\n3,0,-10\n4,0,-10\n");
        var cases = Read("wind.shear=0.1").Wind.Cases().Where(c => c.Probability > 0).ToList();
        Assert.Equal([(0, 0.75), (270, 0.25)], cases.Select(c => (c.Direction, c.Probability)));
        Assert.Equal(10 * Math.Pow(0.7, 0.1), cases[0].Speed, 1e-6);
    }

    [Theory]
    [InlineData("layout", "x;y\n0;0\n1,234;5\n", "line 3", "layout.decimal")]
    [InlineData("layout", "x,y\n0,0\n400,5,20,5\n", "line 3", "4 cells")]
    [InlineData("layout", "x,y\n0,0\nNaN,5\n", "line 3", "not a number")]
    [InlineData("layout", "x,y\n0,0\n400", "line 3", "cut off")]
    [InlineData("layout", "x,y,name\n0,0,\"A\n400,0,B\n800,0,C\n", "line 2", "quote")]
    [InlineData("layout", "x,y\n7.51,55.5\n7.52,55.51\n", "degrees", "site.crs")]
    [InlineData("layout", "x [yd],y [yd]\n0,0\n", "yards", "metres")]
    [InlineData("layout", "", "layout.csv", "empty")]
    [InlineData("turbine", "speed,power,ct\n4,-500,0.8\n8,900,0.8\n", "4 m/s", "negative")]
    [InlineData("turbine", "speed,power,thrust [kN]\n4,5,80\n12,2000,200\n", "thrust coefficient", "turbine.ct")]
    [InlineData("turbine", "speed,power,ct\n4,5,0.8\n12,50,0.8\n", "unit", "turbine.unit")]
    [InlineData("wind", "time,ws_80mN,ws_80mS,wd\n1,5,4,10\n", "ws_80mS", "wind.speed")]
    [InlineData("wind", "sector,freq,A,k\n1,25,8,2\n2,25,8,2\n3,25,8,2\n7,25,8,2\n", "evenly", "degrees")]
    public void What_is_wrong_or_ambiguous_is_named(string file, string text, string cause, string remedy)
    {
        Write($"{file}.csv", text);
        Assert.All([cause, remedy], part => Assert.Contains(part, Refusal()));
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static string[] Lines(string text) => text.TrimEnd().Split('\n');
}
