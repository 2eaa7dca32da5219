using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// One exact evaluation, which jobs share by wind directions. For a large farm it takes as long as a generation, so in
/// one job it would leave the other cores waiting.
/// </summary>
internal sealed class SharedScoring
{
    private readonly PricingJob _pricing;
    private readonly DirectionsJob[] _shares;

    /// <param name="connections">What the routing of any cables starts from.</param>
    /// <param name="parts">The most jobs that find the energy. One more routes any cables.</param>
    public SharedScoring(Problem problem, Layout layout, CableNetwork? connections, int parts)
    {
        var directions = problem.Energy.Inflows.Length;
        _pricing = new(layout, connections);
        _shares =
        [
            .. Enumerable
                .Range(0, directions)
                .Chunk((directions + parts - 1) / parts)
                .Select(share => new DirectionsJob(layout, share[0], share.Length)),
        ];
    }

    public IEnumerable<IJob<object>> Jobs => [_pricing, .. _shares];

    /// <summary>What <see cref="Workspace.Score"/> gives, to the bit.</summary>
    public Individual Result(JobResults results)
    {
        var energyMwh = results.Of(_shares).SelectMany(share => share.Mwh).Aggregate((sum, mwh) => sum + mwh);
        return results.Of(_pricing)(energyMwh);
    }

    /// <summary>Finds all of the score that it can without the energy after wakes.</summary>
    private sealed record PricingJob(Layout Layout, CableNetwork? Connections) : IJob<Func<double, Individual>>
    {
        public Func<double, Individual> Run(Workspace workspace)
        {
            var (priced, netOf) = (workspace.Priced(Layout, energyMwh: 0, Connections), workspace.NetOf(Layout));
            return afterWakesMwh => priced with { Score = priced.Score with { EnergyMwh = netOf(afterWakesMwh) } };
        }
    }
}

/// <summary>Finds the exact energy of a layout in some of the wind's directions.</summary>
internal sealed record DirectionsJob(Layout Layout, int First, int Count) : IPortableJob<DirectionEnergies>
{
    public static DirectionsJob Read(StateReader reader) =>
        new(reader.ReadLayout(), reader.ReadInt32(), reader.ReadInt32());

    public DirectionEnergies Run(Workspace workspace)
    {
        var directions = First..(First + Count);
        workspace.Solver.Solve(workspace.FarmOf(Layout), directions);
        return new([.. workspace.Solver.PerDirectionMwh[directions]]);
    }

    public void Write(StateWriter writer)
    {
        writer.Write(nameof(DirectionsJob));
        writer.WriteLayout(Layout);
        writer.Write(First);
        writer.Write(Count);
    }

    public DirectionEnergies ReadResult(StateReader reader) => new(reader.ReadDoubles());
}

internal sealed record DirectionEnergies(double[] Mwh) : IWritable
{
    public void Write(StateWriter writer) => writer.WriteDoubles(Mwh);
}
