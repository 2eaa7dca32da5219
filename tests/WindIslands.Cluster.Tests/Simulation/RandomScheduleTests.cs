using System.Text.RegularExpressions;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Studies;
using WindIslands.Search.Studies;
using Xunit.Sdk;

namespace WindIslands.Cluster.Tests.Simulation;

/// <summary>
/// The real actors on one thread and virtual time. To replay one schedule and see its log, set WINDISLANDS_SCHEDULE to
/// its number; FIRST-LAST runs a range.
/// </summary>
public sealed class RandomScheduleTests
{
    private const string UsualSchedules = "1-300";
    private const int Generations = 30;

    /// <summary>Only the default algorithm's jobs travel, and they take far longer than the others'.</summary>
    private const int OneInWithRemoteJobs = 19;

    /// <summary>In virtual time. A run that takes longer has hung.</summary>
    private static readonly TimeSpan LongestRun = TimeSpan.FromMinutes(20);

    private static readonly PreparedStudy[] Studies =
    [
        SmallStudy.Tiny(islands: 5, MigrationDirection.Both, interval: 2),
        SmallStudy.Tiny(islands: 4, MigrationDirection.Forward, interval: 5),
        SmallStudy.Tiny(islands: 2, MigrationDirection.Forward, interval: 1),
        SmallStudy.Tiny(islands: 1, MigrationDirection.Both, interval: 3).GrowingAs("1,2@4,3@5,5@18"),
        SmallStudy.Tiny(islands: 2, MigrationDirection.Forward, interval: 4).FollowingCores(),
    ];

    private static readonly PlainLoop[] Expected = [.. Studies.Select(study => new PlainLoop(study, Generations))];

    private static readonly (PreparedStudy Study, PlainLoop Expected)[] WithRemoteJobs =
    [
        .. new[]
        {
            SmallStudy.WithPortableJobs(islands: 1, offspring: 5),
            SmallStudy.WithPortableJobs(islands: 2, offspring: 4),
        }.Select(study => (study, new PlainLoop(study, Generations))),
    ];

    [Fact]
    public async Task Every_schedule_ends_with_what_a_plain_loop_computes()
    {
        var chosen = Environment.GetEnvironmentVariable("WINDISLANDS_SCHEDULE");
        int[] bounds = [.. (chosen ?? UsualSchedules).Split('-').Select(int.Parse)];
        List<string> logs = [];
        for (var number = bounds[0]; number <= bounds[^1]; number++)
            logs.Add(await Play(number));

        if (logs is [var only])
            TestContext.Current.SendDiagnosticMessage(only);
        if (chosen is not null)
            return;
        // The schedules prove something only if the faults strike while there is work to lose.
        string[] marks =
        [
            "serving jobs",
            @"(?s)(worker\d+): serving jobs.*\1: (killed|cut off)",
            "Recovered",
            "failed",
            "handing its islands over",
            "joining afresh",
            @"standby\d+: The ring grows",
            "The ring is back at",
            @"standby\d+: seed node from generation [1-9]",
            @"standby\d+: Islands placed .* nodes",
        ];
        foreach (var mark in marks)
        {
            var count = logs.Count(log => Regex.IsMatch(log, mark));
            TestContext.Current.SendDiagnosticMessage($"{count} of {logs.Count} schedules: {mark}");
            Assert.True(count > 0, $"No schedule came to '{mark}'.");
        }
    }

    [Fact]
    public async Task A_schedule_replays_event_for_event()
    {
        foreach (var number in Enumerable.Range(1, 10).Append(OneInWithRemoteJobs))
            Assert.Equal(await Play(number), await Play(number));
    }

    /// <summary>On a plain thread, where awaiting a job goes on at once and not by way of the thread pool.</summary>
    /// <returns>The schedule's log.</returns>
    private static Task<string> Play(int number) =>
        Task.Run(() =>
        {
            using var world = new World(seed: number);
            try
            {
                var (study, expected) =
                    number % OneInWithRemoteJobs == 0
                        ? WithRemoteJobs[number % WithRemoteJobs.Length]
                        : (Studies[number % Studies.Length], Expected[number % Studies.Length]);
                Check(world, study, expected);
                return $"{world.Log}{world.Time.EventsRun} events";
            }
            catch (Exception fault)
            {
                throw new XunitException($"Replay with WINDISLANDS_SCHEDULE={number}.\n{world.Log}", fault);
            }
        });

    private static void Check(World world, PreparedStudy prepared, PlainLoop asStated)
    {
        var schedule = new Schedule(world, prepared, Generations);

        var hasEnded = world.Time.RunUntil(() => schedule.IsOver || world.Fault is not null, LongestRun);

        Assert.Null(world.Fault);
        Assert.True(hasEnded, "The run did not end.");
        var survivors = world.SeedNodes.Where(seedNode => !seedNode.WasKilled);
        var concluded = schedule
            .Standbys.Select(standby => standby.Replica)
            .Where(replica => replica.StoppedBy is not null);
        Checkpoint[] ends =
        [
            .. survivors.Select(seedNode => seedNode.Result.Result.End),
            .. concluded.Select(replica => replica.Checkpoint),
        ];
        Assert.NotEmpty(ends);
        foreach (var end in ends)
        {
            var expected = end.FollowsCores ? new PlainLoop(prepared, Generations, end.Islands) : asStated;
            var states = end.Snapshot.States.Select(Convert.ToHexString);
            Assert.Equal(Snapshot.Of(Generations, expected.States).States.Select(Convert.ToHexString), states);
            Assert.Equal(expected.Migrations, end.Snapshot.Migrations);
        }
    }
}
