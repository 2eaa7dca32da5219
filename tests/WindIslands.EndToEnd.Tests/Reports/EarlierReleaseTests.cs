using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using WindIslands.EndToEnd.Tests.Harness;
using WindIslands.Tests;

namespace WindIslands.EndToEnd.Tests.Reports;

/// <summary>
/// Result folders as earlier releases wrote them, some without their pages. Each result.json holds the command that
/// made it.
/// </summary>
public sealed class EarlierReleaseTests : IDisposable
{
    private const string First = "release-1.0.0";
    private const string Second = "release-1.1.0";

    /// <summary>Their migration interval, so that a resumed run migrates again.</summary>
    private const int MoreGenerations = 5;

    private static readonly string Fixtures = Path.Combine(
        Repository.Root,
        "tests/WindIslands.EndToEnd.Tests/Fixtures"
    );

    private static readonly string[] Algorithms = ["memetic", "memetic-front", "ga", "aga", "moga", "spea-es"];

    /// <summary>What a result says of the network, the receptors, the lattice and the yield.</summary>
    private static readonly string[] Features = ["substations", "cables", "noise", "pattern", "landfall", "exceedance"];

    private static readonly string[] Logs = ["history.csv", "migrations.csv"];

    private readonly Sandbox _sandbox = new();

    public static TheoryData<string> Runs =>
        [
            .. Algorithms.Concat(["sweep/scale-1", "sweep/scale-0.8"]).Select(run => $"{First}/{run}"),
            .. Algorithms
                .Concat(["cables", "noise", "lattice", "large", "scales/scale-0.8"])
                .Select(run => $"{Second}/{run}"),
            "release-2.0.0/parts",
            "release-2.0.0/permits",
            "release-2.0.0/revision",
        ];

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [MemberData(nameof(Runs))]
    public async Task A_run_is_reported_with_its_best_layout_and_history(string run)
    {
        Copy(run);

        (await _sandbox.Run("report", run)).Exited(0);

        var page = _sandbox.Read($"{run}/report.html");
        Assert.DoesNotContain("Page made by WindIslands 1.", page);
        AssertShows(run, page);
        Assert.All(
            FilesOf(run).Where(file => Path.GetFileName(file) is not ("report.html" or "checkpoint.digests")),
            AssertUnchanged
        );
    }

    [Fact]
    public async Task A_sweep_is_reported_with_every_scale_and_the_first_in_full()
    {
        _sandbox.CopyFixture($"{First}/sweep", "sweep");

        (await _sandbox.Run("report", "sweep")).Exited(0);

        var page = _sandbox.Read("sweep/report.html");
        Assert.DoesNotContain("Page made by WindIslands 1.0.0", page);
        Assert.Matches("./scale-1/report.html.*423,166", page);
        Assert.Matches("./scale-0.8/report.html.*392,490", page);
        Assert.Matches(">0.1<.*refused", page);
        Assert.Contains("Scenario 3: Its turbines did not fit.", page);
        AssertShows($"{First}/sweep/scale-1", page);
    }

    /// <summary>The study states the setback that it had by default, so that it is the same study.</summary>
    [Theory(Explicit = true), Trait("Kind", "Slow")]
    [InlineData("scales", "--scale 1,0.8,0.1", "scale-1 scale-0.8")]
    [InlineData(
        "keys",
        "--vary turbines=[4,200] --vary wake=[jensen,gaussian]",
        "turbines-4_wake-jensen turbines-4_wake-gaussian"
    )]
    public async Task A_sweep_is_reported_and_searched_further_in_every_scenario(
        string name,
        string options,
        string scenarios
    )
    {
        var sweep = $"{Second}/{name}";
        Copy(sweep);
        _sandbox.Write("study.yaml", Released($"{Second}/study.yaml"));

        (await _sandbox.Run("report", sweep)).Exited(0);
        var page = _sandbox.Read($"{sweep}/report.html");
        var line = $"sweep study.yaml --set site.boundary.setback=0 {options} --generations 11 --out {sweep} --resume";
        var resumed = await _sandbox.Run(Arguments.Of(line));

        resumed.Exited(0);
        Assert.Matches("did not fit|could be fitted", page);
        Assert.All(Arguments.Of(scenarios), scenario =>
        {
            var run = $"{sweep}/{scenario}";
            Assert.Matches($"./{scenario}/report.html.*{Figure(ReleasedResult(run), "aep_mwh"):N0}", page);
            AssertWentOn(run);
        });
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
        Assert.All(FeaturesOf(ReleasedResult(run)), key =>
            AssertHolds(ReleasedResult(run).GetProperty(key), resumed.GetProperty(key))
        );

        // The first two columns are a layout's x and y, a front's id and turbines, and a cable's ends. Energies are
        // worked out anew, and their last digits depend on the processor.
        Assert.All(tables, file => Assert.Equal(FirstTwoColumns(Released(file)), FirstTwoColumns(_sandbox.Read(file))));
    }

