using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace WindIslands.Cluster.Hosting;

/// <summary>A host and a TCP port. Port 0 stands for any that is free.</summary>
internal sealed record Endpoint(string Host, int Port)
{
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
        if (
            !Uri.TryCreate($"tcp://{text}", UriKind.Absolute, out var uri)
            || text.AsSpan().ContainsAny("/@?#")
            || uri.Host.Length == 0
        )
            return null;
        return uri.Port < 0 && needsPort ? null : new(uri.IdnHost, Math.Max(0, uri.Port));
    }

    public static Endpoint Of(IPEndPoint socket) =>
        new($"{(socket.Address.IsIPv4MappedToIPv6 ? socket.Address.MapToIPv4() : socket.Address)}", socket.Port);

    /// <summary>The address by which other machines most likely know this one.</summary>
    public static string OwnAddress() =>
        NetworkInterface
            .GetAllNetworkInterfaces()
            .Where(link => link.OperationalStatus == OperationalStatus.Up)
            .Select(link => link.GetIPProperties())
            .OrderBy(link => link.GatewayAddresses.Count == 0)
            .SelectMany(link => link.UnicastAddresses.Select(unicast => unicast.Address))
            .FirstOrDefault(address =>
                address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address)
            )
            ?.ToString()
        ?? "127.0.0.1";

    public override string ToString() => Host.Contains(':') ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}
