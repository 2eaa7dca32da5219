using System.Security.Cryptography;
using WindIslands.Cluster.Protocol;
using WindIslands.Farm;
using WindIslands.Search.Studies;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>
/// A signature, a version, the content, and the SHA-256 of all that, little-endian. Versions differ in content alone.
/// </summary>
internal static class CheckpointFormat
{
    private const int Version = 3;

    /// <summary>Before it, the study is always inline, with no flag in front. </summary>
    private const int FirstVersionWithStudyFile = 2;

    private const int FirstVersionWithProof = 2;

    private const int FirstVersionWithSchedule = 3;

    private static ReadOnlySpan<byte> Signature => "WindIslands checkpoint\n"u8;

    /// <param name="study">Stands for the checkpoint's study, which is not encoded here.</param>
    public static void Write(Stream file, Checkpoint checkpoint, StudyEntry study)
    {
        using var hash = SHA256.Create();
        var hashing = new CryptoStream(file, hash, CryptoStreamMode.Write, leaveOpen: true);

        // Closing the writer closes the streams under it, which completes the hash.
        using (var writer = new BinaryWriter(new BufferedStream(hashing)))
        {
            writer.Write(Signature);
            writer.Write(Version);
            WriteStudy(writer, study);
            WriteRun(writer, checkpoint);
        }

        file.Write(hash.Hash);
    }

    /// <param name="readStudyFile">Called where the study is in a file of its own.</param>
    /// <exception cref="InvalidDataException">The bytes are damaged.</exception>
    /// <exception cref="InputException">They are intact, but of a later version.</exception>
    public static Checkpoint Read(byte[] bytes, Func<StudyFile, Study> readStudyFile)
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

        var hasStudyFile = version >= FirstVersionWithStudyFile && reader.ReadBoolean();
        var study = hasStudyFile
            ? readStudyFile(new StudyFile(hash: reader.ReadBytes(SHA256.HashSizeInBytes)))
            : StudyCodec.Decode(reader.ReadBlock());
        return ReadRun(reader, study, version);
    }

    /// <summary>All but the study, for a standby that has that already.</summary>
    public static byte[] EncodeRun(Checkpoint checkpoint)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        WriteRun(writer, checkpoint);
        return stream.ToArray();
    }

    public static Checkpoint DecodeRun(byte[] bytes, Study study)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return ReadRun(reader, study, Version);
    }

    private static void WriteStudy(BinaryWriter writer, StudyEntry study)
    {
        var hasStudyFile = study is StudyEntry.Reference;
        writer.Write(hasStudyFile);
        switch (study)
        {
            case StudyEntry.Reference reference:
                writer.Write(reference.File.Hash);
                break;
            case StudyEntry.Inline inline:
                writer.WriteBlock(inline.Json);
                break;
        }
    }

    private static void WriteRun(BinaryWriter writer, Checkpoint checkpoint)
    {
        writer.Write(checkpoint.Seed);
        writer.Write(checkpoint.Command);
        writer.WriteOptional(checkpoint.RunLimits.Generations);
        writer.WriteOptional(checkpoint.RunLimits.Seconds);
        writer.Write(checkpoint.RunLimits.IsExact);
        writer.Write(checkpoint.Seconds);
        SnapshotCodec.Write(writer, checkpoint.Snapshot);
        writer.Write(checkpoint.WrittenBy);
        WriteProof(writer, checkpoint.Proof);
        writer.Write(checkpoint.Islands.ToString());
        writer.Write(checkpoint.MayFollowCores);
    }

    private static void WriteProof(BinaryWriter writer, ArithmeticProof? proof)
    {
        writer.Write(proof is not null);
        if (proof is null)
            return;
        writer.Write(proof.Digest);
        writer.Write(proof.Machine);
    }

    private static ArithmeticProof? ReadProof(BinaryReader reader) =>
        reader.ReadBoolean() ? new(Digest: reader.ReadUInt64(), Machine: reader.ReadString()) : null;

    private static Checkpoint ReadRun(BinaryReader reader, Study study, int version)
    {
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
        var proof = version >= FirstVersionWithProof ? ReadProof(reader) : null;
        var hasSchedule = version >= FirstVersionWithSchedule;
        return new(study, seed, command, limits, seconds, snapshot)
        {
            WrittenBy = writtenBy,
            Proof = proof,
            Islands = hasSchedule ? IslandSchedule.Parse(reader.ReadString()) : study.Search.Schedule(),
            MayFollowCores = hasSchedule && reader.ReadBoolean(),
        };
    }
}
