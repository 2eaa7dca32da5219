using System.Buffers.Binary;
using WindIslands.Search;
using WindIslands.Search.Islands;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Studies;

/// <summary>A study and a random seed, made ready to search. This is all that a worker needs to be sent.</summary>
/// <exception cref="Farm.InputException">The study cannot be searched.</exception>
internal sealed class PreparedStudy(Study study, ulong seed)
{
    public Study Study { get; } = study;

    public ulong Seed { get; } = seed;

    public Evolution Evolution { get; } = new(study, seed);

    public static PreparedStudy Decode(byte[] bytes)
    {
        var seed = BinaryPrimitives.ReadUInt64LittleEndian(bytes);
        var study = StudyCodec.Decode(bytes.AsSpan(sizeof(ulong)));
        return new(study, seed);
    }

    public byte[] Encode()
    {
        Span<byte> seedBytes = stackalloc byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64LittleEndian(seedBytes, Seed);
        return [.. seedBytes, .. StudyCodec.Encode(Study)];
    }
}
