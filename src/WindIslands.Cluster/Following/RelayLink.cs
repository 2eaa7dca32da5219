using Akka.Actor;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Following;

/// <summary>
/// A follower's contact with a <see cref="FollowerRelay"/>. It holds to the first that answers, since a seed node that
/// is restarted at the same address has another run.
/// </summary>
/// <param name="address">Reaches the relay until that has answered.</param>
/// <param name="mostSilentTicks">After so many, contact is lost.</param>
internal sealed class RelayLink(ICanTell address, int mostSilentTicks, IActorRef owner)
{
    /// <summary>
    /// Connecting takes several exchanges on cold code, so the first answer may take this much longer.
    /// </summary>
    private const long FirstAnswerFactor = 3;

    private IActorRef? _relay;
    private int _silentTicks;

    public bool HasAnswered => _relay is not null;

    public bool IsLost => _silentTicks > (HasAnswered ? mostSilentTicks : FirstAnswerFactor * mostSilentTicks);

    /// <summary>Notes that a message has come.</summary>
    /// <returns>False if it must be ignored: it is another seed node's, or contact was given up before.</returns>
    public bool Accept(IActorRef sender)
    {
        if (IsLost || (_relay is not null && !_relay.Equals(sender)))
            return false;
        _relay = sender;
        _silentTicks = 0;
        return true;
    }

    public void CountTick() => _silentTicks++;

    public void Send(FollowerReport report) => (_relay ?? address).Tell(report, owner);
}
