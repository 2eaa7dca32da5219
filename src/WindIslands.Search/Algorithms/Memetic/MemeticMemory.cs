using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Algorithms.Memetic;

/// <param name="Unfinished">The offspring that are still being annealed, each of an age of one or more.</param>
internal sealed record MemeticMemory(Offspring[] Unfinished) : AlgorithmMemory
{
    public static MemeticMemory Read(StateReader reader) => new(reader.ReadArray(() => Offspring.Read(reader)));

    /// <summary>Version 1 packed each offspring's fields into the genes of an individual.</summary>
    public static MemeticMemory OfVersion1(Individual[] packed) => new(Array.ConvertAll(packed, Unpack));

    public override void Write(StateWriter writer) =>
        writer.WriteArray(Unfinished, offspring => offspring.Write(writer));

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
