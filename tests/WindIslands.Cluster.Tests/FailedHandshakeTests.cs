using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using WindIslands.Cluster.Networking;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Tests;

public sealed class FailedHandshakeTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("windislands-").FullName;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact(Timeout = Loopback.PatienceMilliseconds)]
    public async Task A_member_outlives_a_port_that_accepts_and_closes()
    {
        var network = NetworkWith("cluster.pfx");
        using var member = Loopback.StartSystem(network);
        var cluster = Akka.Cluster.Cluster.Get(member);
        await cluster.JoinAsync(cluster.SelfAddress, Cancel);
        using var tunnel = new TcpListener(IPAddress.Loopback, Endpoint.AnyPort);
        tunnel.Start();

        member.ActorSelection($"akka.ssl.tcp://{member.Name}@{tunnel.LocalEndpoint}/user/any").Tell(new Dismissal());
        (await tunnel.AcceptTcpClientAsync(Cancel)).Dispose();

        // Once Akka has begun a shutdown, asking for another gives the end of that one.
        var shutdown = CoordinatedShutdown.Get(member);
        while (shutdown.ShutdownReason is null)
            await Task.Delay(10, Cancel);
        await Task.WhenAny(shutdown.Run(shutdown.ShutdownReason));

        Assert.False(cluster.IsTerminated);
        var address = Network.AddressOf(member);
        Assert.Equal(address, (await new SeedNodeFinder(network, [address]).Find(_ => { }, Cancel)).Advertised);
    }

    [Fact(Timeout = Loopback.PatienceMilliseconds)]
    public async Task A_member_that_leaves_still_shuts_down()
    {
        using var member = Loopback.StartSystem();
        var cluster = Akka.Cluster.Cluster.Get(member);
        await cluster.JoinAsync(cluster.SelfAddress, Cancel);

        cluster.Leave(cluster.SelfAddress);

        await member.WhenTerminated.WaitAsync(Cancel);
        Assert.IsType<CoordinatedShutdown.ClusterLeavingReason>(CoordinatedShutdown.Get(member).ShutdownReason);
    }

    [Fact(Timeout = Loopback.PatienceMilliseconds)]
    public async Task A_node_waits_out_a_stranger_that_has_taken_its_seed_nodes_port()
    {
        var network = NetworkWith("cluster.pfx");
        using var seedNode = Loopback.StartSystem(network);
        var address = Network.AddressOf(seedNode);
        var finder = new SeedNodeFinder(network, [address]);
        await finder.Find(_ => { }, Cancel);
        await seedNode.Terminate();
        using var stranger = NetworkWith("other.pfx").Start(address, () => Loopback.Host);
        var said = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Cancel);

        var finding = finder.Find(line => said.TrySetResult(line), stop.Token);

        Assert.Same(said.Task, await Task.WhenAny(said.Task, finding));
        Assert.Matches("^Waiting .*another certificate", await said.Task);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => finding);
    }

    private Network NetworkWith(string identity)
    {
        var path = Path.Combine(_folder, identity);
        ClusterIdentity.Create(path);
        return Loopback.Network() with { Certificate = ClusterIdentity.Load(path) };
    }
}