    [Theory(Explicit = true), Trait("Kind", "Slow")]
    [MemberData(nameof(Runs))]
    public async Task A_run_is_searched_further_and_loses_nothing(string run)
    {
        Copy(run);
        var reached = ReleasedResult(run).GetProperty("generations").GetInt32();

        (await _sandbox.Run("resume", run, "--generations", $"{reached + MoreGenerations}")).Exited(0);

        AssertWentOn(run);
    }

    /// <summary>Today's defaults would search this study by regions, on one island.</summary>
    [Fact(Explicit = true), Trait("Kind", "Slow")]
    public async Task The_command_that_began_a_large_farms_run_continues_it_with_its_own_settings()
    {
        _sandbox.CopyFixture($"{First}/large", "large");

        var resumed = await _sandbox.Run(
            "run iea37-64 --set layout= --set turbines=150 --generations 2 --out large --resume".Split(' ')
        );

        resumed.Exited(0);
        Assert.Equal(2 * 8, Rows(_sandbox.Read("large/history.csv")).Length);
    }

    [Fact]
    public async Task A_damaged_folder_is_refused_by_the_files_name_and_keeps_its_page()
    {
        const string Run = $"{First}/memetic";
        Copy(Run);
        _sandbox.Write($"{Run}/history.csv", "generation\nlater\n");

        Assert.Contains("history.csv", (await _sandbox.Run("report", Run)).Exited(2).Errors);
        AssertUnchanged($"{Run}/report.html");
    }

    /// <summary>The page has the run's energy, turbines, front, receptors, cables, lattice and generations.</summary>
    private static void AssertShows(string run, string page)
    {
        var result = ReleasedResult(run);
        Assert.Contains($"{result.GetProperty("written_by")} ran ", page);
        Assert.Contains($"<strong>{NetMwh(result) * (1 - UnappliedLosses(result)):N0} <small>MWh", page);

        var turbines = result.GetProperty("per_turbine").EnumerateArray();
        Assert.Equal(
            turbines.Select(turbine => $"x {Figure(turbine, "x"):0}, y {Figure(turbine, "y"):0}"),
            Captures(page, "<title>T[^<]*, (x [^<]*)</title>")
        );

        var members = FilesOf(run).Count(file => Path.GetFileName(Path.GetDirectoryName(file)) == "pareto");
        Assert.Equal(members, Regex.Count(page, "<option>Layout "));

        Assert.All(Items(result, "noise"), receptor =>
            Assert.Contains($"<title>{receptor.GetProperty("name")}: {Figure(receptor, "level_dba"):0.0} dB(A)", page)
        );
        Assert.Equal(
            Items(result, "cables").Length,
            Captures(page, "<path class=\"cable[^>]* d=\"([^\"]*)").Sum(path => path.Count('M'))
        );
        if (result.TryGetProperty("pattern", out var lattice))
            Assert.All(Items(lattice, "pitches_m"), pitch => Assert.Contains($"every {pitch.GetDouble():0.0} m", page));

        // Each island has a line in the chart of convergence, once it has a feasible layout, and in that of diversity.
        var islands = Rows(Released($"{run}/history.csv")).Select(row => row.Split(',')).ToLookup(row => row[1]);
        var lines = Captures(page, "<polyline points=\"([^\"]*)\"[^>]*stroke-width:1.5");
        Assert.Equal(
            islands.Select(rows => rows.Count(row => row[3] != "")).Concat(islands.Select(rows => rows.Count())),
            lines.Select(points => points.Split(' ').Length)
        );
    }

    /// <summary>Release 1.1.0 stored no net energy, so its page takes the study's losses off.</summary>
    private static double UnappliedLosses(JsonElement result) =>
        !result.TryGetProperty("net_aep_mwh", out _)
        && result.GetProperty("assumptions").TryGetProperty("cost.losses", out var share)
            ? double.Parse(share.GetString(), CultureInfo.InvariantCulture)
            : 0;

