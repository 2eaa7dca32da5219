using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>A cut as bytes, between nodes and inside a checkpoint. A change here is a new checkpoint version.</summary>
internal static class SnapshotCodec
{
    public static byte[] Encode(Snapshot cut)
    {
        using var stream = new MemoryStream(cut.States.Sum(state => state.Length) + 4096);
        using var writer = new BinaryWriter(stream);
        Write(writer, cut);
        return stream.ToArray();
    }

    public static Snapshot Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return Read(reader);
    }

    public static void Write(BinaryWriter writer, Snapshot cut)
    {
        writer.Write(cut.Generation);
        WriteAll(writer, cut.States, writer.WriteBlock);
        WriteAll(writer, cut.History, row =>
        {
            writer.Write(row.Generation);
            writer.Write(row.Island);
            writer.Write(row.Evaluations);
            writer.WriteOptional(row.BestAepMwh);
            writer.WriteOptional(row.BestObjective);
            writer.Write(row.DiversityMetres);
        });
        WriteAll(writer, cut.Migrations, row =>
        {
            foreach (var number in (ReadOnlySpan<int>)[row.Generation, row.From, row.To, row.Sent, row.Accepted])
                writer.Write(number);
            writer.Write(row.Improved);
        });
        writer.Write(cut.IsStalled);
    }

    public static Snapshot Read(BinaryReader reader) =>
        new(
            reader.ReadInt32(),
            ReadAll(reader, reader.ReadBlock),
            ReadAll(reader, () =>
                new HistoryRow(
                    reader.ReadInt32(),
                    reader.ReadInt32(),
                    reader.ReadInt64(),
                    reader.ReadOptional(),
                    reader.ReadOptional(),
                    reader.ReadDouble()
                )
            ),
            ReadAll(reader, () =>
                new MigrationRow(
                    reader.ReadInt32(),
                    reader.ReadInt32(),
                    reader.ReadInt32(),
                    reader.ReadInt32(),
                    reader.ReadInt32(),
                    reader.ReadBoolean()
                )
            )
        )
        {
            IsStalled = reader.ReadBoolean(),
        };

    public static void WriteBlock(this BinaryWriter writer, byte[] bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadBlock(this BinaryReader reader) => reader.ReadBytes(reader.ReadInt32());

    public static void WriteOptional(this BinaryWriter writer, double? number) => writer.Write(number ?? double.NaN);

    public static double? ReadOptional(this BinaryReader reader) =>
        reader.ReadDouble() is var number and not double.NaN ? number : null;

    private static void WriteAll<T>(BinaryWriter writer, T[] items, Action<T> write)
    {
        writer.Write(items.Length);
        Array.ForEach(items, write);
    }

    private static T[] ReadAll<T>(BinaryReader reader, Func<T> read) =>
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
}
