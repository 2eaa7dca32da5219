using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Changes;

/// <summary>
/// Turbines that stay keep their night modes. Where that breaks a limit, the fewest are chosen anew: those that can
/// give most at that receptor. Thread-safe.
/// </summary>
internal sealed class HeldModes
{
    private readonly NightModel _night;
    private readonly Receptor[] _places;

    /// <summary>By place, the sound energy that the farm may add.</summary>
    private readonly double[] _room;

    private readonly Dictionary<Turbine, Held> _old = [];

    public HeldModes(NightModel night, NamedLayout old, Layout neighbours, double toleranceDecibels)
    {
        (_night, _places) = (night, [.. night.Sound.Receptors.SelectMany(receptor => receptor.Places())]);
        foreach (var (turbine, mode) in old.Turbines.Zip(old.NightModes!))
            _old[turbine] = new(night.OptionsOf(turbine) is [_] ? null : mode, Least(turbine, mode), Least(turbine));

        // What the old design had beyond a limit by rounding is no cause for a change.
        _room = [.. _places.Select(RoomAt)];

        double RoomAt(Receptor place, int index)
        {
            var limit = Decibels.ToEnergy(place.Limit);
            var standing = night.Sound.EnergyAt(place, neighbours);
            var before = standing + _old.Values.Sum(each => each.Loads[index]);
            var isRounding = before <= limit * Decibels.ToEnergy(toleranceDecibels);
            return (1 + 1e-12) * Math.Max(limit, isRounding ? before : 0) - standing;
        }
    }

    /// <returns>For each turbine of a whole farm its mode, or null where that is to be chosen.</returns>
    public string?[] Of(Layout farm) => [.. Settled(farm).Select(each => each.Mode)];

    /// <summary>How many turbines stay, and cannot keep their modes.</summary>
    public int LostIn(Layout farm) =>
        farm.Zip(Settled(farm)).Count(each => each.Second.Mode != _old.GetValueOrDefault(each.First)?.Mode);

    private Held[] Settled(Layout farm)
    {
        Held[] all = [.. farm.Select(turbine => _old.GetValueOrDefault(turbine) ?? Open(Least(turbine)))];
        for (var place = 0; place < _places.Length; place++)
        {
            while (
                all.Sum(each => each.Loads[place]) > _room[place]
                && all.Where(each => each.Mode is not null).MaxBy(each => each.Give(place)) is { } loudest
                && loudest.Give(place) > 0
            )
                all[Array.IndexOf(all, loudest)] = Open(loudest.Least);
        }
        return all;

        static Held Open(double[] least) => new(Mode: null, least, least);
    }

    private double[] Least(Turbine turbine, string? mode = null)
    {
        var options = _night.OptionsOf(turbine, mode);
        return Array.ConvertAll(_places, place => options.Min(option => _night.Sound.EnergyAt(place, [option])));
    }

    /// <param name="Loads">By place, in its mode.</param>
    /// <param name="Least">The same in its quietest.</param>
    private sealed record Held(string? Mode, double[] Loads, double[] Least)
    {
        public double Give(int place) => Loads[place] - Least[place];
    }
}
