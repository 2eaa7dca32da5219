using WindIslands.Farm.Layouts;
using WindIslands.Search.Islands;
using WindIslands.Search.Operators;
using WindIslands.Search.Placement;
using WindIslands.Search.Problems;
using WindIslands.Search.Spaces;
using WindIslands.Search.Storage;

namespace WindIslands.Search.Algorithms.Memetic;

/// <summary>Anneals one region's turbines among the nearby others, which it holds still.</summary>
internal sealed record RegionJob(
    Region Region,
    Layout Members,
    Layout Near,
    double Step,
    double FirstTemperature,
    double LastTemperature,
    ulong Random
) : IPortableJob<AnnealedRegion>
{
    private const int TrialsPerTurbine = 100;

    public static RegionJob Read(StateReader reader) =>
        new(
            new(reader.ReadPoint(), new(reader.ReadPoint(), reader.ReadPoint())),
            reader.ReadLayout(),
            reader.ReadLayout(),
            reader.ReadDouble(),
            reader.ReadDouble(),
            reader.ReadDouble(),
            reader.ReadUInt64()
        );

    public AnnealedRegion Run(Workspace workspace)
    {
        var problem = workspace.Problem;
        workspace.Load([], connections: null);
        var local = workspace.Beside(Near);
        local.Scorer.Reset(Members);

        var aim = new Scalarisation(new(Members.Count, Members.Count), []);
        var annealer = new Annealer(problem, RulesWithin(problem.Rules), aim, local, new(Random), Step);
        annealer.Run(TrialsPerTurbine * Members.Count, FirstTemperature, LastTemperature, Disc.Everywhere);
        return new(local.Scorer.ToLayout(), annealer.Step, annealer.Trials);
    }

    public void Write(StateWriter writer)
    {
        writer.Write(nameof(RegionJob));
        writer.WritePoint(Region.Axis);
        writer.WritePoint(Region.Box.Min);
        writer.WritePoint(Region.Box.Max);
        writer.WriteLayout(Members);
        writer.WriteLayout(Near);
        writer.Write(Step);
        writer.Write(FirstTemperature);
        writer.Write(LastTemperature);
        writer.Write(Random);
    }

    public AnnealedRegion ReadResult(StateReader reader) =>
        new(reader.ReadLayout(), reader.ReadDouble(), reader.ReadInt64());

    /// <summary>Turbines that move keep half the spacing from the seams, so that no merge has a clash.</summary>
    private PlacementRules RulesWithin(PlacementRules rules)
    {
        const double RoundingMetres = 0.001;
        var inside = Region.Narrowed(rules.Spacing.Widest / 2 + RoundingMetres);
        return rules with
        {
            Spaces = [.. rules.Spaces.Select(space => new RegionSpace(space, inside))],
            Filters = [(turbine, _) => inside.Holds(turbine.Position), .. rules.Filters],
        };
    }
}

internal sealed record AnnealedRegion(Layout Turbines, double Step, long Trials) : IWritable
{
    public void Write(StateWriter writer)
    {
        writer.WriteLayout(Turbines);
        writer.Write(Step);
        writer.Write(Trials);
    }
}
