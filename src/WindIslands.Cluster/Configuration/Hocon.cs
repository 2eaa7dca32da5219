using Akka.Cluster.Tools.PublishSubscribe;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;
using WindIslands.Farm;

namespace WindIslands.Cluster.Configuration;

/// <summary>The files in hocon/, under the user's overrides.</summary>
internal sealed class Hocon(Config overrides)
{
    public static Hocon Default { get; } = new(Config.Empty);

    public Config Local => overrides.WithFallback(Embedded("local.conf"));

    public Config Cluster =>
        overrides
            .WithFallback(Embedded("cluster.conf"))
            .WithFallback(Embedded("local.conf"))
            .WithFallback(ClusterSingleton.DefaultConfig())
            .WithFallback(DistributedPubSub.DefaultConfig());

    /// <summary>
    /// Only systems of one name form a cluster. It holds the program's version beside the protocol's, because another
    /// release may search differently even where its messages are the same.
    /// </summary>
    public string SystemName =>
        $"windislands-{Product.Version.Replace('.', '-')}-protocol-{Cluster.GetInt("windislands.protocol")}";

    /// <param name="path">Null for no overrides.</param>
    public static Hocon Load(string? path)
    {
        if (path is null)
            return Default;
        try
        {
            var hocon = new Hocon(ConfigurationFactory.ParseString(File.ReadAllText(path)));
            hocon.Validate();
            return hocon;
        }
        catch (Exception fault)
        {
            // Akka's parser throws plain Exceptions among others.
            throw new InputException($"--hocon {path} cannot be used: {fault.Message}", fault);
        }
    }

    /// <summary>Reads each of the product's own keys, so that a bad value throws here and not in an actor.</summary>
    private void Validate()
    {
        _ = new Timing(Cluster);
        _ = SystemName;
    }

    private static Config Embedded(string name)
    {
        using var reader = new StreamReader(typeof(Hocon).Assembly.GetManifestResourceStream(name)!);
        return ConfigurationFactory.ParseString(reader.ReadToEnd());
    }
}

/// <summary>The roles of cluster members. hocon/cluster.conf refers to some by name.</summary>
internal static class Roles
{
    /// <summary>Hosts the coordinator singleton.</summary>
    public const string SeedNode = "seed";

    public const string Worker = "worker";

    /// <summary>Takes part in the pub/sub of the run's status.</summary>
    public const string Console = "console";
}
