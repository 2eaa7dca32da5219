using WindIslands.Farm.Cables;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Tests;

public sealed class ConnectionKeyTests : CableProject
{
    private const string Costs = "cost={model: project, per_kw: 1000}";

    [Theory]
    [InlineData("x: -3000, y: 4000")]
    [InlineData("x: [-3000], y: [4000]")]
    [InlineData("file: shore.csv, where: {name: Beach}")]
    public void The_connection_is_priced_and_survives_storage(string place)
    {
        var file = Write("shore.csv", "name,x,y\nSubstation,0,0\nBeach,-3000,4000\n");
        var landfall = $"cables.landfall={{{place.Replace("shore.csv", file)}, per_metre: 1500}}";

        var study = StudyCodec.Decode(StudyCodec.Encode(Read(Costs, "cables.per_substation=2e7", landfall)));

        Assert.Equal(new GridConnection(2e7, 5000, 7.5e6), Assess(study).CostParts.Connection);
    }

    [Fact]
    public void A_landfall_in_degrees_is_projected_into_the_sites_system()
    {
        var study = Read([.. InZone32(), "cables.landfall={lon: 9, lat: 55.1}"]);

        // On the zone's central meridian, a tenth of a degree north of the substation.
        var rules = study.Part<CableRules>();
        Assert.Equal(11_132.4, rules.Landfall.Position.DistanceTo(rules.Substations[0].Position), 10.0);
    }

    [Theory]
    [InlineData("x: 9, y: 55.1")]
    [InlineData("x: 116000, y: 6110000")]
    [InlineData("x: 280000, y: 6110000")]
    [InlineData("x: 6110000, y: 500000")]
    public void A_landfall_in_another_system_is_refused(string place) =>
        Assert.Matches("cables.landfall.*coordinate system", Refusal([.. InZone32(), $"cables.landfall={{{place}}}"]));

    [Theory]
    [InlineData("the export cable has no price", Costs, "cables.landfall={x: 0, y: 900}")]
    [InlineData("it has 2 points", "cables.landfall={x: [0, 1], y: [900, 900]}")]
    [InlineData("given twice", "cables.landfall={x: 0, lon: 9, lat: 55}")]
    [InlineData(
        "none to weigh against it",
        "cables.landfall={x: 0, y: 900, per_metre: 900}",
        "cables.substations=1",
        "cables.types=[{turbines: 3}]"
    )]
    public void A_connection_that_cannot_be_priced_is_refused(string cause, params string[] sets) =>
        Assert.Contains(cause, Refusal(sets));

    private static string[] InZone32() =>
        [
            "site.crs=EPSG:25832",
            "layout={x: [500300, 500700], y: [6094791, 6094791]}",
            "cables.substations={x: [500000], y: [6094791]}",
        ];
}
