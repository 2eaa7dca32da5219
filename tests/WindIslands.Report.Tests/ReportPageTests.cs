using System.Text.RegularExpressions;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Wind;
using WindIslands.Formats.Results;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Report.Tests;

public sealed class ReportPageTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("windislands-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void The_page_stays_under_5_MB_with_1000_turbines_256_islands_and_a_front_of_100()
    {
        var random = new Random(1);
        var study = StudyOf(from: 270, radius: 30_000) with
        {
            Layout = new(Farms.Scatter(random, 1000, 20_000)),
            Objectives = [Objective.Energy, Objective.Cable],
            Search = SearchSettings.Default with { Islands = 256 },
        };
        var rows = Enumerable
            .Range(0, 64 * 256)
            .Select(i => (Generation: 50 * (i / 256 + 1), Island: i % 256))
            .ToArray();
        ProgressFiles.Write(
            folder,
            rows.Select(row => new HistoryRow(
                row.Generation,
                row.Island,
                1,
                1,
                random.NextDouble(),
                random.NextDouble()
            )),
            rows.Select(row => new MigrationRow(row.Generation, (row.Island + 1) % 256, row.Island, 4, 2, true))
        );

        var page = Write(study, [.. Enumerable.Range(0, 100).Select(_ => Farms.Scatter(random, 1000, 20_000))]);
        Assert.Contains("Layout 100: 1,000 turbines", page);
        Assert.InRange(new FileInfo(Path.Combine(folder, ResultFiles.Report.Name)).Length, 0, 5_000_000);
    }

    [Fact]
    public void A_front_too_large_for_the_page_is_thinned_and_keeps_its_ends()
    {
        FrontMember[] front =
        [
            .. Enumerable.Range(1, 500).Select(id => new FrontMember(id, 0, null, 0, new Point[1000], [])),
        ];
        int[] kept = [.. FrontChart.Thinned(front).Select(member => member.Id)];
        Assert.Equal((150, 1, 500), (kept.Distinct().Count(), kept[0], kept[^1]));
    }

    [Fact]
    public void A_wind_from_the_south_west_casts_its_wake_to_the_north_east()
    {
        var page = Write(StudyOf(from: 225, radius: 1000), Farms.At((0, 0)));
        var bitmap = Convert.FromBase64String(Regex.Match(page, "image/bmp;base64,([^\"]+)").Groups[1].Value);
        var (start, width, height) = (
            BitConverter.ToInt32(bitmap, 10),
            BitConverter.ToInt32(bitmap, 18),
            BitConverter.ToInt32(bitmap, 22)
        );

        // A bitmap of positive height begins with its bottom row.
        bool IsWaked(double east, double north) =>
            bitmap[start + (int)(north * height) * width + (int)(east * width)] > 0;
        Assert.Equal(
            [true, false, false, false],
            [IsWaked(0.7, 0.7), IsWaked(0.3, 0.7), IsWaked(0.7, 0.3), IsWaked(0.3, 0.3)]
        );
    }

    [Theory]
    [InlineData(12)]
    [InlineData(48)]
    [InlineData(360)]
    public void An_even_wind_gives_an_even_rose_that_keeps_all_the_energy(int directions)
    {
        var wind = WindTable.Of(
            Enumerable.Range(0, directions).Select(d => (360.0 * d / directions, 9.0, 1.0 / directions))
        );
        var yield = new EnergyModel(Farms.Tabulated, wind, ModelConfig.Of("jensen"), []).Aep(
            Farms.At((0, 0), (400, 100))
        );
        var sectors = new SectorRose(wind, yield).Sectors;
        Assert.All(sectors, sector => Assert.Equal(1.0 / Math.Min(36, directions), sector.Share, 1e-12));
        Assert.Equal(yield.NetMwh, sectors.Sum(sector => sector.NetMwh), 1e-6);
    }

    private static Study StudyOf(double from, double radius) =>
        new()
        {
            Name = "Test",
            Site = new([Shape.Circle(Farms.Utm, radius)], 0, [], 1, null, []),
            Turbine = Farms.Tabulated,
            Wind = WindTable.Of([(from, 9, 1)]),
            Wake = ModelConfig.Of("jensen"),
        };

    private string Write(Study study, params Point[][] layouts)
    {
        var run = new RunSummary(1, 3200, 1, 1, "generations", "windislands run study.yaml", []);
        ResultFolder.Write(
            folder,
            study,
            Array.ConvertAll(layouts, layout => new Individual(layout, default, [])),
            run
        );
        return File.ReadAllText(ReportPage.Write(folder));
    }
}
