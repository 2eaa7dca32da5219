using WindIslands.Search.Storage;

namespace WindIslands.Search.Islands;

/// <summary>The states of one algorithm's islands as bytes.</summary>
internal sealed class IslandCodec(IAlgorithm algorithm)
{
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
        writer.WriteIndividuals(state.Population);
        writer.WriteIndividuals(state.Elites);
        writer.Write(state.Memory is not null);
        state.Memory?.Write(writer);
    }

    private IslandState Read(StateReader reader)
    {
        var counters = new IslandState(reader.ReadInt32(), reader.ReadUInt64())
        {
            Generation = reader.ReadInt32(),
            Evaluations = reader.ReadInt64(),
            ImprovedAt = reader.ReadInt32(),
            Stalled = reader.ReadBoolean(),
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
