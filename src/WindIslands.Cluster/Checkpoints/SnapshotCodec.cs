using WindIslands.Search.Islands;

namespace WindIslands.Cluster.Checkpoints;

/// <summary>A snapshot as bytes, between nodes and on disk. A change here is a new checkpoint version.</summary>
internal static class SnapshotCodec
{
    /// <summary>Room for the usual few rows of the logs, so that the buffer need not grow.</summary>
    private const int SpareBytes = 4096;

    public static byte[] Encode(Snapshot snapshot)
    {
        using var stream = new MemoryStream(capacity: snapshot.States.Sum(state => state.Length) + SpareBytes);
        using var writer = new BinaryWriter(stream);
        Write(writer, snapshot);
        return stream.ToArray();
    }

    public static Snapshot Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return Read(reader);
    }

    public static void Write(BinaryWriter writer, Snapshot snapshot)
    {
        writer.Write(snapshot.Generation);
        writer.WriteArray(snapshot.States, BinaryFields.WriteBlock);
        writer.WriteArray(snapshot.History, WriteHistoryRow);
        writer.WriteArray(snapshot.Migrations, WriteMigrationRow);
        writer.Write(snapshot.IsStalled);
    }

    public static Snapshot Read(BinaryReader reader)
    {
        var generation = reader.ReadInt32();
        var states = reader.ReadArray(BinaryFields.ReadBlock);
        var history = reader.ReadArray(ReadHistoryRow);
        var migrations = reader.ReadArray(ReadMigrationRow);
        var isStalled = reader.ReadBoolean();
        return new(generation, states, history, migrations) { IsStalled = isStalled };
    }

    private static void WriteHistoryRow(BinaryWriter writer, HistoryRow row)
    {
        writer.Write(row.Generation);
        writer.Write(row.Island);
        writer.Write(row.Evaluations);
        writer.WriteOptional(row.BestAepMwh);
        writer.WriteOptional(row.BestObjective);
        writer.Write(row.DiversityMetres);
    }

    private static HistoryRow ReadHistoryRow(BinaryReader reader) =>
        new(
            Generation: reader.ReadInt32(),
            Island: reader.ReadInt32(),
            Evaluations: reader.ReadInt64(),
            BestAepMwh: reader.ReadOptional(),
            BestObjective: reader.ReadOptional(),
            DiversityMetres: reader.ReadDouble()
        );

    private static void WriteMigrationRow(BinaryWriter writer, MigrationRow row)
    {
        writer.Write(row.Generation);
        writer.Write(row.From);
        writer.Write(row.To);
        writer.Write(row.Sent);
        writer.Write(row.Accepted);
        writer.Write(row.Improved);
    }

    private static MigrationRow ReadMigrationRow(BinaryReader reader) =>
        new(
            Generation: reader.ReadInt32(),
            From: reader.ReadInt32(),
            To: reader.ReadInt32(),
            Sent: reader.ReadInt32(),
            Accepted: reader.ReadInt32(),
            Improved: reader.ReadBoolean()
        );
}

/// <summary>The kinds of field in a checkpoint that .NET's binary reader and writer lack.</summary>
internal static class BinaryFields
{
    /// <summary>Writes the length, then the bytes.</summary>
    public static void WriteBlock(this BinaryWriter writer, byte[] bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadBlock(this BinaryReader reader) => reader.ReadBytes(count: reader.ReadInt32());

    /// <summary>Writes NaN for null.</summary>
    public static void WriteOptional(this BinaryWriter writer, double? number) => writer.Write(number ?? double.NaN);

    public static double? ReadOptional(this BinaryReader reader)
    {
        var number = reader.ReadDouble();
        return double.IsNaN(number) ? null : number;
    }

    /// <summary>Writes the count, then the items.</summary>
    public static void WriteArray<T>(this BinaryWriter writer, T[] items, Action<BinaryWriter, T> writeItem)
    {
        writer.Write(items.Length);
        foreach (var item in items)
            writeItem(writer, item);
    }

    public static T[] ReadArray<T>(this BinaryReader reader, Func<BinaryReader, T> readItem)
    {
        var count = reader.ReadInt32();
        return [.. Enumerable.Range(0, count).Select(_ => readItem(reader))];
    }
}
