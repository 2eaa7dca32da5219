using System.Text;
using System.Text.Json;
using WindIslands.Farm;

namespace WindIslands.Formats.Tests;

public sealed class SiteFuzzTests : FuzzedProject
{
    private static readonly Dictionary<string, (string Key, string Text)> Samples = new()
    {
        ["floris"] = ("turbine", PowerCurveTests.Floris),
        ["wtg"] = ("turbine", PowerCurveTests.Wtg),
        ["angles"] = ("layout", "name,lat,lon,type,hub height\nA,55°48′36″N,7 37.5 W,V80,70\nB,55.82 N,-7:38,OSS,\n"),
        ["pairs"] = ("layout", "x (ft),y (ft),lon,lat\n0,0,20,66\n1500,0,20.01,66\n"),
        ["rings"] = ("site.boundary", "ring,x,y\n0,0,0\n0,900,0\n0,0,900\n1,100,100\n1,200,100\n1,100,200\n"),
        ["wkt"] = (
            "site.exclusions",
            "WKT;setback\nPOLYGON ((0 0,90 0,0 90,0 0));20\nGEOMETRYCOLLECTION (POINT Z (5 5 1),LINESTRING (0 "
                + "9,9 0));1D\n"
        ),
    };

    public static TheoryData<string> SampleNames => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(SampleNames))]
    public void A_damaged_text_file_gives_a_result_or_a_refusal(string name) =>
        Fuzz(Encoding.UTF8.GetBytes(Samples[name].Text), path =>
            Energy($"{Samples[name].Key}={path}", "wind.interpolation=none")
        );

    [Theory]
    [InlineData("urn:ogc:def:crs:EPSG::3006")]
    [InlineData("+proj=tmerc +lat_0=0 +lon_0=15 +k=0.9996 +x_0=500000 +ellps=GRS80 +towgs84=0,0,0")]
    [InlineData(
        """
            PROJCS["TM",GEOGCS["SWEREF99"],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],
            PARAMETER["Central_Meridian",15],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1]]
            """
    )]
    public void A_damaged_coordinate_system_gives_a_result_or_a_refusal(string system) =>
        Fuzz(Encoding.UTF8.GetBytes(system), path =>
            Energy(
                $"site.crs={JsonSerializer.Serialize(File.ReadAllText(path))}",
                "site.boundary={polygons: [{x: [19.99, 20.01, 20], y: [66, 66, 66.01], crs: degrees}]}",
                "layout={x: [726739], y: [7328955]}",
                "wind.interpolation=none",
                "wind.north=true"
            )
        );

    /// <summary>Bytes are changed in place, since any that were added or removed would only shift every page.</summary>
    [Fact]
    public void A_damaged_GeoPackage_gives_a_result_or_a_refusal()
    {
        const int Trials = 300;
        const int BytesChanged = 6;
        var path = PathOf("site.gpkg");
        var random = new Random(1);
        var refusals = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            var bytes = File.ReadAllBytes(Fixture("site.gpkg"));
            for (var i = 0; i < BytesChanged; i++)
                bytes[random.Next(bytes.Length)] = (byte)random.Next(byte.MaxValue + 1);
            File.WriteAllBytes(path, bytes);
            var fault = Record.Exception(() =>
                Read(
                    $"site.boundary={{file: '{path}', layer: leases, where: {{mw: [300, -70000]}}}}",
                    $"layout={{file: '{path}', layer: turbines}}",
                    "wind.interpolation=none"
                )
            );
            Assert.True(fault is null or InputException, $"Trial {trial}: {fault}");
            refusals += fault is null ? 0 : 1;
        }
        Assert.InRange(refusals, 1, Trials - 1);
    }
}
