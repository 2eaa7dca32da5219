using WindIslands.Search.Storage;

namespace WindIslands.Search.Islands;

/// <summary>The states of one algorithm's islands as bytes.</summary>
/// <param name="firstIslands">The size of the ring for a state of before version 3, when no ring grew.</param>
internal sealed class IslandCodec(IAlgorithm algorithm, int firstIslands)
{
    private const int FirstVersionWithSeat = 3;

    public static byte[] Encode(IslandState state) => StateWriter.Written(writer => Write(writer, state));

    /// <exception cref="InvalidDataException">The bytes are damaged or of a later version.</exception>
    public IslandState Decode(byte[] bytes) => StateReader.Read(bytes, Read);

    private static void Write(StateWriter writer, IslandState state)
    {
        writer.Write(state.Island);
        writer.Write(state.Random);
        writer.Write(state.Generation);
        writer.Write(state.Evaluations);
        writer.Write(state.ImprovedAt);
        writer.Write(state.Stalled);
        writer.Write(state.Seat.Place);
        writer.Write(state.Seat.Islands);
        writer.Write(state.Seat.Previous);
        writer.Write(state.Seat.Next);
        writer.WriteIndividuals(state.Population);
        writer.WriteIndividuals(state.Elites);
        writer.Write(state.Memory is not null);
        state.Memory?.Write(writer);
    }

    private IslandState Read(StateReader reader)
    {
        var island = reader.ReadInt32();
        var counters = new IslandState(island, reader.ReadUInt64())
        {
            Generation = reader.ReadInt32(),
            Evaluations = reader.ReadInt64(),
            ImprovedAt = reader.ReadInt32(),
            Stalled = reader.ReadBoolean(),
            Seat =
                reader.Version >= FirstVersionWithSeat
                    ? new(
                        Place: reader.ReadInt32(),
                        Islands: reader.ReadInt32(),
                        Previous: reader.ReadInt32(),
                        Next: reader.ReadInt32()
                    )
                    : RingSeat.Of(island, firstIslands),
        };
        if (reader.Version == 1)
            return ReadVersion1(reader, counters);
        return counters with
        {
            Population = reader.ReadIndividuals(),
            Elites = reader.ReadIndividuals(),
            Memory = reader.ReadBoolean() ? algorithm.ReadMemory(reader) : null,
        };
    }

    /// <summary>Version 1 kept every algorithm's memory as a list of numbers and a list of individuals.</summary>
    private IslandState ReadVersion1(StateReader reader, IslandState counters)
    {
        var numbers = reader.ReadDoubles();
        var population = reader.ReadIndividuals();
        var individuals = reader.ReadIndividuals();
        return counters with
        {
            Population = population,
            Elites = reader.ReadIndividuals(),
            Memory = algorithm.MemoryOfVersion1(numbers, individuals),
        };
    }
}
