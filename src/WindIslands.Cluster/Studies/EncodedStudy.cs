using System.Buffers.Binary;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Studies;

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
