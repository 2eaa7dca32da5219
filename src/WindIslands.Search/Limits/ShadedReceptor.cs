using WindIslands.Farm.Flicker;

namespace WindIslands.Search.Limits;

/// <summary>Hours a year, and minutes on one day.</summary>
internal readonly record struct ShadeTime(double Hours, double Minutes);

/// <summary>A receptor that new turbines could shade.</summary>
/// <param name="standing">The turbines within reach that the search does not move.</param>
internal sealed class ShadedReceptor(Viewpoint view, Rotor[] standing, ShadowModel model, SunTracks tracks)
{
    public Viewpoint View => view;

    public Passage[] StandingPassages { get; } =
    [.. standing.SelectMany(rotor => tracks.Behind(rotor.From(view), new Passage[SunTracks.Count]).ToArray())];

    private int[] StandingByDay => field ??= model.ShadeAt(view, standing).ByDay;

    /// <summary>With some new rotors, and every minute counted.</summary>
    public Shade Counted(Rotor[] rotors) => model.ShadeAt(view, [.. rotors, .. standing]);

    /// <summary>By how much that is over the limits, and over what the standing turbines give.</summary>
    public ShadeTime Over(Shade shade)
    {
        var (limits, before) = (model.Limits, new Shade(StandingByDay));
        var onWorstDay = 0.0;
        for (var day = 0; day < Sun.Days; day++)
            onWorstDay = Math.Max(onWorstDay, Beyond(shade.ByDay[day], before.ByDay[day], limits.Minutes));
        return new(Beyond(shade.Hours, before.Hours, limits.Hours), onWorstDay);

        static double Beyond(double amount, double already, double? limit) =>
            limit is { } most ? Math.Max(0, amount - Math.Max(most, already)) : 0;
    }
}
