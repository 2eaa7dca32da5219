using System.Net;
using System.Net.Sockets;

namespace WindIslands.Cluster.Networking;

/// <summary>
/// Holds the port at which a standby would take over, without listening. Workers that try it are refused, and so wait
/// until there is a seed node.
/// </summary>
internal sealed class PortReservation : IDisposable
{
    private readonly Network _network;
    private readonly Socket _socket;
    private readonly Endpoint _listen;

    /// <exception cref="Farm.InputException">The address is exposed, in use, or not this machine's.</exception>
    public PortReservation(Network network, Endpoint listen)
    {
        network.RefuseIfExposed(listen);
        _network = network;
        try
        {
            var address = Resolve(listen.Host);
            _socket = new(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            _socket.Bind(new IPEndPoint(address, listen.Port));
        }
        catch (SocketException fault)
        {
            _socket?.Dispose();
            throw Network.CannotListen(listen, fault);
        }
        _listen = listen with { Port = ((IPEndPoint)_socket.LocalEndPoint!).Port };
    }

    /// <summary>The network of a seed node on this port. Dispose of the reservation before starting that.</summary>
    /// <param name="ownHost">Stands in for a wildcard in what is advertised.</param>
    public Network ForSeedNode(string ownHost)
    {
        var advertised = _network.Advertise ?? (_listen.IsWildcard ? _listen with { Host = ownHost } : _listen);
        var port = advertised.Port == Endpoint.AnyPort ? _listen.Port : advertised.Port;
        return _network with { Listen = _listen, Advertise = advertised with { Port = port } };
    }

    public void Dispose() => _socket.Dispose();

    /// <summary>As Akka does, which prefers IPv4.</summary>
    private static IPAddress Resolve(string host) =>
        IPAddress.TryParse(host, out var address)
            ? address
            : Dns.GetHostAddresses(host).OrderBy(found => found.AddressFamily != AddressFamily.InterNetwork).First();
}
