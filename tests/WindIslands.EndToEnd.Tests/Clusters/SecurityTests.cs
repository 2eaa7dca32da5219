using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Akka.Configuration;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Networking;
using WindIslands.Cluster.Protocol;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Clusters;

public sealed class SecurityTests : IDisposable
{
    private readonly Trial _trial = new();

    private Sandbox Sandbox => _trial.Sandbox;

    public void Dispose() => _trial.Dispose();

    [Fact]
    public async Task An_identity_is_for_its_owner_alone_and_is_never_overwritten()
    {
        (await Sandbox.Run("certificate", "cluster.pfx")).Exited(0);
        if (!OperatingSystem.IsWindows())
        {
            var mode = File.GetUnixFileMode(Sandbox.PathOf("cluster.pfx"));
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, mode);
        }

        Assert.Contains("exists", (await Sandbox.Run("certificate", "cluster.pfx")).Exited(2).Errors);
    }

    [Fact(Explicit = true), Trait("Kind", "Faults")]
    public async Task Strangers_are_refused_and_told_why_and_the_run_carries_on()
    {
        ClusterIdentity.Create(Sandbox.PathOf("cluster.pfx"));
        ClusterIdentity.Create(Sandbox.PathOf("other.pfx"));
        string[] identity = ["--certificate", "cluster.pfx"];
        var seed = _trial.StartSeed([.. identity, "--min-nodes", "2"]);
        async Task<string> Refusal(params string[] args) => (await _trial.StartWorker(args).Ended()).Exited(2).Errors;

        Assert.Contains("another certificate", await Refusal("--certificate", "other.pfx"));
        Assert.Contains("another certificate", await Refusal());
        Assert.Contains("demands a certificate", await Refusal("--insecure"));
        Sandbox.Write("later.conf", "windislands.protocol = 9999");
        var later = await Sandbox.Run(["node", "--join", _trial.Address, "--hocon", "later.conf", .. identity]);
        Assert.Contains("another version", later.Exited(2).Errors);

        // Those nodes gave up by themselves. These clients do not, so it is the seed that must refuse.
        Assert.False(await IsAnswered(ClusterIdentity.Load(Sandbox.PathOf("other.pfx"))));
        Assert.False(await IsAnswered(certificate: null));
        Assert.True(await IsAnswered(ClusterIdentity.Load(Sandbox.PathOf("cluster.pfx"))));

        _trial.StartWorker(identity);
        await Trial.WorksOn(seed, 2);
        await _trial.StopAndCompare(seed);
    }

    /// <summary>Whether an answer is held back depends on a race in the transport, hence the many tries.</summary>
    [Fact]
    public async Task Every_handshake_over_tls_is_answered()
    {
        ClusterIdentity.Create(Sandbox.PathOf("cluster.pfx"));
        var identity = ClusterIdentity.Load(Sandbox.PathOf("cluster.pfx"));
        await _trial.StartSeed("--certificate", "cluster.pfx", "--min-nodes", "2").Says("Listening");

        for (var handshake = 0; handshake < 60; handshake++)
            Assert.True(await IsAnswered(identity));
    }

    [Theory(Explicit = true), Trait("Kind", "Faults")]
    [InlineData("hyperion", "Akka.Serialization.HyperionSerializer, Akka.Serialization.Hyperion")]
    [InlineData("json", "Akka.Serialization.NewtonSoftJsonSerializer, Akka")]
    public async Task A_type_outside_the_allow_list_is_refused_and_the_run_carries_on(string name, string serializer)
    {
        var seed = _trial.StartSeed("--islands", "2", "--insecure");
        await seed.Says("Listening");
        var lax = new Hocon(ConfigurationFactory.ParseString($"akka.actor.serializers.{name} = \"{serializer}\""));
        var network = new Network(lax, Listen: null, Advertise: null, Certificate: null, IsInsecure: false);
        using var peer = network.Start(new("127.0.0.1", Endpoint.AnyPort), ownAddress: () => "127.0.0.1");

        peer.ActorSelection($"akka.tcp://{peer.Name}@{_trial.Address}/user/coordinator/singleton")
            .Tell(name == "hyperion" ? new Unlisted(1) : new Version(1, 2));

        await seed.Says("Refused a message");
        await Trial.Advances(seed);
        await _trial.StopAndCompare(seed, "--islands", "2");
    }

    /// <summary>Whether the seed answers a TLS client that trusts it and shows this certificate.</summary>
    private async Task<bool> IsAnswered(X509Certificate2? certificate)
    {
        var seed = Endpoint.Parse(_trial.Address, needsPort: true)!;
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
        patience.CancelAfter(TimeSpan.FromMinutes(1));
        var cancel = patience.Token;
        var seedsOwn = ClusterIdentity.Load(Sandbox.PathOf("cluster.pfx")).Thumbprint;
        using var client = new TcpClient(seed.Host, seed.Port);
        await using var tls = new SslStream(client.GetStream());
        try
        {
            await tls.AuthenticateAsClientAsync(
                new()
                {
                    TargetHost = ClusterIdentity.CommonName,
                    AllowTlsResume = false,
                    LocalCertificateSelectionCallback = (_, _, _, _, _) => certificate!,
                    RemoteCertificateValidationCallback = (_, shown, _, _) => shown?.GetCertHashString() == seedsOwn,
                },
                cancel
            );
            await new AssociatePdu("test", new("127.0.0.1", Trial.FreePort())).Write(tls, "ssl.tcp", cancel);
            return (await AssociatePdu.Read(tls, cancel)).Address == seed;
        }
        catch (Exception fault) when (fault is IOException or AuthenticationException)
        {
            return false;
        }
    }

    private sealed record Unlisted(int Number) : IMessage;
}
