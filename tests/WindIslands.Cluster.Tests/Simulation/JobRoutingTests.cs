namespace WindIslands.Cluster.Tests.Simulation;

/// <summary>In virtual time, so that speeds can be compared without timing anything.</summary>
public sealed class JobRoutingTests
{
    private const int Generations = 40;

    [Theory]
    [InlineData(2, 1, 2, 1.9)]
    [InlineData(2, 1, 30, 1.6)]
    [InlineData(2, 4, 1, 6.3)]
    [InlineData(8, 4, 1, 14)]
    public Task Other_nodes_are_kept_fed_across_a_delay(int nodes, int cores, double delayMs, double leastWorth) =>
        On([.. Enumerable.Repeat(new Machine(cores, DelayMs: delayMs), nodes)], jobs =>
            Assert.InRange(jobs.Worth(Generations), leastWorth, nodes * cores)
        );

    [Theory]
    [InlineData(3, 1)]
    [InlineData(20, 1)]
    [InlineData(1, 500)]
    public async Task A_slow_machine_or_link_does_not_set_the_pace(double slowness, double delayMs)
    {
        Machine[] others = [new(8), new(8)];
        var without = 0.0;
        await On(others, jobs => without = jobs.Worth(5 * Generations));

        await On([.. others, new(4, slowness, delayMs)], jobs =>
            Assert.InRange(jobs.Worth(5 * Generations) / without, 0.93, 1.2)
        );
    }

    [Fact]
    public Task A_slow_host_leaves_the_jobs_to_others() =>
        On([new(2, Slowness: 10), new(16)], jobs => Assert.InRange(jobs.Worth(10 * Generations), 9, 16.2));

    [Fact]
    public Task Work_stays_at_home_where_the_link_is_slow() => On([new(4), new(4, DelayMs: 200)], jobs =>
        {
            jobs.Worth(Generations);
            var sent = jobs.Network.JobsSent;

            Assert.InRange(jobs.Worth(Generations), 3.6, 4);
            Assert.InRange(jobs.Network.JobsSent - sent, 0, 2);
        });

    [Fact]
    public Task A_frozen_node_costs_one_short_wait_and_works_again_when_it_wakes() =>
        On([new(1), new(4), new(4)], jobs =>
        {
            jobs.Worth(generations: 5);
            jobs.Network.CutOff("2", TimeSpan.FromSeconds(3));

            Assert.InRange(jobs.Worth(generations: 1), 3, 5);
            Assert.InRange(jobs.Worth(generations: 15), 4.2, 5);
            jobs.Worth(Generations);
            Assert.InRange(jobs.Worth(Generations), 6.8, 9);
        });

    [Theory]
    [InlineData(10)]
    [InlineData(12_000)]
    public Task Lost_late_and_doubled_messages_change_no_result(int numbers) =>
        On([new(1), new(2), new(3, Slowness: 2)], jobs =>
        {
            (jobs.Network.Delay, jobs.Network.Mishaps, jobs.Network.LongestDelay) = (
                null,
                0.1,
                TimeSpan.FromSeconds(1)
            );

            for (var generation = 0; generation < Generations; generation++)
                jobs.Run([50, 20, 20, 20, 10, 10], numbers);

            Assert.InRange(jobs.JobsDoneOn(1), 1, long.MaxValue);
        });

    [Fact]
    public Task A_job_that_waits_behind_a_long_one_goes_to_an_idle_core() =>
        On([new(1), new(1)], jobs => Assert.InRange(jobs.Run([200, 300, 10, 10, 10, 10]), 300, 305));

    [Fact]
    public Task Jobs_and_results_may_outgrow_a_frame() =>
        On([new(1), new(1)], jobs => Assert.InRange(jobs.Run([100, 100], numbers: 50_000), 100, 115));

    [Theory]
    [InlineData(10, false)]
    [InlineData(0.2, true)]
    public Task Jobs_that_cannot_travel_or_are_not_worth_it_stay_at_home(double ms, bool arePortable) =>
        On([new(1), new(4)], jobs =>
        {
            double[] durations = [.. Enumerable.Repeat(ms, 31)];
            jobs.Run(durations, numbers: 1, arePortable);
            var done = jobs.JobsDoneOn(0);

            jobs.Run(durations, numbers: 1, arePortable);

            Assert.Equal(done + durations.Length, jobs.JobsDoneOn(0));
        });

    /// <summary>On a plain thread, where awaiting a job goes on at once and not by way of the thread pool.</summary>
    private static Task On(Machine[] machines, Action<VirtualJobs> test) =>
        Task.Run(() =>
        {
            using var jobs = new VirtualJobs(machines);
            test(jobs);
        });
}
