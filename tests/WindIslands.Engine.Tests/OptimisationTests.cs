using System.Globalization;
using System.Net;
using System.Net.Sockets;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Engine.Runs;

namespace WindIslands.Engine.Tests;

public sealed class OptimisationTests : IDisposable
{
    private static readonly TimeSpan UntilStopped = TimeSpan.FromHours(1);

    private readonly WindStudy _study = Small();
    private readonly Scratch _scratch = new();

    public static TheoryData<string> BadOptionCauses => [.. BadOptions.Keys];

    private static CancellationToken TestStopped => TestContext.Current.CancellationToken;

    private static Dictionary<string, RunOptions> BadOptions =>
        new()
        {
            ["Generations must be"] = new() { Generations = -1 },
            ["Time must be"] = new() { Time = TimeSpan.Zero },
            ["Threads must be"] = new() { Threads = -1 },
            ["is not a folder"] = new() { ResultFolder = "" },
            ["Listen must be"] = new() { SeedNode = new() { Listen = "7000" } },
            ["MinNodes must be"] = new()
            {
                SeedNode = new() { Listen = "127.0.0.1:0", MinNodes = 0 },
            },
            ["absent.pfx"] = new()
            {
                SeedNode = new() { Listen = "127.0.0.1:0", CertificateFile = "absent.pfx" },
            },
            ["absent.conf"] = new()
            {
                SeedNode = new() { Listen = "127.0.0.1:0", HoconFile = "absent.conf" },
            },
            ["names no machine"] = new()
            {
                SeedNode = new() { Listen = "127.0.0.1:0", Advertise = "0.0.0.0" },
            },
        };

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task The_best_layout_beats_the_studys_own_and_evaluates_to_its_reported_energy()
    {
        List<RunProgress> reports = [];

        var result = await _study.OptimiseAsync(
            new() { Generations = 3 },
            new DirectProgress(reports.Add),
            TestStopped
        );

        Assert.True(result.Best.AepMwh > _study.Evaluate().AepMwh);
        Assert.Equal(result.Best.AepMwh, _study.Evaluate(result.Best.Layout).AepMwh);
        Assert.Equal((3, StopReason.Generations), (result.Generations, result.StopReason));
        Assert.Same(result.Best, Assert.Single(result.Front));
        var last = reports[^1];
        Assert.Equal((3, 1, 1, null), (last.Generation, last.FractionDone, last.Nodes, last.SeedNodeAddress));
        Assert.Equal(result.Best.AepMwh, last.BestAepMwh!.Value, 1e-6);
    }

    [Fact]
    public async Task Runs_side_by_side_depend_on_the_seed_and_not_on_threads_or_a_result_folder()
    {
        var bare = Optimise(new() { Generations = 3, Threads = 1 });
        var kept = Optimise(
            new()
            {
                Generations = 3,
                Threads = 3,
                ResultFolder = _scratch.Folder,
            }
        );
        var other = Optimise(new() { Generations = 3, Seed = 2 });

        var turbines = (await bare).Best.Layout.Turbines;
        Assert.Equal(turbines, (await kept).Best.Layout.Turbines);
        Assert.NotEqual(turbines, (await other).Best.Layout.Turbines);
        Assert.Equal(turbines, WrittenTurbines("layout.csv"));
        Assert.Contains("--set search.memetic.offspring=1 --seed 1 --generations 3", _scratch.Read("result.json"));
    }

    [Fact]
    public async Task Mogas_last_generation_ends_a_run_between_migrations_and_its_resumption()
    {
        var study = WindStudy.Load(
            "gokceada",
            "search.algorithm=moga",
            "search.moga.max_generations=7",
            "search.islands=2"
        );

        var result = await study.OptimiseAsync(
            new() { Generations = 60, ResultFolder = _scratch.Folder },
            null,
            TestStopped
        );
        using var saved = SavedRun.Open(_scratch.Folder, warn: Assert.Fail);
        var resumed = await RunSession
            .Resume(saved, RunLimits.Of(generations: null, UntilStopped))
            .Run(new HostSettings(1), new RunObserver(), TestStopped);

        Assert.Equal((7, StopReason.Generations), (result.Generations, result.StopReason));
        Assert.Equal(7, resumed.History.Max(row => row.Generation));
        Assert.Contains("max_generations ends every run by generation 7", _scratch.Read("result.json"));
    }

    [Fact]
    public async Task Two_objectives_give_the_front_that_is_written()
    {
        var study = Small("objectives=[energy, cable]");

        var result = await study.OptimiseAsync(
            new() { Generations = 4, ResultFolder = _scratch.Folder },
            null,
            TestStopped
        );

        Assert.True(result.Front.Count > 1);
        Assert.Equal(result.Front.Max(member => member.AepMwh), result.Best.AepMwh);
        Assert.All(result.Front, (member, i) =>
            Assert.Equal(member.Layout.Turbines, WrittenTurbines($"pareto/{i + 1}.csv"))
        );
    }

