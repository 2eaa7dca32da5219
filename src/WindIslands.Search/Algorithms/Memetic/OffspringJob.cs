using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Gives a whole layout one generation's worth of annealing.</summary>
/// <param name="Random">The state of its stream.</param>
internal sealed record OffspringJob(LocalSearch Search, Offspring Offspring, ulong Random) : IPortableJob<Improvement>
{
    public static OffspringJob Read(LocalSearch search, StateReader reader) =>
        new(search, Offspring.Read(reader) with { SeeksLattice = reader.ReadBoolean() }, reader.ReadUInt64());

    public Improvement Run(Workspace workspace) => Search.Improve(Offspring, workspace, new(Random));

    public void Write(StateWriter writer)
    {
        Offspring.Write(writer);
        writer.Write(Offspring.SeeksLattice);
        writer.Write(Random);
    }

    public Improvement ReadResult(StateReader reader) =>
        new(Offspring.Read(reader), reader.ReadIndividuals().SingleOrDefault(), reader.ReadInt64());
}

/// <summary>What one generation made of an offspring.</summary>
/// <param name="Offspring">One generation older.</param>
/// <param name="Finished">With its exact score, once its annealing is over.</param>
/// <param name="Trials">Candidates scored meanwhile.</param>
internal sealed record Improvement(Offspring Offspring, Individual? Finished, long Trials) : IWritable
{
    public void Write(StateWriter writer)
    {
        Offspring.Write(writer);
        writer.WriteIndividuals(Finished is null ? [] : [Finished]);
        writer.Write(Trials);
    }
}
