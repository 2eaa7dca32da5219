using WindIslands.Cluster.Checkpoints;
using WindIslands.Engine.Results;
using WindIslands.Engine.Runs;
using WindIslands.Engine.Studies;
using WindIslands.Farm;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Tests;

public sealed class IslandScheduleTests : IDisposable
{
    private static readonly string[] Quick =
    [
        "search.algorithm=ga",
        "search.ga.population=10",
        "search.migration.interval=4",
    ];

    private readonly string _root = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(_root, recursive: true);

    [Theory]
    [InlineData(null, null, 3, "8")]
    [InlineData(null, null, 10, "10")]
    [InlineData(null, 2, 10, "8")]
    [InlineData("search.islands=8", null, 10, "8")]
    public async Task Only_an_open_count_under_a_time_alone_follows_the_cores(
        string? stated,
        int? generations,
        int threads,
        string islands
    )
    {
        var study = WindStudy.Load("mosetti-a", stated is null ? Quick : [.. Quick, stated]);
        using var enough = new CancellationTokenSource();
        var progress = new DirectProgress(now =>
        {
            if (now.Generation > 0)
                enough.Cancel();
        });
        var options = new RunOptions
        {
            Time = TimeSpan.FromHours(1),
            Generations = generations,
            Threads = threads,
        };

        var result = await study.OptimiseAsync(options, progress, enough.Token);

        Assert.Equal(islands, result.Islands);
    }

    [Fact]
    public void A_farm_that_is_searched_by_regions_keeps_one_island()
    {
        var search = LoadedStudy.Read("iea37-64", ["search.memetic.regions=2"], warn: _ => { }).Study.Search;

        Assert.Equal((1, false), (search.Islands, search.MayFollowCores));
    }

    [Fact]
    public async Task Islands_that_a_resumption_added_stay_in_the_run_its_command_and_its_stored_study()
    {
        var loaded = LoadedStudy.Read("mosetti-a", [.. Quick, "search.islands=2,3@4"], warn: _ => { });
        await Run(RunSession.Create(loaded.Study, seed: 1, Until(6), PathOf("run"), loaded.CommandLine("run")));
        await Resume(generations: 8, islands: "6");

        var outcome = await Resume(generations: 20, islands: null);

        Assert.EndsWith("interval=4 --islands 2,3@4,6@6 --seed 1 --generations 20", outcome.Summary.Command);
        var stored = LoadedStudy.Read(PathOf("run/study.json"), [], warn: _ => { }).Study;
        await Run(RunSession.Create(stored, seed: 1, Until(20), PathOf("again")));
        Assert.All(["layout.csv", "history.csv", "migrations.csv"], file =>
            Assert.Equal(File.ReadAllText(PathOf($"run/{file}")), File.ReadAllText(PathOf($"again/{file}")))
        );
        using (var saved = SavedRun.Open(PathOf("run"), warn: _ => { }))
        {
            saved.RefuseUnlessOf(loaded.Study, seed: 1);
            saved.RefuseUnlessOf(stored, seed: 1);
        }
        var fewer = await Assert.ThrowsAsync<InputException>(() => Resume(generations: 30, islands: "5"));
        Assert.Contains("has 6 islands, and a ring only grows", fewer.Message);
        var otherPast = await Assert.ThrowsAsync<InputException>(() => Resume(generations: 30, islands: "2,9@25"));
        Assert.Contains("with --islands 2,3@4,6@6, and 2,9@25 would change that", otherPast.Message);
    }

    private static RunLimits Until(int generations) => RunLimits.Of(generations, time: null);

    private static Task<RunOutcome> Run(RunSession session) =>
        session.Run(new(Threads: 1), new(), TestContext.Current.CancellationToken);

    private async Task<RunOutcome> Resume(int generations, string? islands)
    {
        using var saved = SavedRun.Open(PathOf("run"), warn: _ => { });
        return await Run(
            RunSession.Resume(
                saved,
                Until(generations),
                islands: islands is null ? null : IslandSchedule.Parse(islands)
            )
        );
    }

    private string PathOf(string name) => Path.Combine(_root, name);
}
