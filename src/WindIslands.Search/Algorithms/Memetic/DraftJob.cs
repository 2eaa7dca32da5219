using WindIslands.Farm.Layouts;
using WindIslands.Search.Islands;
using WindIslands.Search.Problems;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Finds the best of so many lattices, or with none a greedy layout.</summary>
/// <param name="Random">The state of its stream.</param>
internal sealed record DraftJob(int Lattices, ulong Random) : IPortableJob<Draft>
{
    public static DraftJob Read(StateReader reader) => new(reader.ReadInt32(), reader.ReadUInt64());

    public Draft Run(Workspace workspace)
    {
        var count = workspace.Problem.Counts.Max;
        var moves = new TurbineMoves(workspace.Problem, workspace, new(Random), step: 0);
        workspace.Load([], connections: null);
        moves.Initialise(
            new([], count, Duration: 1, InitialTemperature: 0) { SeeksLattice = Lattices > 0 },
            (long)Lattices * count
        );
        return new(workspace.Scorer.ToLayout(), workspace.Scorer.Energy, moves.Trials);
    }

    public void Write(StateWriter writer)
    {
        writer.Write(nameof(DraftJob));
        writer.Write(Lattices);
        writer.Write(Random);
    }

    public Draft ReadResult(StateReader reader) => new(reader.ReadLayout(), reader.ReadDouble(), reader.ReadInt64());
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
