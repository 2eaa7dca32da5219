using WindIslands.Farm.Sites;

namespace WindIslands.Search.Islands;

/// <summary>Island states and migrants as versioned little-endian bytes, for messages and checkpoints alike.</summary>
internal static class IslandCodec
{
    private const byte Version = 1;

    public static byte[] Encode(IslandState state) =>
        Written(writer =>
        {
            writer.Write(state.Island);
            writer.Write(state.Random);
            writer.Write(state.Generation);
            writer.Write(state.Evaluations);
            writer.Write(state.ImprovedAt);
            writer.Write(state.Stalled);
            Write(writer, state.Memory);
            Write(writer, state.Population);
            Write(writer, state.Reserve);
            Write(writer, state.Elites);
        });

    public static byte[] Encode(Individual[] individuals) => Written(writer => Write(writer, individuals));

    /// <exception cref="InvalidDataException">The bytes are damaged or of a later version.</exception>
    public static IslandState DecodeState(byte[] bytes) => Read(bytes, reader => new IslandState(
            reader.ReadInt32(),
            reader.ReadUInt64()
        )
        {
            Generation = reader.ReadInt32(),
            Evaluations = reader.ReadInt64(),
            ImprovedAt = reader.ReadInt32(),
            Stalled = reader.ReadBoolean(),
            Memory = ReadArray(reader, reader.ReadDouble),
            Population = ReadIndividuals(reader),
            Reserve = ReadIndividuals(reader),
            Elites = ReadIndividuals(reader),
        });

    public static Individual[] DecodeIndividuals(byte[] bytes) => Read(bytes, ReadIndividuals);

    private static byte[] Written(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Version);
        write(writer);
        return stream.ToArray();
    }

    private static void Write(BinaryWriter writer, double[] numbers)
    {
        writer.Write(numbers.Length);
        foreach (var number in numbers)
            writer.Write(number);
    }

    private static void Write(BinaryWriter writer, Individual[] individuals)
    {
        writer.Write(individuals.Length);
        foreach (var (layout, score, genes) in individuals)
        {
            writer.Write(layout.Length);
            foreach (var (x, y) in layout)
            {
                writer.Write(x);
                writer.Write(y);
            }
            writer.Write(score.EnergyMwh);
            writer.Write(score.Cost);
            writer.Write(score.CableMetres);
            writer.Write(score.Violation);
            Write(writer, genes);
        }
    }

    private static T Read<T>(byte[] bytes, Func<BinaryReader, T> read)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        try
        {
            var version = reader.ReadByte();
            return version == Version
                ? read(reader)
                : throw new InvalidDataException($"Island state of format {version} needs a newer WindIslands.");
        }
        catch (EndOfStreamException cut)
        {
            throw new InvalidDataException("The island state is cut off.", cut);
        }
    }

    private static Individual[] ReadIndividuals(BinaryReader reader) =>
        ReadArray(reader, () =>
            new Individual(
                ReadArray(reader, () => new Point(reader.ReadDouble(), reader.ReadDouble())),
                new Score(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble()),
                ReadArray(reader, reader.ReadDouble)
            )
        );

    private static T[] ReadArray<T>(BinaryReader reader, Func<T> readItem)
    {
        var count = reader.ReadInt32();
        if (count < 0 || count > reader.BaseStream.Length - reader.BaseStream.Position)
            throw new EndOfStreamException();
        var items = new T[count];
        for (var i = 0; i < count; i++)
            items[i] = readItem();
        return items;
    }
}
