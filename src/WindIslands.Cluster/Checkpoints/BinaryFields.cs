namespace WindIslands.Cluster.Checkpoints;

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
