using System.Text.Json;
using System.Text.RegularExpressions;
using WindIslands.EndToEnd.Tests.Harness;
using WindIslands.Tests;

namespace WindIslands.EndToEnd.Tests.Reports;

/// <summary>Result folders as release 1.0.0 wrote them. Each result.json holds the command that made it.</summary>
public sealed class EarlierReleaseTests : IDisposable
{
    /// <summary>Every one of these runs has so many.</summary>
    private const int Islands = 2;

    /// <summary>Their migration interval, so that a resumed run migrates again.</summary>
    private const int MoreGenerations = 5;

    private static readonly string Release = Path.Combine(
        Repository.Root,
        "tests/WindIslands.EndToEnd.Tests/Fixtures/release-1.0.0"
    );

    private static readonly string[] Logs = ["history.csv", "migrations.csv"];

    private readonly Sandbox _sandbox = new();

    public static TheoryData<string> Runs =>
        ["memetic", "memetic-front", "ga", "aga", "moga", "spea-es", "sweep/scale-1", "sweep/scale-0.8"];

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [MemberData(nameof(Runs))]
    public async Task A_run_is_reported_with_its_best_layout_and_history(string run)
    {
        Copy(run);

        (await _sandbox.Run("report", run)).Exited(0);

        var page = _sandbox.Read($"{run}/report.html");
        Assert.DoesNotContain("Page made by WindIslands 1.0.0", page);
        AssertShows(run, page);
        Assert.All(
            FilesOf(run).Where(file => !file.EndsWith("report.html", StringComparison.Ordinal)),
            AssertUnchanged
        );
    }

    [Fact]
    public async Task A_sweep_is_reported_with_every_scale_and_the_first_in_full()
    {
        Copy("sweep");

        (await _sandbox.Run("report", "sweep")).Exited(0);

        var page = _sandbox.Read("sweep/report.html");
        Assert.DoesNotContain("Page made by WindIslands 1.0.0", page);
        Assert.Matches("./scale-1/report.html.*423,166", page);
        Assert.Matches("./scale-0.8/report.html.*392,490", page);
        Assert.Matches(">0.1<.*refused", page);
        Assert.Contains("Scenario 3: Its turbines did not fit.", page);
        AssertShows("sweep/scale-1", page);
    }

    [Theory(Explicit = true), Trait("Kind", "Slow")]
    [MemberData(nameof(Runs))]
    public async Task A_checkpoint_alone_gives_back_the_layouts_and_the_history(string run)
    {
        Copy(run);
        var tables = FilesOf(run).Where(file => Path.GetExtension(file) == ".csv").ToList();
        foreach (var file in tables.Append($"{run}/result.json"))
            File.Delete(_sandbox.PathOf(file));

        var resumed = (await _sandbox.Run("resume", run, "--json")).Json();

        Assert.Equal(1, Figure(resumed, "aep_mwh") / Figure(ReleasedResult(run), "aep_mwh"), 1e-6);
        Assert.All(Logs, log => AssertUnchanged($"{run}/{log}"));

        // The first two columns are a layout's x and y, and a front's id and turbines. Energies are worked out anew,
        // and their last digits depend on the processor.
        Assert.All(tables, file => Assert.Equal(FirstTwoColumns(Released(file)), FirstTwoColumns(_sandbox.Read(file))));
    }

    [Theory(Explicit = true), Trait("Kind", "Slow")]
    [MemberData(nameof(Runs))]
    public async Task A_run_is_searched_further_and_loses_nothing(string run)
    {
        Copy(run);
        var before = ReleasedResult(run);
        var reached = before.GetProperty("generations").GetInt32();

        var after = (
            await _sandbox.Run("resume", run, "--generations", $"{reached + MoreGenerations}", "--json")
        ).Json();

        Assert.True(after.GetProperty("feasible").GetBoolean());
        Assert.InRange(Merit(run, after) / Merit(run, before), 1 - 1e-9, double.MaxValue);
        Assert.All(Logs, log => Assert.StartsWith(Released($"{run}/{log}"), _sandbox.Read($"{run}/{log}")));
        Assert.Equal((reached + MoreGenerations) * Islands, Rows(_sandbox.Read($"{run}/history.csv")).Length);
        Assert.Equal(
            Rows(Released($"{run}/migrations.csv")).Length + Islands,
            Rows(_sandbox.Read($"{run}/migrations.csv")).Length
        );
    }

