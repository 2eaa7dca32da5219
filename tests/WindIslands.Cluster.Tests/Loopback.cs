using Akka.Actor;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Networking;

namespace WindIslands.Cluster.Tests;

/// <summary>Actor systems on the production configuration that only this machine can reach.</summary>
internal static class Loopback
{
    public const string Host = "127.0.0.1";

    /// <summary>Guards a test against a hang, and measures nothing.</summary>
    public const int PatienceMilliseconds = 180_000;

    public static Network Network(Hocon? hocon = null) =>
        new(hocon ?? Hocon.Default, Listen: null, Advertise: null, Certificate: null, IsInsecure: false);

    public static ActorSystem StartSystem(Hocon? hocon = null) => StartSystem(Network(hocon));

    public static ActorSystem StartSystem(Network network) =>
        network.Start(new Endpoint(Host, Endpoint.AnyPort), () => Host, Roles.Worker);
}
