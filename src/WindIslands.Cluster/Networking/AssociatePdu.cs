using System.Buffers.Binary;

namespace WindIslands.Cluster.Networking;

/// <summary>
/// The first frame that each side of an Akka.Remote connection sends: ASSOCIATE, with the sender's system name and
/// advertised address. Akka keeps its codec for this internal, so the wire format is repeated here, and
/// AssociatePduTests hold it to Akka's own. A frame is a little-endian length and an AkkaProtocolMessage.
/// </summary>
internal sealed record AssociatePdu(string SystemName, Endpoint Address)
{
    /// <summary>A real one has some 70 bytes. Anything long is another protocol's bytes, taken for a length.</summary>
    private const int LongestFrame = 4096;

    /// <summary>CommandType.ASSOCIATE.</summary>
    private const int AssociateCommand = 1;

    /// <summary>Tells an actor system's incarnations apart. A sender that only shakes hands may use any.</summary>
    private const ulong SystemUid = 1;

    /// <exception cref="InvalidDataException">The peer sent something else.</exception>
    /// <exception cref="IOException">It hung up, or what it sent is not protobuf.</exception>
    public static async Task<AssociatePdu> Read(Stream stream, CancellationToken cancel)
    {
        var prefix = new byte[sizeof(int)];
        await stream.ReadExactlyAsync(prefix, cancel);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(prefix);
        if (length > LongestFrame)
            throw new InvalidDataException("The answer is too long for a handshake.");

        var message = new byte[length];
        await stream.ReadExactlyAsync(message, cancel);
        return Decode(new ProtobufMessage(message));
    }

    /// <param name="transport">"tcp" or "ssl.tcp".</param>
    public async Task Write(Stream stream, string transport, CancellationToken cancel)
    {
        var message = Encode(transport).Bytes;
        var prefix = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(prefix, message.Length);
        byte[] frame = [.. prefix, .. message];
        await stream.WriteAsync(frame, cancel);
    }

    private static AssociatePdu Decode(ProtobufMessage message)
    {
        var instruction = message.GetMessage(AkkaProtocolMessage.Instruction);
        var handshake = instruction.GetMessage(AkkaControlMessage.HandshakeInfo);
        var origin = handshake.GetMessage(AkkaHandshakeInfo.Origin);

        // Akka puts an IPv6 address in brackets.
        var host = origin.GetString(AddressData.Hostname).Trim('[', ']');
        return new(origin.GetString(AddressData.System), new Endpoint(host, origin.GetInt32(AddressData.Port)));
    }

    private ProtobufMessage Encode(string transport)
    {
        var origin = new ProtobufMessage()
            .WithString(AddressData.System, SystemName)
            .WithString(AddressData.Hostname, Address.Host)
            .WithInt32(AddressData.Port, Address.Port)
            .WithString(AddressData.Protocol, transport);
        var handshake = new ProtobufMessage()
            .WithMessage(AkkaHandshakeInfo.Origin, origin)
            .WithFixed64(AkkaHandshakeInfo.Uid, SystemUid);
        var instruction = new ProtobufMessage()
            .WithInt32(AkkaControlMessage.CommandType, AssociateCommand)
            .WithMessage(AkkaControlMessage.HandshakeInfo, handshake);
        return new ProtobufMessage().WithMessage(AkkaProtocolMessage.Instruction, instruction);
    }

    // Field numbers, under the names of the messages in Akka's WireFormats.proto and ContainerFormats.proto.

    private static class AkkaProtocolMessage
    {
        public const int Instruction = 2;
    }

    private static class AkkaControlMessage
    {
        public const int CommandType = 1;
        public const int HandshakeInfo = 2;
    }

    private static class AkkaHandshakeInfo
    {
        public const int Origin = 1;
        public const int Uid = 2;
    }

    private static class AddressData
    {
        public const int System = 1;
        public const int Hostname = 2;
        public const int Port = 3;
        public const int Protocol = 4;
    }
}
