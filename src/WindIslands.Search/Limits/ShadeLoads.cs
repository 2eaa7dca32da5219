using WindIslands.Farm.Flicker;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;

namespace WindIslands.Search.Limits;

/// <summary>A receptor that new turbines could shade.</summary>
internal sealed class ShadedReceptor(Viewpoint view, Rotor[] standingRotors, ShadowModel model, SunTracks tracks)
{
    public Viewpoint View => view;

    /// <summary>Behind the turbines that the search does not move.</summary>
    public Passage[] StandingPassages { get; } =
    [.. standingRotors.SelectMany(rotor => tracks.Behind(rotor.From(view), new Passage[SunTracks.Count]).ToArray())];

    private int[] StandingByDay => field ??= model.ShadeAt(view, standingRotors).ByDay;

    /// <summary>The shares by which some new rotors take it over its limits, with every minute counted.</summary>
    public double CountedExcess(Rotor[] rotors)
    {
        var (shade, before) = (model.ShadeAt(view, [.. rotors, .. standingRotors]), new Shade(StandingByDay));
        var excess = Over(shade.Hours, before.Hours, model.Limits.Hours);
        var onWorstDay = 0.0;
        for (var day = 0; day < Sun.Days; day++)
            onWorstDay = Math.Max(onWorstDay, Over(shade.ByDay[day], before.ByDay[day], model.Limits.Minutes));
        return excess + onWorstDay;

        static double Over(double amount, double standing, double? limit) =>
            limit is { } most ? Math.Max(0, amount - Math.Max(most, standing)) / Math.Max(1, most) : 0;
    }
}

/// <summary>
/// Shadow flicker at receptors. Moves are judged by the sun's tracks, and a receptor that those put near a limit has its
/// minutes counted.
/// </summary>
internal sealed record ShadeLoads : Loads
{
    /// <summary>An excess that is no error of the tracks.</summary>
    private const double BeyondDoubt = 1;

    /// <param name="reach">The longest of the new turbines' shadows.</param>
    public ShadeLoads(ShadowModel model, Layout standing, Bounds site, double reach)
    {
        (Model, Tracks) = (model, new(model.Limits.Location));
        var rotors = model.RotorsOf(standing);
        var reached =
            from receptor in model.Limits.Receptors
            let distance = site.DistanceTo(receptor.Position)
            where distance < reach
            orderby distance
            let view = model.ViewFrom(receptor.Position, receptor.Height)
            select new ShadedReceptor(view, Array.FindAll(rotors, rotor => rotor.Reaches(view)), model, Tracks);
        Groups = ReceptorGroups.Of([.. reached], receptor => receptor.View.Position, site);
    }

    public ShadowModel Model { get; }

    public SunTracks Tracks { get; }

    /// <summary>In each, from the nearest.</summary>
    public ShadedReceptor[][] Groups { get; }

    public override double Excess(ReadOnlySpan<Turbine> turbines)
    {
        var (rotors, scratch) = (Model.RotorsOf(turbines), new ShadeLoad(Model.Limits, Tracks));
        return Groups.Sum(group => group.Sum(receptor => ExcessAt(receptor, rotors, scratch)));
    }

    public override MoveScorer Penalised(MoveScorer scorer, double weight) => new ShadePenalty(scorer, this, weight);

    /// <summary>Above zero where a receptor is truly over a limit.</summary>
    public static double ExcessAt(ShadedReceptor receptor, Rotor[] rotors, ShadeLoad scratch)
    {
        var load = scratch.Follow(receptor, rotors, swell: 0);
        return load.Excess > BeyondDoubt ? load.Excess
            : load.MayBeOver ? receptor.CountedExcess(rotors)
            : 0;
    }
}
