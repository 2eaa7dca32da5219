using System.Text;
using WindIslands.Formats.Cases;
using WindIslands.Formats.Results;

namespace WindIslands.Formats.Tests;

public sealed class FuzzTests : FuzzedProject
{
    private static readonly Dictionary<string, (string Key, string Text)> Samples = new()
    {
        ["curves"] = ("turbine.file", Curves),
        ["rose"] = ("wind", "direction,frequency,A,k\n0,40,8.5,2\n180,60,7,2\n"),
        ["cases"] = ("wind", "direction speed probability\nN 8.5 0.25\n90 10 0.75\n"),
        ["series"] = ("wind", "time;ws [km/h];wd\n1;28,5;10\n2;40;91\n"),
        ["tab"] = ("wind", "Mast\n55 8 70\n2 1.0 0\n25 75\n4 0 250\n9 1000 750\n"),
        ["lib"] = ("wind", "Atlas\n1 2 4\n0.03\n50 100\n25 25 25 25\n7 7 7 7\n2 2 2 2\n9 9 9 9\n2 2 2 2\n"),
        ["matrix"] = ("wind", ",N,E,S,W\n4-6 m/s,10,5,15,10\n>6,5,2,8,5\n"),
        ["mean speeds"] = ("wind", "sector,freq,mean speed,k\n1,1,7,2\n2,1,8,2\n3,1,7,2\n4,2,9,2\n"),
        ["srw"] = ("wind", "7,town\nsource\nPressure,Speed,Direction\natm,m/s,deg\n70,70,70\n1,6.5,203\n1,9,31\n"),
        ["dates"] = ("wind", "date,time,height,ws,wd,weight\n1/2/2021,1:30,70,7,-93,1\n2/2/2021,2:00,70,9,31,2\n"),
        ["windPRO"] = ("wind", "Disabled;Time stamp;Speed;Direction\n;;m/s;deg\n;20210101 0010;6,5;203\n1;;0;1\n"),
        ["wrg"] = ("wind", "1 1 0 0 100\nP 0 0 0 70 9 2 500 2 400 85 200 600 90 210\n"),
        ["layout"] = ("layout", "name,lon,lat\nA,7.5,55.5\nB,7.51,55.5\n"),
        ["depths"] = ("site.depth", DepthTests.Table),
        ["raster"] = ("site.depth", DepthTests.Raster),
        ["bathymetry"] = ("site.depth", DepthTests.WindIo),
        ["receptors"] = ("noise", "name,x,y,limit,height\nMill,0,600,42.5,4\nFarm,900,700,40,\n"),
        ["vertices"] = ("site.boundary", "x,y\n0,0\n900,0\n900,900\n0,900\n"),
        ["geojson"] = (
            "site.exclusions",
            """
            {"type":"Feature","properties":{},"geometry":{"type":"Polygon","coordinates":[[[0,0],[900,0],[0,900]]]}}
            """
        ),
        ["kml"] = (
            "layout",
            "<kml><Placemark><name>A</name><Point><coordinates>7.5,55.5,0</coordinates></Point></Placemark></kml>"
        ),
        ["wtg"] = (
            "turbine.file",
            """
            <WindTurbineGenerator RotorDiameter="80"><PerformanceTable AirDensity="1.2">
            <DataPoint WindSpeed="4" PowerOutput="5" ThrustCoEfficient="0.8"/>
            <DataPoint WindSpeed="25" PowerOutput="2e6" ThrustCoEfficient="0.1"/>
            </PerformanceTable></WindTurbineGenerator>
            """
        ),
    };

    public static TheoryData<string> SampleNames => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(SampleNames))]
    public void A_damaged_text_file_gives_a_result_or_a_refusal(string name) =>
        Fuzz(Encoding.UTF8.GetBytes(Samples[name].Text), path =>
            Energy($"{Samples[name].Key}={path}", "wind.interpolation=none", "turbine.sound=104")
        );

    [Theory]
    [InlineData("project.xlsx", "layout")]
    [InlineData("turbines.zip", "layout")]
    [InlineData("resource.nc", "wind")]
    public void A_damaged_binary_file_gives_a_result_or_a_refusal(string name, string key) =>
        Fuzz(File.ReadAllBytes(Fixture(name)), path => Energy($"{key}={path}", "wind.interpolation=none"));

    [Theory]
    [InlineData("reanalysis.nc")]
    [InlineData("reanalysis-classic.nc")]
    public void A_damaged_reanalysis_gives_a_result_or_a_refusal(string name) =>
        Fuzz(File.ReadAllBytes(Fixture(name)), path =>
            Energy($"wind={path}", "wind.where.latitude=55.1", "wind.shear=0")
        );

    [Theory]
    [InlineData("lambert.nc", "wind")]
    [InlineData("bed-utm.nc", "site.depth")]
    public void A_damaged_grid_mapping_gives_a_result_or_a_refusal(string name, string key) =>
        Fuzz(File.ReadAllBytes(Fixture(name)), path =>
            Energy($"{key}={path}", "wind.interpolation=none", "layout={x: [9], y: [55], crs: degrees}")
        );

    [Fact]
    public void A_damaged_gzip_file_gives_a_result_or_a_refusal() =>
        Fuzz(FileKindTests.Gzipped(Layout), path => Energy($"layout={path}", "wind.interpolation=none"));

    [Fact]
    public void A_damaged_study_gives_a_result_or_a_refusal() =>
        Fuzz(BuiltInCases.File("gokceada").ReadBytes(), path =>
            Assess(Open(path, "layout={x: [48], y: [192]}")).Aep.NetMwh
        );

    [Fact]
    public void A_damaged_windIO_system_gives_a_result_or_a_refusal()
    {
        var study = Read("wind={cases: [{direction: [0, 90], speed: 8, probability: 1}]}");
        ResultFolder.Write(PathOf("out"), Assess(study), null);
        Fuzz(File.ReadAllBytes(PathOf("out/windio.yaml")), path =>
            Open(path) is { Layout: not null } read ? Assess(read).Aep.NetMwh : 0
        );
    }
}
