using Akka.Actor;
using Akka.Configuration;
using Akka.Event;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Tests;

public sealed class RemoteDeploymentTests
{
    private const string AkkasOwnSerializer =
        "akka.actor.serializers.daemon-create = \"Akka.Remote.Serialization.DaemonMsgCreateSerializer, Akka.Remote\"";

    [Fact]
    public async Task A_peer_that_never_joined_cannot_start_an_actor() =>
        Assert.IsType<MessageRefused>(await OutcomeOfDeployingTo(Hocon.Default));

    [Fact]
    public async Task It_could_with_Akkas_own_serializer() =>
        Assert.IsType<Started>(await OutcomeOfDeployingTo(new(ConfigurationFactory.ParseString(AkkasOwnSerializer))));

    private static async Task<object> OutcomeOfDeployingTo(Hocon hocon)
    {
        using var node = Loopback.StartSystem(hocon);
        using var peer = Loopback.StartSystem(new Hocon(ConfigurationFactory.ParseString(AkkasOwnSerializer)));
        var inbox = Inbox.Create(node);
        node.EventStream.Subscribe<MessageRefused>(inbox.Receiver);
        node.EventStream.Subscribe<Started>(inbox.Receiver);

        var address = Akka.Cluster.Cluster.Get(node).SelfAddress;
        peer.ActorOf(Props.Create<Intruder>().WithDeploy(new Deploy(new RemoteScope(address))));

        return await inbox.ReceiveAsync(TimeSpan.FromSeconds(60));
    }

    private sealed record Started;

    private sealed class Intruder : ReceiveActor
    {
        public Intruder() => Context.System.EventStream.Publish(new Started());
    }
}