    /// <summary>The first objective, turned so that more is better.</summary>
    private static double Merit(string run, JsonElement result) =>
        run switch
        {
            $"{First}/ga" => 1 / Figure(result, "cost_per_kw"),
            $"{Second}/cables" => 1 / Figure(result, "lcoe"),
            _ => NetMwh(result),
        };

    private static double NetMwh(JsonElement result) =>
        Figure(result, result.TryGetProperty("net_aep_mwh", out _) ? "net_aep_mwh" : "aep_mwh");

    /// <summary>Every value is still there, and numbers are the same but for rounding. Keys may have been added.</summary>
    private static void AssertHolds(JsonElement stored, JsonElement now)
    {
        switch (stored.ValueKind)
        {
            case JsonValueKind.Object:
                Assert.All(stored.EnumerateObject(), key => AssertHolds(key.Value, now.GetProperty(key.Name)));
                break;
            case JsonValueKind.Array:
                Assert.Equal(stored.GetArrayLength(), now.GetArrayLength());
                Assert.All(stored.EnumerateArray(), (item, index) => AssertHolds(item, now[index]));
                break;
            case JsonValueKind.Number:
                Assert.Equal(stored.GetDouble(), now.GetDouble(), 1e-6);
                break;
            default:
                Assert.Equal(stored.ToString(), now.ToString());
                break;
        }
    }

    private static IEnumerable<string> FeaturesOf(JsonElement result) =>
        Features.Where(key => result.TryGetProperty(key, out _));

    private static JsonElement[] Items(JsonElement json, string key) =>
        json.TryGetProperty(key, out var items) ? [.. items.EnumerateArray()] : [];

    private static int IslandsOf(string run) =>
        Rows(Released($"{run}/history.csv")).Count(row => row.StartsWith("1,", StringComparison.Ordinal));

    private static double Figure(JsonElement json, string key) => json.GetProperty(key).GetDouble();

    private static IEnumerable<string> Captures(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);

    private static string[] Rows(string csv) => csv.Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..];

    private static IEnumerable<string[]> FirstTwoColumns(string csv) => Rows(csv).Select(row => row.Split(',')[..2]);

    private static string Released(string file) => File.ReadAllText(Path.Combine(Fixtures, file));

    private static JsonElement ReleasedResult(string run) => JsonElement.Parse(Released($"{run}/result.json"));

    /// <summary>Paths from the fixtures' folder, which hold in the sandbox too.</summary>
    private static IEnumerable<string> FilesOf(string folder) =>
        Directory
            .GetFiles(Path.Combine(Fixtures, folder), "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Fixtures, file));

    private void Copy(string folder) => _sandbox.CopyFixture(folder, folder);

    /// <summary>It has <see cref="MoreGenerations"/> after its own, every feature that it had, and no worse a best.</summary>
    private void AssertWentOn(string run)
    {
        var (before, after) = (ReleasedResult(run), JsonElement.Parse(_sandbox.Read($"{run}/result.json")));
        var islands = IslandsOf(run);
        int RowsAdded(string log) => Rows(_sandbox.Read($"{run}/{log}")).Length - Rows(Released($"{run}/{log}")).Length;

        Assert.True(after.GetProperty("feasible").GetBoolean());
        Assert.InRange(Merit(run, after) / Merit(run, before), 1 - 1e-9, double.MaxValue);
        Assert.Equal(FeaturesOf(before), FeaturesOf(after));
        Assert.All(Logs, log => Assert.StartsWith(Released($"{run}/{log}"), _sandbox.Read($"{run}/{log}")));
        Assert.Equal(MoreGenerations * islands, RowsAdded("history.csv"));
        Assert.Equal(islands > 1 ? islands : 0, RowsAdded("migrations.csv"));
        if (FilesOf(run).Any(file => Path.GetFileName(file) == "pareto.csv"))
            Assert.Superset(CountsIn(Released($"{run}/pareto.csv")), CountsIn(_sandbox.Read($"{run}/pareto.csv")));

        static HashSet<string> CountsIn(string front) => [.. FirstTwoColumns(front).Select(row => row[1])];
    }

    private void AssertUnchanged(string file) =>
        Assert.Equal(File.ReadAllBytes(Path.Combine(Fixtures, file)), File.ReadAllBytes(_sandbox.PathOf(file)));
}
