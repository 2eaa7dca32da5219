using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Evaluators;
using WindIslands.Cluster.Protocol;
using WindIslands.Search;
using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Storage;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Tests.Simulation;

/// <param name="Slowness">How many times as long as stated a job takes there.</param>
/// <param name="DelayMs">One way, from the host.</param>
internal sealed record Machine(int Cores, double Slowness = 1, double DelayMs = 1);

/// <summary>A host's router and other nodes' servers, with jobs that only use up virtual time.</summary>
internal sealed class VirtualJobs : IDisposable
{
    private static readonly Evolution Evolution = SmallStudy.Tiny(1, MigrationDirection.None, interval: 1).Evolution;

    private readonly World _world = new(seed: 1);
    private readonly Random _random = new(1);
    private readonly Machine[] _machines;
    private readonly JobQueue[] _queues;
    private readonly IActorRef _router;
    private TimeSpan _work;

    /// <param name="machines">The first is the host. Each is named by its index.</param>
    public VirtualJobs(params Machine[] machines)
    {
        _machines = machines;
        _world.Time.Work = () => _work;
        Network.Delay = (from, to) =>
            TimeSpan.FromMilliseconds(machines[int.Parse(from == "0" ? to : from, null)].DelayMs);
        _queues = [.. machines.Select(StartEvaluators)];
        _router = _world.Start("0", Props.Create(() => new JobRouter(_queues[0], machines[0].Cores)));
        _router.Tell(new JobRouter.Cores(machines[0].Cores, [.. machines.Select(StartServer).Skip(1)]));
    }

    public VirtualNetwork Network => _world.Network;

    public long JobsDoneOn(int machine) => _queues[machine].JobsDone;

    /// <summary>Runs generations of 31 jobs that take 5 to 30 ms.</summary>
    /// <returns>How many times sooner they end than on one core.</returns>
    public double Worth(int generations)
    {
        double[][] all = [.. Enumerable.Range(0, generations).Select(_ => Durations())];
        return all.Sum(durations => durations.Sum()) / all.Sum(durations => Run(durations));

        double[] Durations() => [.. Enumerable.Range(0, 31).Select(_ => 5 + 25 * _random.NextDouble())];
    }

    /// <summary>Runs one generation and a step on the host that ends it, and checks each job's result.</summary>
    /// <returns>Its milliseconds.</returns>
    public double Run(double[] durations, int numbers = 1000, bool arePortable = true)
    {
        Echo[] jobs =
        [
            .. durations.Select(ms => new Echo(
                this,
                Machine: 0,
                ms,
                [.. Enumerable.Repeat(_random.NextDouble(), numbers)]
            )),
        ];
        var island = Evolution.Initialise(0);
        var batch = new JobBatch(island, arePortable ? jobs : [.. jobs.Select(job => new AtHome(job))], default);
        var start = _world.Time.MonotonicClock;

        _router.Tell(batch);
        Await(batch.Results);
        Await(_queues[0].Run(island, () => 0, default));

        foreach (var (job, result) in jobs.Zip(batch.Results.Result))
            Assert.True(job.Numbers.SequenceEqual(((Echoed)result).Numbers));
        return (_world.Time.MonotonicClock - start).TotalMilliseconds;
    }

    public void Dispose() => _world.Dispose();

    private void Await(Task task) => Assert.True(_world.Time.RunUntil(() => task.IsCompleted, TimeSpan.FromMinutes(1)));

    private JobQueue StartEvaluators(Machine machine, int index)
    {
        var queue = new JobQueue(_world.Time);
        var evaluator = Props.Create(() => new Evaluator(queue, Evolution)).WithDispatcher(DedicatedThread.Dispatcher);
        for (var core = 0; core < machine.Cores; core++)
            _world.Start($"{index}", evaluator);
        return queue;
    }

    private SpareCores StartServer(Machine machine, int index)
    {
        var codec = new JobCodec(new EchoReader(this, index));
        return new(_world.Start($"{index}", Props.Create(() => new JobServer(_queues[index], codec))), machine.Cores);
    }

    private sealed record Echo(VirtualJobs Owner, int Machine, double Ms, double[] Numbers) : IPortableJob<Echoed>
    {
        public Echoed Run(Workspace workspace)
        {
            Owner._work += TimeSpan.FromMilliseconds(Ms * Owner._machines[Machine].Slowness);
            return new(Numbers);
        }

        public void Write(StateWriter writer)
        {
            writer.Write(Ms);
            writer.WriteDoubles(Numbers);
        }

        public Echoed ReadResult(StateReader reader) => new(reader.ReadDoubles());
    }

    private sealed record Echoed(double[] Numbers) : IWritable
    {
        public void Write(StateWriter writer) => writer.WriteDoubles(Numbers);
    }

    private sealed record AtHome(Echo Job) : IJob<Echoed>
    {
        public Echoed Run(Workspace workspace) => Job.Run(workspace);
    }

    private sealed class EchoReader(VirtualJobs owner, int machine) : IAlgorithm
    {
        public int JobsOnRingOf(int islands) => throw new NotSupportedException();

        public Generation Begin(IslandState state, RandomStream random) => throw new NotSupportedException();

        public Individual[] Admit(Individual[] population, Individual[] migrants) => throw new NotSupportedException();

        public IPortableJob<IWritable> ReadJob(StateReader reader) =>
            new Echo(owner, machine, reader.ReadDouble(), reader.ReadDoubles());
    }
}
