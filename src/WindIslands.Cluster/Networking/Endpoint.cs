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
        return addresses.FirstOrDefault(IsExternalIPv4, defaultValue: IPAddress.Loopback).ToString();
    }

    public override string ToString() => Host.Contains(':') ? $"[{Host}]:{Port}" : $"{Host}:{Port}";

    private static bool IsExternalIPv4(IPAddress address) =>
        address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address);
}
