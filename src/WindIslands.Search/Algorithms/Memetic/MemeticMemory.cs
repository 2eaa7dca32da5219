using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Algorithms.Memetic;

/// <param name="Unfinished">The offspring that are still being annealed, each of an age of one or more.</param>
internal sealed record MemeticMemory(Offspring[] Unfinished) : AlgorithmMemory
{
    public static MemeticMemory Read(StateReader reader) => new(reader.ReadArray(() => ReadOffspring(reader)));

    /// <summary>Version 1 packed each offspring's fields into the genes of an individual.</summary>
    public static MemeticMemory OfVersion1(Individual[] packed) => new(Array.ConvertAll(packed, Unpack));

    public override void Write(StateWriter writer) =>
        writer.WriteArray(Unfinished, offspring => WriteOffspring(writer, offspring));

    private static void WriteOffspring(StateWriter writer, Offspring offspring)
    {
        writer.WriteLayout(offspring.Layout);
        writer.Write(offspring.Count);
        writer.Write(offspring.Duration);
        writer.Write(offspring.InitialTemperature);
        writer.WriteDoubles(offspring.TradeOffWeights);
        writer.WritePoint(offspring.Focus.Centre);
        writer.Write(offspring.Focus.Radius);
        writer.Write(offspring.Age);
        writer.Write(offspring.Step);
        writer.Write(offspring.KeepsTypes);
        writer.WriteNetwork(offspring.Connections);
    }

    private static Offspring ReadOffspring(StateReader reader) =>
        new(
            reader.ReadLayout(),
            Count: reader.ReadInt32(),
            Duration: reader.ReadInt32(),
            InitialTemperature: reader.ReadDouble()
        )
        {
            TradeOffWeights = reader.ReadDoubles(),
            Focus = new(reader.ReadPoint(), reader.ReadDouble()),
            Age = reader.ReadInt32(),
            Step = reader.ReadDouble(),
            KeepsTypes = reader.ReadBoolean(),
            Connections = reader.ReadNetwork(),
        };

    private static Offspring Unpack(Individual packed)
    {
        if (
            packed.Genes
            is not [
                var count,
                var duration,
                var temperature,
                var cableWeight,
                var age,
                var step,
                var x,
                var y,
                var radius,
            ]
        )
            throw new InvalidDataException("An offspring in the island's state is damaged.");
        return new(packed.Layout, (int)count, (int)duration, temperature)
        {
            TradeOffWeights = [cableWeight],
            Focus = new(new(x, y), radius),
            Age = (int)age,
            Step = step,
        };
    }
}
