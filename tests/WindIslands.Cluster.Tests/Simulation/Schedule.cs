using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Studies;

namespace WindIslands.Cluster.Tests.Simulation;

/// <summary>One run in a <see cref="World"/>, while machines join, leave, fail and are cut off at random.</summary>
internal sealed class Schedule
{
    private const int Incidents = 14;
    private static readonly TimeSpan LongestCalm = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan LongestPartition = TimeSpan.FromSeconds(25);

    private readonly World _world;
    private readonly List<VirtualWorker> _workers = [];
    private int _machines;

    public Schedule(World world, PreparedStudy prepared, int generations)
    {
        _world = world;
        world.Network.Mishaps = Random.GetItems([0, 0.02, 0.1], length: 1)[0];
        world.Network.LongestDelay = world.Time.UpTo(TimeSpan.FromSeconds(8));
        for (var workers = Random.Next(4); workers > 0; workers--)
            _workers.Add(new(world, NewMachine("worker"), ["seed"]));
        var first = Checkpoint.First(prepared, command: "", SmallStudy.TimedUpTo(generations));
        _ = new VirtualSeedNode(world, "seed", prepared, first);
        StartStandby();

        Action[] kinds =
        [
            StartWorker,
            StartWorker,
            StartStandby,
            () => AnyWorker()?.Kill(),
            () => AnyWorker()?.Fail(),
            () => AnyWorker()?.Leave(),
            () => AnyWorker()?.GiveUp(),
            RestartWorker,
            CutOffMachine,
            CutOffMachine,
            KillSeedNode,
        ];
        var due = TimeSpan.Zero;
        foreach (var incident in Random.GetItems(kinds, Incidents))
        {
            due += world.Time.UpTo(LongestCalm);
            world.Time.After(due, incident);
        }
    }

    public List<VirtualStandby> Standbys { get; } = [];

    public bool IsOver =>
        !_world.SeedNodes.Exists(seedNode => seedNode.IsUp) && !Standbys.Exists(standby => standby.IsStandingBy);

    private Random Random => _world.Time.Random;

    /// <summary>What a user would give as --join.</summary>
    private IEnumerable<string> SeedMachines => _world.SeedNodes.Select(seedNode => seedNode.Machine);

    private string NewMachine(string kind)
    {
        _machines++;
        return $"{kind}{_machines}";
    }

    private T Any<T>(IEnumerable<T> items) => items.ToArray() is [_, ..] all ? all[Random.Next(all.Length)] : default;

    private VirtualWorker AnyWorker() => Any(_workers.Where(worker => worker.IsUp));

    private void StartWorker() => _workers.Add(new(_world, NewMachine("worker"), SeedMachines));

    private void StartStandby() => Standbys.Add(new(_world, NewMachine("standby"), SeedMachines));

    private void RestartWorker()
    {
        if (AnyWorker() is not { } worker)
            return;
        worker.Kill();
        _workers.Add(new(_world, worker.Machine, SeedMachines));
    }

    private void CutOffMachine()
    {
        var workers = _workers.Where(worker => worker.IsUp).Select(worker => worker.Machine);
        var machine = Any([.. workers, .. Standbys.Select(standby => standby.Machine), "seed"]);
        var duration = _world.Time.UpTo(LongestPartition);
        _world.Note(machine, $"cut off for {duration.TotalSeconds:0.0} s");
        _world.Network.CutOff(machine, duration);
    }

    /// <summary>Only while a standby holds the run, since otherwise nobody is meant to go on.</summary>
    private void KillSeedNode()
    {
        if (Standbys.Exists(standby => standby.IsStandingBy))
            Any(_world.SeedNodes.Where(seedNode => seedNode.IsUp))?.Kill();
    }
}
