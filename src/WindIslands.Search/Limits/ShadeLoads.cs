using WindIslands.Farm.Flicker;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;

namespace WindIslands.Search.Limits;

/// <summary>
/// Shadow flicker at receptors. Moves are judged by the sun's tracks, and a receptor that those put near a limit has its
/// minutes counted.
/// </summary>
internal sealed record ShadeLoads : Loads
{
    /// <param name="reach">The longest of the new turbines' shadows.</param>
    public ShadeLoads(ShadowModel model, Layout standing, Bounds site, double reach)
    {
        (Model, Tracks) = (model, new(model.Limits.Location));
        var rotors = model.RotorsOf(standing);
        var reached =
            from receptor in model.Limits.Receptors
            from view in model.ViewsOf(receptor)
            let distance = site.DistanceTo(view.Position)
            where distance < reach
            orderby distance
            select new ShadedReceptor(view, Array.FindAll(rotors, rotor => rotor.Reaches(view)), model, Tracks);
        Groups = ReceptorGroups.Of([.. reached], receptor => receptor.View.Position, site);
    }

    public ShadowModel Model { get; }

    public SunTracks Tracks { get; }

    /// <summary>In each, from the nearest.</summary>
    public ShadedReceptor[][] Groups { get; }

    public override int PairsPerTrial => 2 * Groups.Length;

    public override double Excess(ReadOnlySpan<Turbine> turbines)
    {
        var (rotors, scratch) = (Model.RotorsOf(turbines), new ShadeLoad(Model.Limits, Tracks));
        return Groups.Sum(group => group.Sum(receptor => scratch.Follow(receptor, rotors).TrueExcess(rotors)));
    }

    public override MoveScorer Penalised(MoveScorer scorer, double weight) => new ShadePenalty(scorer, this, weight);
}
