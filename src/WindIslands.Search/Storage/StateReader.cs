using WindIslands.Farm.Cables;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Populations;

namespace WindIslands.Search.Storage;

/// <summary>Reads what <see cref="StateWriter"/> wrote, in this or an earlier version of the format.</summary>
internal sealed class StateReader : BinaryReader
{
    private StateReader(byte[] bytes)
        : base(new MemoryStream(bytes)) => Version = ReadByte();

    public int Version { get; }

    /// <exception cref="InvalidDataException">The bytes are damaged or of a later version.</exception>
    public static T Read<T>(byte[] bytes, Func<StateReader, T> read)
    {
        try
        {
            using var reader = new StateReader(bytes);
            if (reader.Version is < 1 or > StateWriter.Version)
                throw new InvalidDataException($"Island state of format {reader.Version} needs a newer WindIslands.");
            return read(reader);
        }
        catch (EndOfStreamException cut)
        {
            throw new InvalidDataException("The island state is cut off.", cut);
        }
    }

    public T[] ReadArray<T>(Func<T> readItem)
    {
        var count = ReadInt32();
        if (count < 0 || count > BaseStream.Length - BaseStream.Position)
            throw new EndOfStreamException();
        var items = new T[count];
        for (var i = 0; i < count; i++)
            items[i] = readItem();
        return items;
    }

    public double[] ReadDoubles() => ReadArray(ReadDouble);

    public Point ReadPoint() => new(ReadDouble(), ReadDouble());

    public Layout ReadLayout() => [.. ReadArray(ReadTurbine)];

    public Individual[] ReadIndividuals() => ReadArray(ReadIndividual);

    public CableNetwork? ReadNetwork() =>
        ReadBoolean() ? new(ReadArray(() => new Substation(ReadString(), ReadPoint())), ReadArray(ReadCable)) : null;

    private Cable ReadCable() =>
        new(ReadInt32(), ReadArray(ReadPoint), Read7BitEncodedInt() is > 0 and var type ? type - 1 : null);

    /// <summary>Version 1 knew no project costs and no networks.</summary>
    private Individual ReadIndividual()
    {
        var individual = new Individual(ReadLayout(), ReadScore(), ReadDoubles());
        return Version == 1
            ? individual
            : individual with
            {
                Score = individual.Score with { Finances = ReadFinances() },
                Network = ReadNetwork(),
            };
    }

    private Finances ReadFinances() =>
        ReadBoolean()
            ? new(
                ReadDouble(),
                ReadDouble(),
                ReadDouble(),
                ReadDouble() is var price && !double.IsNaN(price) ? price : null
            )
            : default;

    /// <summary>Version 1 knew one type only.</summary>
    private Turbine ReadTurbine() => new(ReadPoint(), Version == 1 ? 0 : Read7BitEncodedInt());

    private Score ReadScore() =>
        new(EnergyMwh: ReadDouble(), Cost: ReadDouble(), CableMetres: ReadDouble(), Violation: ReadDouble());
}