    [Fact]
    public async Task Cancelling_gives_the_best_so_far_which_a_run_of_as_many_generations_repeats()
    {
        using var cancellation = new CancellationTokenSource();
        var progress = new DirectProgress(now =>
        {
            if (now.Generation > 0)
                cancellation.Cancel();
        });

        var cancelled = await _study.OptimiseAsync(new() { Time = UntilStopped }, progress, cancellation.Token);
        var repeated = await Optimise(new() { Generations = cancelled.Generations });

        Assert.Equal(StopReason.Cancellation, cancelled.StopReason);
        Assert.Equal(repeated.Best.Layout.Turbines, cancelled.Best.Layout.Turbines);
    }

    [Fact]
    public async Task Cancelling_before_the_search_gives_the_studys_own_layout_and_without_one_cancels_the_task()
    {
        var cancelled = new CancellationToken(canceled: true);
        var waitsForever = new RunOptions
        {
            SeedNode = new() { Listen = "127.0.0.1:0", MinNodes = 2 },
        };

        var withLayout = await _study.OptimiseAsync(waitsForever, null, cancelled);
        var withoutLayout = Small("layout=null", "turbines=16").OptimiseAsync(waitsForever, null, cancelled);

        Assert.Equal((0, StopReason.Cancellation), (withLayout.Generations, withLayout.StopReason));
        Assert.Equal(_study.Evaluate().AepMwh, withLayout.Best.AepMwh, tolerance: 1);
        var fault = await Assert.ThrowsAsync<OperationCanceledException>(() => withoutLayout);
        Assert.Equal(cancelled, fault.CancellationToken);
    }

    [Fact]
    public async Task A_receiver_that_throws_stops_the_run_and_frees_its_folder()
    {
        var options = new RunOptions { Time = UntilStopped, ResultFolder = _scratch.Folder };
        var progress = new DirectProgress(_ => throw new FormatException());

        await Assert.ThrowsAsync<FormatException>(() => _study.OptimiseAsync(options, progress, TestStopped));

        using var saved = SavedRun.Open(_scratch.Folder, warn: Assert.Fail);
        Assert.Equal(_study.Name, saved.Checkpoint.Study.Name);
    }

    [Fact]
    public async Task A_search_that_finds_no_feasible_layout_says_so()
    {
        // Sixty turbines only just fit, and this algorithm starts from random positions.
        var study = WindStudy.Load("iea37-16", "turbines=60", "search={algorithm: spea-es, islands: 1}");

        var run = study.OptimiseAsync(new() { Generations = 1 }, null, TestStopped);

        Assert.Matches(
            @"^No feasible layout .* The nearest fails on .*spacing.* m from T\d+, and must keep 260 m",
            (await Assert.ThrowsAsync<InvalidOperationException>(() => run)).Message
        );
    }

    [Theory]
    [MemberData(nameof(BadOptionCauses))]
    public async Task A_bad_option_is_invalid_input(string cause) =>
        Assert.Contains(cause, await Refusal(Optimise(BadOptions[cause])));

    [Fact]
    public async Task Turbines_that_do_not_fit_or_a_port_in_use_are_refused_before_a_folder_is_made()
    {
        using var occupant = new TcpListener(IPAddress.Loopback, port: 0);
        occupant.Start();
        var options = new RunOptions
        {
            ResultFolder = _scratch.PathOf("run"),
            SeedNode = new() { Listen = $"{occupant.LocalEndpoint}" },
        };

        Assert.Contains("fitted", await Refusal(Small("turbines=900").OptimiseAsync(options, null, TestStopped)));
        Assert.Contains("Cannot listen", await Refusal(Optimise(options)));
        Assert.Empty(Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Fact]
    public async Task A_users_file_is_never_overwritten()
    {
        _scratch.Write("layout.csv", "mine");

        Assert.Contains("layout.csv", await Refusal(Optimise(new() { ResultFolder = _scratch.Folder })));
        Assert.Equal("mine", _scratch.Read("layout.csv"));
    }

    private static WindStudy Small(params string[] overrides) =>
        WindStudy.Load("iea37-16", [.. overrides, "search.islands=2", "search.memetic.offspring=1"]);

    private static async Task<string> Refusal(Task run) =>
        (await Assert.ThrowsAsync<InvalidInputException>(() => run)).Message;

    private Task<OptimisationResult> Optimise(RunOptions options) => _study.OptimiseAsync(options, null, TestStopped);

    private IEnumerable<TurbinePosition> WrittenTurbines(string file)
    {
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        var rows = File.ReadLines(_scratch.PathOf(file)).Skip(1).Select(line => line.Split(','));
        return rows.Select(cells => new TurbinePosition(Number(cells[0]), Number(cells[1])));
    }
}
