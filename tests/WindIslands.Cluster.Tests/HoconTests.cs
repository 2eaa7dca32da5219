using Akka.Actor;
using Akka.Cluster.Tools.PublishSubscribe;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;
using Akka.Configuration.Hocon;
using WindIslands.Cluster.Actors;
using WindIslands.Cluster.Configuration;
using WindIslands.Farm;
using WindIslands.Tests;

namespace WindIslands.Cluster.Tests;

/// <summary>Akka passes over a key that it does not know, so a misspelt one would do nothing in silence.</summary>
public sealed class HoconTests
{
    /// <summary>Maps whose keys are their user's own, and a key that Akka reads but lists no default for.</summary>
    private static readonly string[] Unlisted =
    [
        "akka.actor.serializers.",
        "akka.actor.serialization-bindings.",
        "akka.coordinated-shutdown.phases.before-service-unbind.recover",
    ];

    [Theory]
    [InlineData("local.conf")]
    [InlineData("cluster.conf")]
    public void Every_key_is_read_by_Akka_or_by_the_product(string file)
    {
        var text = File.ReadAllText(Path.Combine(Repository.Root, "hocon", file));

        Assert.Empty(UnreadKeys(text));
    }

    [Fact]
    public void Keys_that_nobody_reads_are_found()
    {
        const string Text = """
            akka.remote.deployment.enable-whitelist = on
            akka.loglevel = OFF
            windislands { tick = 1s, tock = 1s }
            """;

        Assert.Equal(["akka.remote.deployment.enable-whitelist", "windislands.tock"], UnreadKeys(Text));
    }

    private static string[] UnreadKeys(string hocon)
    {
        using var system = ActorSystem.Create(
            "defaults",
            "akka { actor.provider = cluster, loglevel = OFF, remote.dot-netty.tcp { hostname = 127.0.0.1, port = 0 } }"
        );
        var defaults = system
            .Settings.Config.WithFallback(ClusterSingleton.DefaultConfig())
            .WithFallback(DistributedPubSub.DefaultConfig());
        return [.. Keys(ConfigurationFactory.ParseString(hocon).Root).Where(key => !IsRead(key))];

        bool IsRead(string key)
        {
            const string Dispatcher = DedicatedThread.Dispatcher + ".";
            if (key.StartsWith(Dispatcher, StringComparison.Ordinal))
                return defaults.HasPath($"akka.actor.default-dispatcher.{key[Dispatcher.Length..]}");
            if (key.StartsWith("windislands.", StringComparison.Ordinal))
                return IsReadByTheProduct(key);
            return Unlisted.Any(key.StartsWith) || defaults.HasPath(key);
        }
    }

    /// <summary>The product refuses nonsense in a key that it reads.</summary>
    private static bool IsReadByTheProduct(string key)
    {
        var path = Path.GetTempFileName();
        File.WriteAllText(path, $"{key} = nonsense");
        var fault = Record.Exception(() => Hocon.Load(path));
        File.Delete(path);
        return fault is InputException;
    }

    private static IEnumerable<string> Keys(HoconValue map)
    {
        foreach (var (name, value) in map.GetObject().Items)
        {
            var keys = value.IsObject() ? Keys(value).Select(inner => $"{name}.{inner}") : [name];
            foreach (var key in keys)
                yield return key;
        }
    }
}