    /// <summary>Today's defaults would search this study by regions, on one island.</summary>
    [Fact]
    public async Task The_command_that_began_a_large_farms_run_continues_it_with_its_own_settings()
    {
        Copy("large");

        var resumed = await _sandbox.Run(
            "run iea37-64 --set layout= --set turbines=150 --generations 2 --out large --resume".Split(' ')
        );

        resumed.Exited(0);
        Assert.Equal(2 * 8, Rows(_sandbox.Read("large/history.csv")).Length);
    }

    [Fact]
    public async Task A_damaged_folder_is_refused_by_the_files_name_and_keeps_its_page()
    {
        Copy("memetic");
        _sandbox.Write("memetic/history.csv", "generation\nlater\n");

        Assert.Contains("history.csv", (await _sandbox.Run("report", "memetic")).Exited(2).Errors);
        AssertUnchanged("memetic/report.html");
    }

    /// <summary>The page has the run's energy, every turbine and member of the front, and every generation.</summary>
    private static void AssertShows(string run, string page)
    {
        var result = ReleasedResult(run);
        Assert.Contains("WindIslands 1.0.0 ran ", page);
        Assert.Contains($"<strong>{Figure(result, "aep_mwh"):N0} <small>MWh", page);

        var turbines = result.GetProperty("per_turbine").EnumerateArray();
        Assert.Equal(
            turbines.Select(turbine => $"x {Figure(turbine, "x"):0}, y {Figure(turbine, "y"):0}"),
            Captures(page, "<title>T[^<]*, (x [^<]*)</title>")
        );

        var members = FilesOf(run).Count(file => Path.GetFileName(Path.GetDirectoryName(file)) == "pareto");
        Assert.Equal(members, Regex.Count(page, "<option>Layout "));

        // Each island has a line in the chart of convergence, and another in that of diversity.
        var lines = Captures(page, "<polyline points=\"([^\"]*)\"[^>]*stroke-width:1.5");
        Assert.Equal(
            Enumerable.Repeat(result.GetProperty("generations").GetInt32(), 2 * Islands),
            lines.Select(points => points.Split(' ').Length)
        );
    }

    /// <summary>The first objective, turned so that more is better.</summary>
    private static double Merit(string run, JsonElement result) =>
        run == "ga" ? 1 / Figure(result, "cost_per_kw") : Figure(result, "aep_mwh");

    private static double Figure(JsonElement json, string key) => json.GetProperty(key).GetDouble();

    private static IEnumerable<string> Captures(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);

    private static string[] Rows(string csv) => csv.Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..];

    private static IEnumerable<string[]> FirstTwoColumns(string csv) => Rows(csv).Select(row => row.Split(',')[..2]);

    private static string Released(string file) => File.ReadAllText(Path.Combine(Release, file));

    private static JsonElement ReleasedResult(string run) => JsonElement.Parse(Released($"{run}/result.json"));

    /// <summary>Paths from the release's folder, which hold in the sandbox too.</summary>
    private static IEnumerable<string> FilesOf(string folder) =>
        Directory
            .GetFiles(Path.Combine(Release, folder), "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Release, file));

    private void Copy(string folder)
    {
        foreach (var file in FilesOf(folder))
        {
            var copy = _sandbox.PathOf(file);
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(Path.Combine(Release, file), copy);
        }
    }

    private void AssertUnchanged(string file) =>
        Assert.Equal(File.ReadAllBytes(Path.Combine(Release, file)), File.ReadAllBytes(_sandbox.PathOf(file)));
}
