using System.Text;
using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;
using WindIslands.Formats.Results;
using WindIslands.Tests;

namespace WindIslands.Formats.Tests;

public sealed class ResourceGridTests : FuzzedProject
{
    private const string Header = "3 2 -100 -100 700\n";

    /// <summary>Those of the project's plain rose.</summary>
    private const string Sectors = "  4 125  85  200 250  90  225 125  70  200 500 110  250";

    private static readonly Point[] Places =
    [
        new(-100, -100),
        new(600, -100),
        new(1300, -100),
        new(-100, 600),
        new(600, 600),
        new(1300, 600),
    ];

    public static TheoryData<string, string> Faults =>
        new()
        {
            { Grid()[..^3].TrimEnd(), "cut off" },
            { Grid()[..^30], "cut off" },
            { Header + Lines(Places[..4]), "it is cut off: it has 4 of the 6 points" },
            { Header + Lines(Places[..3]), "cut off" },
            { Header + Lines(Places[..5]) + Line(Places[5], sectors: "  1 999  85  200"), "ragged" },
            { Header + Lines([.. Places[..5], new(1250, 600)]), "ragged" },
            { Grid() + Line(Places[0]), "given twice" },
            {
                "3 2 500000 6000000 700\n" + Lines(Places.Select(place => place + new Point(500_100, 6_000_100))),
                "different coordinate systems"
            },
        };

    public static TheoryData<string> Spellings =>
        [
            Grid(),
            Grid().Replace("\n", "\r\n"),
            Grid().Replace("GridPoint ", "          "),
            Grid().Replace("GridPoint ", "Point 12  "),
            Grid().Replace(" 70.0 8.00", " 70.00 10.71"),
            Header + Lines(Places.OrderBy(place => place.X)),
            "1 1 0 0 1\n" + Line(default),
        ];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void A_uniform_grid_gives_the_plain_roses_energy_however_it_is_written(string text)
    {
        Assert.Equal(Energy(), Energy($"wind={Write("site.wrg", text)}"), 1e-6 * Energy());
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Fields_that_touch_are_cut_by_their_columns()
    {
        var wrg = Write("site.wrg", Header + Lines(Places, sectors: "  11000  85  200"));

        Assert.Equal(new SectorWind(1, new(8.5, 2)), Read($"wind={wrg}").Resource.Map.MeanRose.Single(), (a, b) =>
            Math.Abs(a.Around(8) - b.Around(8)) < 1e-12
        );
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_is_named(string text, string cause) =>
        Assert.Contains(cause, Refusal($"wind={Write("site.wrg", text)}"));

    [Fact]
    public void A_site_in_degrees_is_refused_beside_a_grid_in_metres() =>
        Assert.Contains(
            "different coordinate systems",
            Refusal($"wind={Write("site.wrg", Grid())}", $"layout={Write("degrees.csv", "lon,lat\n7.5,55.5\n")}")
        );

    [Fact]
    public void A_turbine_by_an_absent_point_is_named()
    {
        var study = Read($"wind={Write("site.wrg", Header + Lines(Places[1..]))}");

        Assert.Contains("5 of the 6 points", Assert.Single(Warnings));
        Assert.Contains("no data at T1, T2.", Assert.Throws<InputException>(() => Assess(study)).Message);
    }

    [Fact]
    public void A_hub_between_two_files_heights_takes_from_both_and_one_beyond_them_needs_a_shear()
    {
        var low = Write("low.wrg", Header + Lines(Places, height: 35, sectors: "  1 999  60  200"));
        var high = Write("high.wrg", Header + Lines(Places, height: 140, sectors: "  1 999 100  200"));

        var between = Energy($"wind.file=[{high}, {low}]");

        Assert.Equal(Energy("wind={sectors: [{direction: 0, frequency: 1, A: 8, k: 2}]}"), between, 1e-6 * between);
        Assert.Contains("shear: 0.14", Refusal($"wind={high}"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Results_give_back_a_grid_and_scattered_points(bool isGrid)
    {
        Point[] places = isGrid ? Places : [new(0, 0), new(400, 20), new(1100, -30)];
        var lines = places.Select(
            (place, i) => Line(place, sectors: $"  2 400  {70 + 5 * i}  200 600  90  {200 + 9 * i}")
        );
        var study = Read($"wind={Write("site", (isGrid ? Header : "") + string.Concat(lines))}");
        var written = Assess(study);

        ResultFolder.Write(PathOf("out"), written, null);

        Assert.Equal(3, written.Aep.PerTurbineGrossMwh.Distinct().Count());
        Assert.Equal(written.Aep.NetMwh, Assess(Open(PathOf("out/study.json"))).Aep.NetMwh);
        Assert.Equal(written.Aep.NetMwh, Assess(Open(PathOf("out/windio.yaml"))).Aep.NetMwh, 1e-6 * written.Aep.NetMwh);
    }

    [Fact]
    public void The_windIO_grid_of_a_ridge_equals_its_WRG_files()
    {
        var study = Repository.Shared("studies/physics/ficticio-20-park2.yaml");

        var fromWindIo = Assess(
            Open(study, $"wind={Repository.Shared("data/ficticio/ficticio-windio.yaml")}")
        ).Aep.NetMwh;

        Assert.Equal(Assess(Open(study)).Aep.NetMwh, fromWindIo, 1e-6 * fromWindIo);
    }

    [Fact]
    public void A_damaged_grid_gives_a_result_or_a_refusal() =>
        Fuzz(Encoding.UTF8.GetBytes(Grid()), path => Energy($"wind={path}", "wind.interpolation=none"));

    [Fact]
    public void A_damaged_windIO_grid_gives_a_result_or_a_refusal()
    {
        var sample =
            """
            wind_resource:
              x: [1300, -100]
              y: [-100, 600]
              wind_direction: [0, 180]
              sector_probability: {data: [0.4, 0.6], dims: [wind_direction]}
              weibull_a: {data: [[8, 9], [7, 8.5]], dims: [x, y]}
              weibull_k: {data: 2, dims: []}
              turbulence_intensity: {data: [0.1, 0.12], dims: [x]}
            """u8;

        Fuzz(sample.ToArray(), path => Energy($"wind={path}", "wind.interpolation=none", "wake=niayifar"));
    }

    private static string Grid() => Header + Lines(Places);

    private static string Lines(IEnumerable<Point> places, double height = 70, string sectors = Sectors) =>
        string.Concat(places.Select(place => Line(place, height, sectors)));

    private static string Line(Point place, double height = 70, string sectors = Sectors) =>
        $"GridPoint {place.X, 10:0.0}{place.Y, 10:0.0}{12, 8}{height, 5:0.0} 8.00 2.000{0, 15}{sectors}\n";
}
