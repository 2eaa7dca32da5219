using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Akka;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Remote.Transport.DotNetty;
using WindIslands.Cluster.Configuration;
using WindIslands.Farm;

namespace WindIslands.Cluster.Networking;

/// <summary>How a process takes part in a cluster.</summary>
/// <param name="Listen">
/// On a worker or monitor, null means any free port of the address from which it reaches the seed node.
/// </param>
/// <param name="Advertise">What the others connect to, where that is not <paramref name="Listen"/>.</param>
/// <param name="Certificate">Turns on mutual TLS.</param>
/// <param name="IsInsecure">The user has chosen to go without.</param>
internal sealed record Network(
    Hocon Hocon,
    Endpoint? Listen,
    Endpoint? Advertise,
    X509Certificate2? Certificate,
    bool IsInsecure
)
{
    /// <summary>The certificate is the <see cref="AccountIdentity"/>, which other machines lack.</summary>
    public bool HasAccountIdentity { get; init; }

    /// <summary>As it appears in Akka's addresses.</summary>
    public string Transport => Certificate is null ? "tcp" : "ssl.tcp";

    /// <summary>The address that a system advertises.</summary>
    public static Endpoint AddressOf(ActorSystem system)
    {
        var address = Akka.Cluster.Cluster.Get(system).SelfAddress;
        return new(address.Host!.Trim('[', ']'), address.Port!.Value);
    }

    /// <summary>A cluster of several machines takes a certificate that they share, or the user's word.</summary>
    public void RefuseIfExposed(Endpoint endpoint)
    {
        if (!endpoint.IsLoopback && (Certificate is null || HasAccountIdentity) && !IsInsecure)
        {
            throw new InputException(
                $"{endpoint.Host} is not a loopback address, and a cluster of several machines needs an identity that they share. "
                    + "Add --certificate FILE (made by 'windislands certificate FILE'), "
                    + "or --insecure on a network that you trust."
            );
        }
    }

    /// <summary>Starts an actor system that listens, but has not joined anything yet.</summary>
    /// <param name="ownAddress">Stands in for a wildcard in what is advertised.</param>
    public ActorSystem Start(Endpoint listen, Func<string> ownAddress, params string[] roles)
    {
        RefuseIfExposed(listen);
        var advertised = Advertise ?? new Endpoint(listen.IsWildcard ? ownAddress() : listen.Host, Endpoint.AnyPort);

        // These come before the user's HOCON, which therefore cannot turn TLS off or widen the address unnoticed.
        var config = TransportConfig(listen.WidenedFor(advertised), advertised, roles).WithFallback(Hocon.Cluster);
        var setup = ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(config));
        if (Certificate is not null)
            setup = setup.And(MutualTls(Certificate));

        try
        {
            var system = ActorSystem.Create(Hocon.SystemName, setup);
            ShutdownGuard.Install(system);
            return system;
        }
        catch (Exception fault) when (RootCause(fault) is SocketException or KeyNotFoundException)
        {
            throw CannotListen(listen, fault);
        }
    }

    public static InputException CannotListen(Endpoint listen, Exception fault) =>
        new(
            $"Cannot listen on {listen}: {RootCause(fault).Message.TrimEnd('.')}. "
                + "Give --listen an address of this machine and a free port.",
            fault
        );

    /// <summary>Starts the actor system of a worker or a follower, from which it can reach a seed node.</summary>
    public ActorSystem StartBeside(SeedNodeProbe.Route route, params string[] roles) =>
        Start(Listen ?? new Endpoint(route.OwnHost, Endpoint.AnyPort), () => route.OwnHost, roles);

    /// <summary>The address of a seed node's actor system, as Akka writes it.</summary>
    public Address AkkaAddressOf(Endpoint seedNode) =>
        Address.Parse($"akka.{Transport}://{Hocon.SystemName}@{seedNode}");

    private Config TransportConfig(Endpoint listen, Endpoint advertised, string[] roles) =>
        ConfigurationFactory.ParseString(
            $$"""
            akka.cluster.roles = [{{string.Join(", ", roles)}}]
            akka.remote.dot-netty.tcp {
              hostname = "{{listen.Host}}"
              port = {{listen.Port}}
              public-hostname = "{{advertised.Host}}"
              public-port = {{advertised.Port}}
              enable-ssl = {{(Certificate is null ? "off" : "on")}}
            }
            """
        );

    private static DotNettySslSetup MutualTls(X509Certificate2 certificate)
    {
        var acceptOnlyOwn = CertificateValidation.PinnedCertificate(certificate.Thumbprint);
        return new(certificate, suppressValidation: false, requireMutualAuthentication: true, acceptOnlyOwn);
    }

    /// <summary>Unlike <see cref="Exception.GetBaseException"/>, this unwraps what lies below an aggregate.</summary>
    private static Exception RootCause(Exception fault) => fault.InnerException is { } inner ? RootCause(inner) : fault;
}

/// <summary>
/// Akka.Remote answers a failed outgoing TLS handshake with a coordinated shutdown, and has no setting against that
/// (akka.net#7839). A dead peer behind a tunnel is enough, so the shutdown is aborted in its first phase.
/// </summary>
/// <remarks>
/// A system gets one coordinated shutdown. After an aborted one, a worker that leaves or is removed ends by the
/// time-outs of its session instead.
/// </remarks>
internal static class ShutdownGuard
{
    /// <summary>Needs <c>recover = off</c> for that phase, which cluster.conf sets.</summary>
    public static void Install(ActorSystem system)
    {
        var shutdown = CoordinatedShutdown.Get(system);
        shutdown.AddTask(CoordinatedShutdown.PhaseBeforeServiceUnbind, "only-when-out-of-the-cluster", Decide);

        // The reason that a handshake gives is private to Akka, so the others are named.
        Task<Done> Decide() =>
            shutdown.ShutdownReason
                is CoordinatedShutdown.ClusterLeavingReason
                    or CoordinatedShutdown.ClusterDowningReason
                ? Task.FromResult(Done.Instance)
                : Task.FromException<Done>(new OperationCanceledException($"Going on: {shutdown.ShutdownReason}"));
    }
}
