using System.CommandLine;
using WindIslands.Cluster.Networking;
using WindIslands.Engine.Runs;
using WindIslands.Farm;

namespace WindIslands.Cli.Options;

/// <summary>What the commands that take part in a cluster take.</summary>
internal static class ClusterOptions
{
    private static readonly Option<Endpoint> Listen = AddressOption(
        "--listen",
        "Accept the cluster's connections here. For run, resume and sweep, this makes the process the seed node."
    );

    private static readonly Option<Endpoint> Advertise = AddressOption(
        "--advertise",
        "The address by which other nodes reach this one, if it is not the one it listens on.",
        needsPort: false
    );

    private static readonly Option<string> Certificate = new("--certificate")
    {
        Description = "The cluster's identity, made by 'windislands certificate'. [default: your account's own]",
        HelpName = "FILE",
    };

    private static readonly Option<bool> Insecure = new("--insecure")
    {
        Description = "Go without TLS, on any address. Whoever can connect can then take the study.",
    };

    private static readonly Option<string> HoconFile = new("--hocon")
    {
        Description = "Override Akka.NET settings.",
        HelpName = "FILE",
    };

    public static Option<Endpoint[]> Join { get; } =
        new("--join")
        {
            Description = "The seed node's address. Repeat it to name a standby that may have taken over already.",
            HelpName = "HOST:PORT",
            Required = true,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = given =>
                OptionValues.ParseEach(
                    given,
                    text => Endpoint.Parse(text, needsPort: true),
                    "HOST:PORT, such as 127.0.0.1:7000"
                ),
        };

    public static Option<int?> MinNodes { get; } =
        OptionValues.CountOption(
            "--min-nodes",
            "Wait until this many nodes are up, this one included.",
            RunBounds.Nodes
        );

    public static IReadOnlyList<Option> OfEveryMember { get; } = [Listen, Advertise, Certificate, Insecure, HoconFile];

    /// <summary>For node, standby and monitor.</summary>
    public static Network ReadNetwork(ParseResult parsed) => (ReadSettings(parsed) with { IsJoining = true }).Load();

    /// <summary>For run, resume and sweep, which are one process unless they listen.</summary>
    public static HostSettings ReadHost(ParseResult parsed)
    {
        var host = new HostSettings(SearchOptions.ThreadCount(parsed))
        {
            Network = ReadSettings(parsed).Load(),
            MinNodes = parsed.GetValue(MinNodes) ?? 1,
        };
        if (host.Network.Listen is not null)
            return host;

        if (host.Network.Advertise is not null)
            throw NeedsListen(Advertise);
        if (host.Network.Certificate is not null)
            throw NeedsListen(Certificate);
        if (host.MinNodes > 1)
            throw NeedsListen(MinNodes);
        return host;
    }

    private static NetworkSettings ReadSettings(ParseResult parsed) =>
        new()
        {
            Listen = parsed.GetValue(Listen),
            Advertise = parsed.GetValue(Advertise),
            CertificateFile = parsed.GetValue(Certificate),
            IsInsecure = parsed.GetValue(Insecure),
            HoconFile = parsed.GetValue(HoconFile),
        };

    private static InputException NeedsListen(Option option) =>
        new($"{option.Name} is for a cluster. Add --listen HOST:PORT to make this process its seed node.");

    private static Option<Endpoint> AddressOption(string name, string description, bool needsPort = true)
    {
        var form = needsPort ? "HOST:PORT" : "HOST[:PORT]";
        return new(name)
        {
            Description = description,
            HelpName = form,

            CustomParser = given =>
                Endpoint.Parse(OptionValues.Text(given), needsPort)
                ?? OptionValues.Refuse<Endpoint>(given, $"{form}, such as 127.0.0.1:7000"),
        };
    }
}
