using Akka.Configuration;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Networking;
using WindIslands.Farm;

namespace WindIslands.Cluster.Tests;

public sealed class SeedNodeProbeTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("windislands-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Theory(Timeout = Loopback.PatienceMilliseconds)]
    [InlineData(null)]
    [InlineData("cluster.pfx")]
    public async Task It_finds_the_address_that_a_seed_node_advertises(string? identity)
    {
        var network = NetworkWith(identity);
        using var seedNode = Loopback.StartSystem(network);
        var advertised = Network.AddressOf(seedNode);

        var route = await Probe(network, advertised with { Host = "localhost" });

        Assert.Equal(new(advertised, OwnHost: Loopback.Host), route);
    }

    [Theory(Timeout = Loopback.PatienceMilliseconds)]
    [InlineData("cluster.pfx", "other.pfx", "it has another certificate")]
    [InlineData("cluster.pfx", null, "it demands a certificate")]
    [InlineData(null, "cluster.pfx", "it runs without a certificate")]
    public async Task It_tells_how_the_certificates_differ(string? seedNodes, string? own, string cause)
    {
        using var seedNode = Loopback.StartSystem(NetworkWith(seedNodes));

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            Probe(NetworkWith(own), Network.AddressOf(seedNode))
        );

        Assert.Contains(cause, refusal.Message);
    }

    [Fact(Timeout = Loopback.PatienceMilliseconds)]
    public async Task It_tells_another_version()
    {
        using var seedNode = Loopback.StartSystem(
            new Hocon(ConfigurationFactory.ParseString("windislands.protocol = 9999"))
        );

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            Probe(Loopback.Network(), Network.AddressOf(seedNode))
        );

        Assert.Matches(@"another version \(windislands-\S+-protocol-9999", refusal.Message);
    }

    private static Task<SeedNodeProbe.Route> Probe(Network network, Endpoint seedNode) =>
        new SeedNodeProbe(network, seedNode).WaitForAnswer(say: _ => { }, TestContext.Current.CancellationToken);

    private Network NetworkWith(string? identity)
    {
        if (identity is null)
            return Loopback.Network();

        var path = Path.Combine(_folder, identity);
        ClusterIdentity.Create(path);
        return Loopback.Network() with { Certificate = ClusterIdentity.Load(path) };
    }
}
