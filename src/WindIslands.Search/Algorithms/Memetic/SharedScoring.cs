using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Yields;
using WindIslands.Search.Islands;
using WindIslands.Search.Populations;
using WindIslands.Search.Problems;
using WindIslands.Search.Storage;
using WindIslands.Search.Studies;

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
        // Heat and curtailment need every turbine's power in every flow case, which is too much to send.
        var isShared = problem.Study.HeatingCables() is null && problem.Study.Part<ExportLimit>() is null;
        var directions = problem.Energy.Inflows.Length;
        _pricing = new(layout, connections, isShared);
        _shares =
        [
            .. Enumerable
                .Range(0, isShared ? directions : 0)
                .Chunk((directions + parts - 1) / parts)
                .Select(share => new DirectionsJob(layout, share[0], share.Length)),
        ];
    }

    public IEnumerable<IJob<object>> Jobs => [_pricing, .. _shares];

    /// <summary>What <see cref="Workspace.Score"/> gives, to the bit.</summary>
    public Individual Result(JobResults results)
    {
        var energyMwh = results.Of(_shares).SelectMany(share => share.Mwh).Aggregate(0.0, (sum, mwh) => sum + mwh);
        return results.Of(_pricing)(energyMwh);
    }

    /// <summary>Finds all of the score that it can without the energy after wakes.</summary>
    private sealed record PricingJob(Layout Layout, CableNetwork? Connections, bool IsShared)
        : IJob<Func<double, Individual>>
    {
        public Func<double, Individual> Run(Workspace workspace)
        {
            if (!IsShared && workspace.Score(Layout, connections: Connections) is var whole)
                return _ => whole;
            var (priced, afterModes) = (
                workspace.Priced(Layout, energyMwh: 0, Connections),
                workspace.AfterModes(Layout)
            );
            return afterWakesMwh => priced with { Score = priced.Score with { EnergyMwh = afterModes(afterWakesMwh) } };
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
