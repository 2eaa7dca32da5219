using System.Buffers.Binary;
using WindIslands.Cluster.Protocol;
using WindIslands.Search;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Studies;

/// <summary>A study and a random seed, made ready to search.</summary>
/// <exception cref="Farm.InputException">The study cannot be searched.</exception>
internal sealed class PreparedStudy(Study study, ulong seed)
{
    public Study Study { get; } = study;

    public ulong Seed { get; } = seed;

    public Evolution Evolution { get; } = new(study, seed);

    /// <summary>How this machine computes. It is worked out when first asked for, which no actor may do.</summary>
    public ArithmeticProof Proof
    {
        get => field ??= ProofCalculation.Of(Study, Evolution);
        init;
    }
}

/// <summary>All that a worker needs to be sent. It is two blobs, since joining them would copy a large study.</summary>
internal sealed record EncodedStudy(byte[] RandomSeed, byte[] Json)
{
    /// <exception cref="Farm.InputException">The study is beyond <see cref="StudyLimit"/>.</exception>
    public static EncodedStudy Of(PreparedStudy prepared)
    {
        var randomSeed = new byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64LittleEndian(randomSeed, prepared.Seed);
        return new(randomSeed, StudyLimit.EncodeWithin(prepared.Study));
    }

    /// <summary>Takes seconds for a large study, so no actor may call it.</summary>
    public PreparedStudy Prepare() => new(StudyCodec.Decode(Json), BinaryPrimitives.ReadUInt64LittleEndian(RandomSeed));
}
