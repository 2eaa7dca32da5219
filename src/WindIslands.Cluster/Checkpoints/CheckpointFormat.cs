using System.Security.Cryptography;
using WindIslands.Farm;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>A signature, a version, the content, and the SHA-256 of all that. Every version keeps this frame. Little-endian.</summary>
internal static class CheckpointFormat
{
    private const int Version = 1;

    private static ReadOnlySpan<byte> Signature => "WindIslands checkpoint\n"u8;

    public static void Write(Stream file, Checkpoint checkpoint)
    {
        using var hash = SHA256.Create();
        using (
            var writer = new BinaryWriter(
                new BufferedStream(new CryptoStream(file, hash, CryptoStreamMode.Write, leaveOpen: true))
            )
        )
        {
            writer.Write(Signature);
            writer.Write(Version);
            writer.WriteBlock(StudyCodec.Encode(checkpoint.Study));
            writer.Write(checkpoint.Seed);
            writer.Write(checkpoint.Command);
            writer.WriteOptional(checkpoint.RunLimits.Generations);
            writer.WriteOptional(checkpoint.RunLimits.Seconds);
            writer.Write(checkpoint.RunLimits.IsExact);
            writer.Write(checkpoint.Seconds);
            SnapshotCodec.Write(writer, checkpoint.Snapshot);
            writer.Write(checkpoint.WrittenBy);
        }

        file.Write(hash.Hash);
    }

    /// <exception cref="InvalidDataException">The bytes are damaged.</exception>
    /// <exception cref="InputException">They are sound, but of a later version.</exception>
    public static Checkpoint Read(byte[] bytes)
    {
        var length = bytes.Length - SHA256.HashSizeInBytes;
        if (length < Signature.Length + sizeof(int) || !bytes.AsSpan().StartsWith(Signature))
            throw new InvalidDataException("it does not begin as a checkpoint does");
        if (!SHA256.HashData(bytes.AsSpan(0, length)).AsSpan().SequenceEqual(bytes.AsSpan(length)))
            throw new InvalidDataException("its checksum is wrong");

        using var reader = new BinaryReader(new MemoryStream(bytes, Signature.Length, length - Signature.Length));
        if (reader.ReadInt32() is > Version and var version)
            throw new InputException(
                $"The checkpoint is in format {version}, from a newer WindIslands. Upgrade to open it."
            );
        return new(
            StudyCodec.Decode(reader.ReadBlock()),
            reader.ReadUInt64(),
            reader.ReadString(),
            new((int?)reader.ReadOptional(), reader.ReadOptional(), reader.ReadBoolean()),
            reader.ReadDouble(),
            SnapshotCodec.Read(reader)
        )
        {
            WrittenBy = reader.ReadString(),
        };
    }
}
