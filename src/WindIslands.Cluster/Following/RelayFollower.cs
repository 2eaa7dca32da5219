using Akka.Actor;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Following;

/// <summary>
/// Reports to a <see cref="FollowerRelay"/> until contact is lost. It holds to the first that answers, since a seed
/// node that is restarted at the same address has another run.
/// </summary>
/// <param name="address">Reaches the relay until that has answered.</param>
internal abstract class RelayFollower(ICanTell address) : TickingActor
{
    /// <summary>Connecting takes several exchanges on cold code, so the first answer takes this much longer.</summary>
    private const long FirstAnswerFactor = 3;

    private IActorRef? _relay;
    private int _silentTicks;

    /// <summary>After so long a silence, contact is lost.</summary>
    protected abstract TimeSpan Patience { get; }

    protected abstract FollowerReport Standing { get; }

    protected bool IsLost => _silentTicks > Timing.TicksIn(Patience) * (_relay is null ? FirstAnswerFactor : 1);

    protected override void PreStart()
    {
        base.PreStart();
        Report();
    }

    protected override void OnTick()
    {
        _silentTicks++;
        if (IsLost)
            Context.Parent.Tell(new ContactLost(HasAnswered: _relay is not null));
        else
            Report();
    }

    /// <summary>Notes that a message has come.</summary>
    /// <returns>False if it must be ignored: it is another seed node's, or contact was given up before.</returns>
    protected bool AcceptSender()
    {
        if (IsLost || (_relay is not null && !_relay.Equals(Sender)))
            return false;

        _relay = Sender;
        _silentTicks = 0;
        return true;
    }

    protected void Report() => (_relay ?? address).Tell(Standing, Self);
}

/// <summary>From a follower to its parent: the seed node has been silent for too long.</summary>
/// <param name="HasAnswered">False if it never said anything.</param>
internal sealed record ContactLost(bool HasAnswered);
