using System.Security.Cryptography;
using WindIslands.Farm;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>
/// A signature, a version, the content, and the SHA-256 of all that, little-endian. Versions differ in content alone.
/// </summary>
internal static class CheckpointFormat
{
    private const int Version = 1;

    private static ReadOnlySpan<byte> Signature => "WindIslands checkpoint\n"u8;

    public static void Write(Stream file, Checkpoint checkpoint)
    {
        using var hash = SHA256.Create();
        var hashing = new CryptoStream(file, hash, CryptoStreamMode.Write, leaveOpen: true);

        // Closing the writer closes the streams under it, which completes the hash.
        using (var writer = new BinaryWriter(new BufferedStream(hashing)))
        {
            writer.Write(Signature);
            writer.Write(Version);
            WriteContent(writer, checkpoint);
        }

        file.Write(hash.Hash);
    }

    /// <exception cref="InvalidDataException">The bytes are damaged.</exception>
    /// <exception cref="InputException">They are intact, but of a later version.</exception>
    public static Checkpoint Read(byte[] bytes)
    {
        var hashedLength = bytes.Length - SHA256.HashSizeInBytes;
        if (hashedLength < Signature.Length + sizeof(int) || !bytes.AsSpan().StartsWith(Signature))
            throw new InvalidDataException("it does not begin as a checkpoint does");

        var storedHash = bytes.AsSpan(hashedLength);
        var actualHash = SHA256.HashData(bytes.AsSpan(0, hashedLength));
        if (!storedHash.SequenceEqual(actualHash))
            throw new InvalidDataException("its checksum is wrong");

        using var reader = new BinaryReader(new MemoryStream(bytes, Signature.Length, hashedLength - Signature.Length));
        var version = reader.ReadInt32();
        if (version > Version)
        {
            throw new InputException(
                $"The checkpoint is in format {version}, from a newer WindIslands. Upgrade to open it."
            );
        }

        return ReadContent(reader);
    }

    private static void WriteContent(BinaryWriter writer, Checkpoint checkpoint)
    {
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

    private static Checkpoint ReadContent(BinaryReader reader)
    {
        var study = StudyCodec.Decode(reader.ReadBlock());
        var seed = reader.ReadUInt64();
        var command = reader.ReadString();
        var limits = new RunLimits(
            Generations: (int?)reader.ReadOptional(),
            Seconds: reader.ReadOptional(),
            IsExact: reader.ReadBoolean()
        );
        var seconds = reader.ReadDouble();
        var snapshot = SnapshotCodec.Read(reader);
        var writtenBy = reader.ReadString();
        return new(study, seed, command, limits, seconds, snapshot) { WrittenBy = writtenBy };
    }
}
