using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Studies;
using WindIslands.Search.Studies;
using Xunit.Sdk;

namespace WindIslands.Cluster.Tests.Simulation;

/// <summary>A sweep's real actors on virtual time. WINDISLANDS_SCHEDULE chooses as in <see cref="RandomScheduleTests"/>.</summary>
public sealed class SweepScheduleTests
{
    private const string UsualSchedules = "1-40";
    private const int Generations = 12;
    private const int Incidents = 12;

    private static readonly PreparedStudy[] Studies =
    [
        Tiny(1, seed: 1),
        Tiny(3, seed: 2),
        Tiny(1, seed: 3),
        Tiny(4, seed: 4),
    ];

    private static readonly PlainLoop[] Expected = [.. Studies.Select(study => new PlainLoop(study, Generations))];

    [Fact]
    public async Task Under_every_schedule_each_scenario_ends_with_what_a_plain_loop_computes()
    {
        var chosen = Environment.GetEnvironmentVariable("WINDISLANDS_SCHEDULE");
        int[] bounds = [.. (chosen ?? UsualSchedules).Split('-').Select(int.Parse)];
        var logs = "";
        for (var number = bounds[0]; number <= bounds[^1]; number++)
            logs += await InWorld(number, PlayRandomSchedule);

        // The schedules prove something only if the faults strike while there is work to lose.
        string[] marks = ["Lost .* with 1 scenario", "moves to", "now has", "failed", "handing", "joining afresh"];
        if (chosen is null)
            Assert.All(marks, mark => Assert.Matches(mark, logs));
    }

    [Fact]
    public async Task Twelve_scenarios_of_one_island_take_half_as_long_on_two_nodes()
    {
        var seconds = new double[2];
        for (var workers = 0; workers < seconds.Length; workers++)
        {
            await InWorld(seed: 1, world =>
            {
                var sweep = new VirtualSweep(world, scenarios: 12, minNodes: 1 + workers);
                if (workers > 0)
                    sweep.StartWorker(threads: 1);

                for (var scenario = 0; scenario < 12; scenario++)
                    sweep.Add(Studies[0], RunLimits.Of(generations: null, TimeSpan.FromSeconds(20)));

                sweep.RunToEnd();
                seconds[workers] = world.Time.MonotonicClock.TotalSeconds;
            });
        }

        Assert.InRange(seconds[0] / seconds[1], 1.8, 2.05);
    }

    [Fact]
    public Task A_scenario_that_loses_its_node_keeps_its_time_while_it_waits_for_another() => InWorld(seed: 1, world =>
        {
            var sweep = new VirtualSweep(world, scenarios: 2, minNodes: 2);
            var worker = sweep.StartWorker(threads: 1);
            sweep.Add(Studies[0], RunLimits.Of(generations: null, TimeSpan.FromSeconds(30)));
            sweep.Add(Studies[0], RunLimits.Of(generations: null, TimeSpan.FromSeconds(30)));
            world.Time.After(TimeSpan.FromSeconds(5), worker.Fail);

            sweep.RunToEnd();

            var generations = sweep.Results.ConvertAll(result => (double)result.Result.End.Snapshot.Generation);
            Assert.InRange(generations[1] / generations[0], 0.7, 1.3);
        });

    [Fact]
    public Task A_scenario_that_throws_on_a_worker_spoils_neither_the_worker_nor_another() => InWorld(seed: 1, world =>
        {
            var limits = RunLimits.Of(Generations, time: null);
            var sweep = new VirtualSweep(world, scenarios: 3, minNodes: 2);
            var worker = sweep.StartWorker(threads: 1);
            sweep.Add(Studies[0], RunLimits.Of(generations: null, TimeSpan.FromSeconds(10)));
            sweep.Add(Studies[0], limits, forWorkers: EncodedStudy.Of(Studies[0]) with { Json = [.. "{"u8] });
            sweep.Add(Studies[0], limits);

            sweep.RunToEnd();

            Assert.Equal([true, false, true], sweep.Results.Select(result => result.IsCompletedSuccessfully));
            Assert.Matches("Scenario 3 .* starts with 1 core of worker1", world.Log);
            Assert.True(worker.IsUp);
        });

    private static PreparedStudy Tiny(int islands, ulong seed) =>
        new(SmallStudy.Tiny(islands, MigrationDirection.Forward, interval: 3).Study, seed);

    /// <summary>On a plain thread, where awaiting a job goes on at once and not by way of the thread pool.</summary>
    /// <returns>The log.</returns>
    private static Task<string> InWorld(int seed, Action<World> play) =>
        Task.Run(() =>
        {
            using var world = new World(seed);
            try
            {
                play(world);
                return world.Log;
            }
            catch (Exception fault)
            {
                throw new XunitException($"Schedule {seed}:\n{world.Log}", fault);
            }
        });

    private static void PlayRandomSchedule(World world)
    {
        var random = world.Time.Random;
        world.Network.Mishaps = random.GetItems([0, 0.02, 0.1], length: 1)[0];
        world.Network.LongestDelay = world.Time.UpTo(TimeSpan.FromSeconds(8));
        var sweep = new VirtualSweep(world, Studies.Length);
        Array.ForEach(Studies, study => sweep.Add(study, RunLimits.Of(Generations, time: null)));
        StartWorker();

        Action[] kinds =
        [
            StartWorker,
            StartWorker,
            StartWorker,
            () => AnyWorker()?.Kill(),
            () => AnyWorker()?.Fail(),
            () => AnyWorker()?.Leave(),
            () => AnyWorker()?.JoinAfresh(),
            () => world.Network.CutOff(AnyWorker()?.Machine ?? "seed", world.Time.UpTo(TimeSpan.FromSeconds(12))),
        ];

        var due = TimeSpan.Zero;
        foreach (var incident in random.GetItems(kinds, Incidents))
        {
            due += world.Time.UpTo(TimeSpan.FromSeconds(4));
            world.Time.After(due, () =>
            {
                if (!sweep.IsOver)
                    incident();
            });
        }

        sweep.RunToEnd();
        foreach (var (expected, result) in Expected.Zip(sweep.Results))
        {
            Assert.Equal(Snapshot.Of(Generations, expected.States).States, result.Result.End.Snapshot.States);
            Assert.Equal(expected.Migrations, result.Result.End.Snapshot.Migrations);
        }

        void StartWorker() => sweep.StartWorker(threads: random.Next(1, 4));

        VirtualSweep.Worker AnyWorker() =>
            sweep.Workers.FindAll(worker => worker.IsUp) is [_, ..] up ? up[random.Next(up.Count)] : null;
    }
}
