using WindIslands.Farm.Layouts;
using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Finds the best of so many lattices, or with none a greedy layout.</summary>
/// <param name="Random">The state of its stream.</param>
internal sealed record DraftJob(int Turbines, int Lattices, ulong Random) : IPortableJob<Draft>
{
    public static DraftJob Read(StateReader reader) => new(reader.ReadInt32(), reader.ReadInt32(), reader.ReadUInt64());

    public Draft Run(Workspace workspace)
    {
        var moves = new TurbineMoves(workspace.Problem, workspace, new(Random), step: 0);
        workspace.Load([], connections: null);
        workspace.Scorer.Refocus(Offspring.StrictnessAt(progress: 0));
        moves.Initialise(
            new([], Turbines, Duration: 1, InitialTemperature: 0) { SeeksLattice = Lattices > 0 },
            (long)Lattices * Turbines
        );
        return new(workspace.Scorer.ToLayout(), workspace.Scorer.Energy, moves.Trials);
    }

    public void Write(StateWriter writer)
    {
        writer.Write(nameof(DraftJob));
        writer.Write(Turbines);
        writer.Write(Lattices);
        writer.Write(Random);
    }

    public Draft ReadResult(StateReader reader) => new(reader.ReadLayout(), reader.ReadDouble(), reader.ReadInt64());
}

/// <summary>Also scores the draft exactly.</summary>
internal sealed class ScoredDraftJob(DraftJob job) : IJob<Tuple<Draft, Individual>>
{
    public Tuple<Draft, Individual> Run(Workspace workspace)
    {
        var draft = job.Run(workspace);
        return new(draft, workspace.Score(draft.Layout));
    }
}

/// <param name="Energy">By the guide.</param>
internal sealed record Draft(Layout Layout, double Energy, long Trials) : IWritable
{
    public void Write(StateWriter writer)
    {
        writer.WriteLayout(Layout);
        writer.Write(Energy);
        writer.Write(Trials);
    }
}
