using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Islands;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;
using WindIslands.Search.Routing;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>
/// Carries the sketch of the cables through a generation of regions. Feeders cross the seams, so each region's own changes
/// to them cannot be merged. Instead this job improves the connections meanwhile, and they then follow every turbine's move.
/// </summary>
internal sealed class RegionalCables : IJob<CableNetwork>
{
    private const int TrialsPerTurbine = 4;

    private readonly CableRouter _router;
    private readonly CableSketch _sketch;
    private readonly Offspring _offspring;
    private readonly Layout _farm;
    private readonly ulong _random;

    private RegionalCables(Workspace workspace, CableSketch sketch, Offspring offspring, ulong random)
    {
        (_router, _sketch, _offspring, _random) = (workspace.Router!, sketch, offspring, random);
        _farm = workspace.FarmOf(offspring.Layout);
        Connections = offspring.Connections ?? FirstConnections(workspace.Problem.FirstSubstations);
    }

    /// <summary>At the start of the generation.</summary>
    public CableNetwork Connections { get; }

    /// <returns>Null where the study has no sketch.</returns>
    public static RegionalCables? Of(Problem problem, Offspring offspring, RandomStream random)
    {
        var workspace = new Workspace(problem);
        return workspace.NewSketch() is { } sketch ? new(workspace, sketch, offspring, random.Fork().State) : null;
    }

    public CableNetwork Run(Workspace workspace) =>
        _router.Reconnect(_farm, Connections, TrialsPerTurbine * _farm.Count, new(_random));

    /// <param name="improved">This job's result.</param>
    /// <param name="regions">Each one's turbines, before and after.</param>
    public (Layout, CableNetwork) Follow(CableNetwork improved, IEnumerable<(Layout Before, Layout After)> regions)
    {
        var layout = new RoomScorer(standing: []);
        layout.Reset(_offspring.Layout);
        _sketch.Adopt(_farm, improved);
        _sketch.SetStrictness(Offspring.StrictnessAt(_offspring.ProgressAt(stage: 1)));
        var sketched = new SketchedScorer(layout, _sketch);
        foreach (var (before, after) in regions)
        {
            var (left, arrived) = (before.Except(after).ToList(), after.Except(before).ToList());
            var moves = from old in left from moved in arrived select (old, moved);
            foreach (
                var (old, moved) in moves
                    .OrderBy(move => move.old.Position.SquaredDistanceTo(move.moved.Position))
                    .ToList()
            )
            {
                if (left.Contains(old) && arrived.Remove(moved) && left.Remove(old))
                {
                    sketched.Remove(layout.Turbines.IndexOf(old));
                    sketched.Append(moved);
                }
            }
            left.ForEach(dropped => sketched.Remove(layout.Turbines.IndexOf(dropped)));
            arrived.ForEach(sketched.Append);
        }
        return (layout.ToLayout(), _sketch.Connections());
    }

    private CableNetwork FirstConnections(Substation[] substations)
    {
        _sketch.Start(substations);
        _sketch.SetStrictness(1);
        foreach (var turbine in _offspring.Layout)
            _sketch.Add(turbine);
        return _sketch.Connections();
    }
}
