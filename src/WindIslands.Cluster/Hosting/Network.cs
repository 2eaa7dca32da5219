using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Remote.Transport.DotNetty;
using WindIslands.Farm;

namespace WindIslands.Cluster.Hosting;

/// <summary>How a process takes part in a cluster.</summary>
/// <param name="Listen">Null on a worker or monitor means the address from which it reaches the seed, and any free port.</param>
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
    public string Transport => Certificate is null ? "tcp" : "ssl.tcp";

    public static Endpoint AddressOf(ActorSystem system)
    {
        var address = Akka.Cluster.Cluster.Get(system).SelfAddress;
        return new(address.Host!.Trim('[', ']'), address.Port!.Value);
    }

    /// <summary>Whoever can connect to a node can steer it, so that takes a certificate or the user's word.</summary>
    public void RefuseIfExposed(Endpoint endpoint)
    {
        if (!endpoint.IsLoopback && Certificate is null && !IsInsecure)
        {
            throw new InputException(
                $"{endpoint.Host} is not a loopback address, so other machines could connect to this node. Add --certificate FILE "
                    + "(made by 'windislands certificate FILE'), or --insecure on a network that you trust."
            );
        }
    }

    /// <summary>Starts an actor system that listens, but has not joined anything yet.</summary>
    /// <param name="ownAddress">Stands in for a wildcard in what is advertised.</param>
    public ActorSystem Start(Endpoint listen, Func<string> ownAddress, params string[] roles)
    {
        RefuseIfExposed(listen);
        var advertised = Advertise ?? new(listen.IsWildcard ? ownAddress() : listen.Host, 0);
        // These come before the user's HOCON, which therefore cannot turn TLS off or widen the address unnoticed.
        var config = ConfigurationFactory
            .ParseString(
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
            )
            .WithFallback(Hocon.Cluster);
        var setup = ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(config));
        if (Certificate is not null)
        {
            var pinned = CertificateValidation.PinnedCertificate(Certificate.Thumbprint);
            setup = setup.And(
                new DotNettySslSetup(Certificate, suppressValidation: false, requireMutualAuthentication: true, pinned)
            );
        }

        try
        {
            return ActorSystem.Create(Hocon.SystemName, setup);
        }
        catch (Exception fault) when (Root(fault) is SocketException or KeyNotFoundException)
        {
            var cause = Root(fault).Message.TrimEnd('.');
            throw new InputException(
                $"Cannot listen on {listen}: {cause}. Give --listen an address of this machine and a free port.",
                fault
            );
        }
    }

    /// <summary>Unlike <see cref="Exception.GetBaseException"/>, this also unwraps what lies below an aggregate.</summary>
    private static Exception Root(Exception fault) => fault.InnerException is { } inner ? Root(inner) : fault;
}
