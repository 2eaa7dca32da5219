using Google.Protobuf;
using static Google.Protobuf.WireFormat;

namespace WindIslands.Cluster.Networking;

/// <summary>An encoded protobuf message that has no generated class, written and read by field number.</summary>
internal sealed class ProtobufMessage(byte[] bytes)
{
    public ProtobufMessage()
        : this([]) { }

    public byte[] Bytes => bytes;

    public ProtobufMessage WithInt32(int field, int value) =>
        With(field, WireType.Varint, output => output.WriteInt32(value));

    public ProtobufMessage WithFixed64(int field, ulong value) =>
        With(field, WireType.Fixed64, output => output.WriteFixed64(value));

    public ProtobufMessage WithString(int field, string value) =>
        With(field, WireType.LengthDelimited, output => output.WriteString(value));

    public ProtobufMessage WithMessage(int field, ProtobufMessage value) =>
        With(field, WireType.LengthDelimited, output => output.WriteBytes(ByteString.CopyFrom(value.Bytes)));

    public int GetInt32(int field) => Seek(field).ReadInt32();

    public string GetString(int field) => Seek(field).ReadString();

    public ProtobufMessage GetMessage(int field) => new(Seek(field).ReadBytes().ToByteArray());

    private ProtobufMessage With(int field, WireType type, Action<CodedOutputStream> writeValue)
    {
        using var encoded = new MemoryStream();
        using var output = new CodedOutputStream(encoded);
        output.WriteTag(field, type);
        writeValue(output);
        output.Flush();
        return new([.. bytes, .. encoded.ToArray()]);
    }

    /// <returns>A reader that stands at the field's value.</returns>
    private CodedInputStream Seek(int field)
    {
        var input = new CodedInputStream(bytes);
        while (!input.IsAtEnd)
        {
            if (GetTagFieldNumber(input.ReadTag()) == field)
                return input;
            input.SkipLastField();
        }

        throw new InvalidDataException($"The message has no field {field}.");
    }
}
