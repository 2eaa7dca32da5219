using System.Buffers.Binary;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Islands;

/// <summary>A study and a seed, made ready to search. This is all that a worker needs to be sent.</summary>
/// <exception cref="Farm.InputException">The study cannot be searched.</exception>
internal sealed class PreparedStudy(Study study, ulong seed)
{
    public Study Study { get; } = study;

    public ulong Seed { get; } = seed;

    public Evolution Evolution { get; } = new(study, seed);

    public static PreparedStudy Decode(byte[] bytes) =>
        new(StudyCodec.Decode(bytes.AsSpan(sizeof(ulong))), BinaryPrimitives.ReadUInt64LittleEndian(bytes));

    public byte[] Encode()
    {
        byte[] bytes = [.. new byte[sizeof(ulong)], .. StudyCodec.Encode(Study)];
        BinaryPrimitives.WriteUInt64LittleEndian(bytes, Seed);
        return bytes;
    }
}
