using System.Buffers.Binary;
using Google.Protobuf;

namespace WindIslands.Cluster.Hosting;

/// <summary>
/// The first frame that each side of an Akka.Remote connection sends: ASSOCIATE, with the sender's system name and
/// advertised address. Field numbers are those of Akka's WireFormats.proto and ContainerFormats.proto.
/// </summary>
internal sealed record Greeting(string System, Endpoint Address)
{
    private const int Instruction = 2,
        Command = 1,
        Associate = 1,
        HandshakeInfo = 2,
        Origin = 1,
        Uid = 2;
    private const int SystemName = 1,
        Hostname = 2,
        Port = 3,
        Protocol = 4;
    private const int LongestFrame = 4096;

    public static async Task<Greeting> Read(Stream stream, CancellationToken cancel)
    {
        var prefix = new byte[sizeof(int)];
        await stream.ReadExactlyAsync(prefix, cancel);
        if (BinaryPrimitives.ReadUInt32LittleEndian(prefix) is not (<= LongestFrame and var length))
            throw new InvalidDataException("The answer is not a greeting.");
        var frame = new byte[length];
        await stream.ReadExactlyAsync(frame, cancel);

        var origin = Nested(Nested(Nested(frame, Instruction), HandshakeInfo), Origin);
        var host = Seek(origin, Hostname).ReadString().Trim('[', ']');
        return new(Seek(origin, SystemName).ReadString(), new(host, Seek(origin, Port).ReadInt32()));
    }

    public async Task Write(Stream stream, string transport, CancellationToken cancel)
    {
        var origin = Message(
            (SystemName, ByteString.CopyFromUtf8(System)),
            (Hostname, ByteString.CopyFromUtf8(Address.Host)),
            (Port, Address.Port),
            (Protocol, ByteString.CopyFromUtf8(transport))
        );
        var frame = Message(
            (Instruction, Message((Command, Associate), (HandshakeInfo, Message((Origin, origin), (Uid, 1UL)))))
        );
        byte[] bytes = [.. new byte[sizeof(int)], .. frame];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, frame.Length);
        await stream.WriteAsync(bytes, cancel);
    }

    private static ByteString Message(params (int Field, object Value)[] fields)
    {
        using var bytes = new MemoryStream();
        using var output = new CodedOutputStream(bytes);
        foreach (var (field, value) in fields)
        {
            switch (value)
            {
                case int number:
                    output.WriteTag(field, WireFormat.WireType.Varint);
                    output.WriteInt32(number);
                    break;
                case ulong number:
                    output.WriteTag(field, WireFormat.WireType.Fixed64);
                    output.WriteFixed64(number);
                    break;
                default:
                    output.WriteTag(field, WireFormat.WireType.LengthDelimited);
                    output.WriteBytes((ByteString)value);
                    break;
            }
        }

        output.Flush();
        return ByteString.CopyFrom(bytes.ToArray());
    }

    private static byte[] Nested(byte[] message, int field) => Seek(message, field).ReadBytes().ToByteArray();

    private static CodedInputStream Seek(byte[] message, int field)
    {
        var input = new CodedInputStream(message);
        for (uint tag; (tag = input.ReadTag()) != 0; input.SkipLastField())
        {
            if (WireFormat.GetTagFieldNumber(tag) == field)
                return input;
        }

        throw new InvalidDataException("The answer is not a greeting.");
    }
}
