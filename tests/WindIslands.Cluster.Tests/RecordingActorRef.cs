using Akka.Actor;

namespace WindIslands.Cluster.Tests;

/// <summary>Stands in for an actor, without an actor system, and keeps what it is told.</summary>
internal sealed class RecordingActorRef(string name = "recorder") : MinimalActorRef
{
    public List<object> Messages { get; } = [];

    public override ActorPath Path { get; } = new RootActorPath(Address.AllSystems) / name;

    public override IActorRefProvider Provider => null!;

    protected override void TellInternal(object message, IActorRef sender) => Messages.Add(message);
}
