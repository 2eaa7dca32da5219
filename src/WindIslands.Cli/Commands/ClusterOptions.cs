using System.CommandLine;
using WindIslands.Cluster.Configuration;
using WindIslands.Cluster.Networking;
using WindIslands.Farm;

namespace WindIslands.Cli.Commands;

/// <summary>What the commands that take part in a cluster take.</summary>
internal static class ClusterOptions
{
    private static readonly Option<Endpoint> Listen = Address(
        "--listen",
        "Accept the cluster's connections here. For run and resume, this makes the process the seed node."
    );

    private static readonly Option<Endpoint> Advertise = Address(
        "--advertise",
        "The address by which other nodes reach this one, if it is not the one it listens on.",
        needsPort: false
    );

    private static readonly Option<string> Certificate = new("--certificate")
    {
        Description = "Use mutual TLS with this identity, made by 'windislands certificate'.",
        HelpName = "FILE",
    };

    private static readonly Option<bool> Insecure = new("--insecure")
    {
        Description = "Allow addresses beyond loopback without TLS.",
    };

    private static readonly Option<string> HoconFile = new("--hocon")
    {
        Description = "Override Akka.NET settings.",
        HelpName = "FILE",
    };

    public static Option<Endpoint> Join { get; } = Address("--join", "The seed node's address.", isRequired: true);

    public static Option<int?> MinNodes { get; } =
        SearchOptions.Count("--min-nodes", "Wait until this many nodes are up, this one included.", most: 1000);

    public static IReadOnlyList<Option> OfEveryMember { get; } = [Listen, Advertise, Certificate, Insecure, HoconFile];

    public static Network Read(ParseResult parsed)
    {
        var certificate = parsed.GetValue(Certificate) is { } path ? ClusterIdentity.Load(path) : null;
        var hocon = Hocon.Load(parsed.GetValue(HoconFile));
        var network = new Network(
            hocon,
            parsed.GetValue(Listen),
            parsed.GetValue(Advertise),
            certificate,
            parsed.GetValue(Insecure)
        );
        if (network.Advertise is { IsWildcard: true })
            throw new InputException(
                $"--advertise {network.Advertise.Host} names no machine. Give the address that the others know."
            );
        if (network.Listen is { } listen)
            network.RefuseIfExposed(listen);
        return network;
    }

    /// <summary>For run and resume, which are one process unless they listen.</summary>
    public static Network ReadForSeed(ParseResult parsed)
    {
        var network = Read(parsed);
        var stray =
            network.Advertise is not null ? Advertise.Name
            : network.Certificate is not null ? Certificate.Name
            : parsed.GetValue(MinNodes) > 1 ? MinNodes.Name
            : null;
        return network.Listen is null && stray is not null
            ? throw new InputException(
                $"{stray} is for a cluster. Add --listen HOST:PORT to make this process its seed node."
            )
            : network;
    }

    private static Option<Endpoint> Address(
        string name,
        string description,
        bool needsPort = true,
        bool isRequired = false
    )
    {
        var form = needsPort ? "HOST:PORT" : "HOST[:PORT]";
        return new(name)
        {
            Description = description,
            HelpName = form,
            Required = isRequired,
            CustomParser = given =>
                Endpoint.Parse(SearchOptions.Text(given), needsPort)
                ?? SearchOptions.Refuse<Endpoint>(given, $"{form}, such as 127.0.0.1:7000"),
        };
    }
}
