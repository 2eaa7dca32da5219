using Akka.Actor;
using WindIslands.Cluster.Following;
using WindIslands.Cluster.Hosting;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;

namespace WindIslands.Cluster.Tests.Simulation;

/// <summary>
/// A real <see cref="CheckpointFollower"/> and <see cref="Replica"/>, under a model of <see cref="Standby"/>.
/// </summary>
internal sealed class VirtualStandby
{
    private readonly World _world;
    private readonly HashSet<string> _known;
    private IActorRef _follower;
    private PreparedStudy _prepared;

    public VirtualStandby(World world, string machine, IEnumerable<string> seedNodes)
    {
        (_world, Machine, _known) = (world, machine, [.. seedNodes]);
        world.Note(machine, "standby started");
        Find();
    }

    public string Machine { get; }

    public Replica Replica { get; private set; } = Replica.Empty;

    public bool HasTakenOver { get; private set; }

    /// <summary>It holds a run that is not over.</summary>
    public bool IsStandingBy => Replica is { Checkpoint: not null, StoppedBy: null } && !HasTakenOver;

    private void Find()
    {
        if (_world.Probe(Machine, _known) is { } seedNode)
        {
            _prepared = seedNode.Prepared;
            var follower = Props.Create(() => new CheckpointFollower(seedNode.Relay, Machine));
            _follower = _world.StartHosted(Machine, follower, OnMessage);
        }
        else if (Replica.Checkpoint is null)
        {
            _world.Time.After(TimeSpan.FromSeconds(1), Find);
        }
        else
        {
            HasTakenOver = true;
            _ = new VirtualSeedNode(_world, Machine, Replica.Prepared, Replica.Checkpoint);
        }
    }

    private void OnMessage(object message)
    {
        if (_follower is null)
            return;
        switch (message)
        {
            case RunStatus status:
                Replica = Replica.After(status, Machine);
                _known.UnionWith(status.Standbys);
                break;
            case CheckpointFollower.StudyFetched fetched:
                Assert.Equal(EncodedStudy.Of(_prepared).Json, fetched.Study.Json);
                break;
            case CheckpointFollower.CheckpointFetched fetched:
                Replica = Replica.After(_prepared, fetched);
                _follower.Tell(new CheckpointFollower.Stored(fetched.Offer), ActorRefs.NoSender);
                break;
            case ContactLost:
                _world.Kill(_follower);
                _follower = null;
                if (Replica.StoppedBy is null)
                    _world.Time.After(TimeSpan.FromSeconds(1), Find);
                break;
        }
    }
}
