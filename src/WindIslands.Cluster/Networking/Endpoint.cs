using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace WindIslands.Cluster.Networking;

/// <summary>A host and a TCP port.</summary>
internal sealed record Endpoint(string Host, int Port)
{
    /// <summary>Stands for any port that is free.</summary>
    public const int AnyPort = 0;

    /// <summary>These begin the parts of a URI that are neither host nor port.</summary>
    private const string OtherUriDelimiters = "/@?#";

    public bool IsWildcard =>
        IPAddress.TryParse(Host, out var ip) && (ip.Equals(IPAddress.Any) || ip.Equals(IPAddress.IPv6Any));

    /// <summary>Judged without a look-up, so any other name counts as reachable from outside.</summary>
    public bool IsLoopback =>
        Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(Host, out var ip) && IPAddress.IsLoopback(ip));

    public bool IsIPv6 => Host.Contains(':');

    /// <summary>Reads HOST:PORT, HOST or [IPv6]:PORT.</summary>
    /// <returns>Null if it is none of these.</returns>
    public static Endpoint? Parse(string text, bool needsPort)
    {
        if (text.AsSpan().ContainsAny(OtherUriDelimiters))
            return null;
        if (!Uri.TryCreate($"tcp://{text}", UriKind.Absolute, out var uri) || uri.Host.Length == 0)
            return null;

        var hasPort = uri.Port >= 0;
        if (needsPort && !hasPort)
            return null;
        return new(uri.IdnHost, hasPort ? uri.Port : AnyPort);
    }

    public static Endpoint Of(IPEndPoint socket)
    {
        var address = socket.Address.IsIPv4MappedToIPv6 ? socket.Address.MapToIPv4() : socket.Address;
        return new(address.ToString(), socket.Port);
    }

    /// <summary>The address by which other machines most likely know this one.</summary>
    public static string OwnAddress()
    {
        var activeLinks = NetworkInterface
            .GetAllNetworkInterfaces()
            .Where(link => link.OperationalStatus == OperationalStatus.Up)
            .Select(link => link.GetIPProperties());
        var routedFirst = activeLinks.OrderByDescending(link => link.GatewayAddresses.Count > 0);
        var addresses = routedFirst.SelectMany(link => link.UnicastAddresses).Select(unicast => unicast.Address);
        var ipv4First = addresses
            .Where(IsExternal)
            .OrderBy(address => address.AddressFamily != AddressFamily.InterNetwork);
        return ipv4First.FirstOrDefault(defaultValue: IPAddress.Loopback).ToString();
    }

    /// <summary>What to bind so as to be reached at an address: 0.0.0.0 would take no IPv6 connection.</summary>
    public Endpoint WidenedFor(Endpoint advertised) =>
        IsWildcard && advertised.IsIPv6 ? this with { Host = IPAddress.IPv6Any.ToString() } : this;

    public override string ToString() => IsIPv6 ? $"[{Host}]:{Port}" : $"{Host}:{Port}";

    /// <summary>
    /// A link-local IPv6 address means nothing without the name of an interface, which differs by machine.
    /// </summary>
    private static bool IsExternal(IPAddress address) => !IPAddress.IsLoopback(address) && !address.IsIPv6LinkLocal;
}
