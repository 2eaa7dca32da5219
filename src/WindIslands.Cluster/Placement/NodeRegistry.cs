using Akka.Actor;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Placement;

/// <summary>The nodes that are reporting, in the order in which they came.</summary>
internal sealed class NodeRegistry
{
    /// <summary>An idle node moves this far towards average speed in each window, to get another try.</summary>
    private const double IdleSpeedRecovery = 0.02;

    private const int FewestGenerationsToMeasure = 4;

    private readonly OrderedDictionary<IActorRef, RegisteredNode> _nodes = [];
    private readonly OrderedDictionary<IActorRef, RegisteredNode> _gone = [];

    public IEnumerable<RegisteredNode> All => _nodes.Values;

    /// <summary>Those that did some of the work, and then left or were lost.</summary>
    public IEnumerable<RegisteredNode> Gone => _gone.Values;

    /// <summary>Those that may be given islands.</summary>
    public RegisteredNode[] Ready() =>
        [.. All.Where(node => node is { Availability: Availability.Ready, IsAdmitted: true })];

    /// <summary>The node of a worker process, in whichever of its sessions.</summary>
    public RegisteredNode? FindProcess(WorkerSession session) =>
        All.FirstOrDefault(node => node.Session?.Process == session.Process);

    public bool Contains(RegisteredNode node) => Find(node.Actor) == node;

    public RegisteredNode? Find(IActorRef actor) => _nodes.GetValueOrDefault(actor);

    public RegisteredNode Add(IActorRef actor, NodeReport report)
    {
        var node = new RegisteredNode(actor, report.Name, report.Threads, report.Session);
        _nodes[actor] = node;

        // One that is heard again reports all its jobs anew.
        _gone.Remove(actor);
        return node;
    }

    public void Remove(RegisteredNode node)
    {
        _nodes.Remove(node.Actor);
        if (node.JobsDone > 0)
            _gone[node.Actor] = node;
    }

    public void CountTick()
    {
        foreach (var node in All)
        {
            node.SilentTicks++;
            node.TicksSinceJoining++;
        }
    }

    public RegisteredNode[] WorkersSilentFor(int moreThanTicks) =>
        [.. All.Where(node => node.SilentTicks > moreThanTicks && !node.IsSeedNode)];

    /// <summary>Sets each node's speed from its work in the present window, and starts the next window.</summary>
    /// <returns>False, with nothing changed, while a host has done too little to be measured.</returns>
    public bool TryMeasureSpeeds(IEnumerable<RegisteredNode> hosts)
    {
        Dictionary<RegisteredNode, double> rates = [];
        foreach (var host in hosts)
        {
            var work = host.Work - host.WorkAtWindowStart;
            if (work.Generations < FewestGenerationsToMeasure || work.BusySeconds <= 0)
                return false;
            rates[host] = work.Generations / work.BusySeconds;
        }

        var meanRate = rates.Values.Average();
        foreach (var node in All)
        {
            if (rates.TryGetValue(node, out var rate))
                node.Speed = rate / meanRate;
            else
                node.Speed += IdleSpeedRecovery * (RegisteredNode.AverageSpeed - node.Speed);
        }

        StartSpeedWindow();
        return true;
    }

    public void StartSpeedWindow()
    {
        foreach (var node in All)
            node.WorkAtWindowStart = node.Work;
    }
}
