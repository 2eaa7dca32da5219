using WindIslands.Cluster.Networking;
using WindIslands.Engine.Runs;
using WindIslands.Farm;

namespace WindIslands;

/// <summary>How a run accepts workers, which join with <c>windislands node</c> of the same version.</summary>
public sealed class SeedNodeOptions
{
    /// <summary>
    /// <c>HOST:PORT</c> to accept connections on. Port 0 stands for any that is free. An address beyond loopback needs
    /// <see cref="CertificateFile"/> or <see cref="Insecure"/>.
    /// </summary>
    public required string Listen { get; init; }

    /// <summary><c>HOST[:PORT]</c> by which workers reach this node, if that is not <see cref="Listen"/>.</summary>
    public string? Advertise { get; init; }

    /// <summary>
    /// The identity for mutual TLS, made by <c>windislands certificate</c>. By default it is one in the user's data
    /// folder, so that only this account's processes can join.
    /// </summary>
    public string? CertificateFile { get; init; }

    /// <summary>Goes without TLS, on any address. Whoever can connect can then take the study and steer the run.</summary>
    public bool Insecure { get; init; }

    /// <summary>The search begins when this many nodes are up, this one included. The default is 1.</summary>
    public int MinNodes { get; init; } = 1;

    /// <summary>A file that overrides Akka.NET settings, as <c>--hocon</c>.</summary>
    public string? HoconFile { get; init; }

    internal NetworkSettings ToNetworkSettings() =>
        new()
        {
            Listen = ParseAddress(nameof(Listen), Listen, needsPort: true),
            Advertise = Advertise is null ? null : ParseAddress(nameof(Advertise), Advertise, needsPort: false),
            CertificateFile = CertificateFile,
            IsInsecure = Insecure,
            HoconFile = HoconFile,
        };

    private static Endpoint ParseAddress(string option, string text, bool needsPort) =>
        Endpoint.Parse(text, needsPort)
        ?? throw new InputException($"{option} must be an address such as 127.0.0.1:7000, not '{text}'.");
}
