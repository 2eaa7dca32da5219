using Akka.Actor;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Following;
using WindIslands.Cluster.Networking;
using WindIslands.Cluster.Protocol;
using WindIslands.Cluster.Studies;
using WindIslands.Farm;

namespace WindIslands.Cluster.Hosting;

/// <summary>Keeps a copy of a run's checkpoints, until the run is over or its seed node is lost.</summary>
internal sealed class Standby : IDisposable
{
    /// <summary>After the silence, the seed node has this long to answer a new connection.</summary>
    private static readonly TimeSpan LastChance = TimeSpan.FromSeconds(2);

    /// <summary>Each standby before this one has this long to take over first.</summary>
    private static readonly TimeSpan TurnOfEach = TimeSpan.FromSeconds(10);

    private readonly Network _network;
    private readonly SeedNodeFinder _finder;
    private readonly Action<string> _say;
    private PortReservation? _port;
    private Replica _replica = Replica.Empty;

    /// <exception cref="InputException">It could not take over at the address that it is given.</exception>
    public Standby(Network network, IReadOnlyList<Endpoint> seedNodes, Action<string> say)
    {
        _network = network;
        _say = say;
        _finder = new(network, seedNodes);
        if (network.Listen is { } listen)
            _port = new(network, listen);
    }

    /// <summary>It takes over only from a seed node that it has followed itself, and otherwise waits.</summary>
    /// <param name="store">Puts a checkpoint on disk.</param>
    public async Task<End> Follow(Action<Checkpoint> store, CancellationToken stopped)
    {
        var route = await _finder.Find(_say, stopped);
        _port ??= new(_network, new(route.OwnHost, Endpoint.AnyPort));
        var asSeedNode = _port.ForSeedNode(route.OwnHost);
        while (route is not null)
        {
            var hasAnswered = await Copy(route, $"{asSeedNode.Advertise}", store, stopped);
            route = _replica.StoppedBy is null ? await FindAgain(hasAnswered, stopped) : null;
        }
        _port.Dispose();
        return new(_replica.Prepared!, _replica.Checkpoint!, _replica.StoppedBy, asSeedNode);
    }

    public void Dispose() => _port?.Dispose();

    /// <summary>Returns when the run is over or contact is lost.</summary>
    /// <returns>False if the seed node never said anything.</returns>
    private async Task<bool> Copy(
        SeedNodeProbe.Route route,
        string ownAddress,
        Action<Checkpoint> store,
        CancellationToken stopped
    )
    {
        // The reserved port is for the seed node that this may become, so following takes another.
        var outbound = _network with { Listen = null, Advertise = null };
        await using var follower = HostedActor.Following(outbound, route, relay =>
            Props.Create(() => new CheckpointFollower(relay, ownAddress))
        );
        PreparedStudy? prepared = null;
        var hasStored = false;
        while (_replica.StoppedBy is null)
        {
            switch (await follower.NextMessage(stopped))
            {
                case RunStatus status:
                    _replica = _replica.After(status, ownAddress);
                    _finder.Learn(status.Standbys.Where(address => address != ownAddress));
                    break;
                case CheckpointFollower.StudyFetched fetched:
                    prepared = fetched.Study.Prepare();
                    break;
                case CheckpointFollower.CheckpointFetched fetched:
                    _replica = _replica.After(prepared!, fetched);
                    store(_replica.Checkpoint!);
                    follower.Tell(new CheckpointFollower.Stored(fetched.Offer));
                    if (!hasStored)
                        _say($"Standing by for {route.Advertised} as {ownAddress}, with {prepared!.Study.Name}.");
                    hasStored = true;
                    break;
                case Refusal refusal:
                    throw new InputException(
                        $"The seed node at {route.Advertised} refused this standby: {refusal.Reason}."
                    );
                case var silence:
                    _say("Lost contact with the seed node.");
                    _replica = _replica.AfterLosingContact();
                    return silence is ContactLost { HasAnswered: true };
            }
        }
        // Lets the last report get on its way, which tells the seed node that it need not wait.
        await Task.Delay(new Timing(_network.Hocon.Cluster).Tick, CancellationToken.None);
        return true;
    }

    /// <returns>Null if it is time to take over.</returns>
    private async Task<SeedNodeProbe.Route?> FindAgain(bool hasAnswered, CancellationToken stopped)
    {
        if (_replica.Checkpoint is null)
            return await _finder.Find(_say, stopped);
        // Whatever shakes hands and then stays silent is of no use to the run.
        if (!hasAnswered)
            return null;
        return await _finder.TryFind(LastChance + _replica.Rank * TurnOfEach, say: _ => { }, stopped);
    }

    /// <param name="Checkpoint">The last that came.</param>
    /// <param name="StoppedBy">Why the run ended there. Null if its seed node was lost.</param>
    /// <param name="AsSeedNode">Where the workers will look for this process.</param>
    internal sealed record End(PreparedStudy Prepared, Checkpoint Checkpoint, string? StoppedBy, Network AsSeedNode);
}
