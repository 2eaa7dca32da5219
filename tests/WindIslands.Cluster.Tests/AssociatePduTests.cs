using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using WindIslands.Cluster.Networking;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Tests;

/// <summary>Holds the copy of Akka's handshake to a real actor system, so that a change in Akka fails here.</summary>
public sealed class AssociatePduTests
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact(Timeout = Loopback.PatienceMilliseconds)]
    public async Task It_is_written_byte_for_byte_as_Akka_writes_it()
    {
        using var system = Loopback.StartSystem();
        var akkas = await FirstFrameSentBy(system);
        using var ours = new MemoryStream();

        await new AssociatePdu(system.Name, Network.AddressOf(system)).Write(ours, "tcp", Cancel);

        // A frame ends in its system's UID, which Akka draws at random.
        Assert.Equal(akkas[..^sizeof(ulong)], ours.ToArray()[..^sizeof(ulong)]);
    }

    [Fact(Timeout = Loopback.PatienceMilliseconds)]
    public async Task Akka_answers_it_with_its_own_name_and_address()
    {
        using var system = Loopback.StartSystem();
        var address = Network.AddressOf(system);
        using var client = new TcpClient(address.Host, address.Port);
        var own = Endpoint.Of((IPEndPoint)client.Client.LocalEndPoint!);

        await new AssociatePdu("test", own).Write(client.GetStream(), "tcp", Cancel);

        Assert.Equal(new(system.Name, address), await AssociatePdu.Read(client.GetStream(), Cancel));
    }

    [Fact]
    public async Task Another_protocols_answer_is_not_taken_for_one()
    {
        using var answer = new MemoryStream([.. "HTTP/1.1 400 Bad Request\r\n\r\n"u8]);

        await Assert.ThrowsAsync<InvalidDataException>(() => AssociatePdu.Read(answer, Cancel));
    }

    private static async Task<byte[]> FirstFrameSentBy(ActorSystem system)
    {
        using var listener = new TcpListener(IPAddress.Loopback, Endpoint.AnyPort);
        listener.Start();
        system.ActorSelection($"akka.tcp://peer@{listener.LocalEndpoint}/user/any").Tell(new Dismissal());

        using var connection = await listener.AcceptTcpClientAsync(Cancel);
        var prefix = new byte[sizeof(int)];
        await connection.GetStream().ReadExactlyAsync(prefix, Cancel);
        var message = new byte[BinaryPrimitives.ReadInt32LittleEndian(prefix)];
        await connection.GetStream().ReadExactlyAsync(message, Cancel);
        return [.. prefix, .. message];
    }
}
