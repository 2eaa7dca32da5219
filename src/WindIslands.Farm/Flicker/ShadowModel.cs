using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Flicker;

/// <summary>A receptor on its ground.</summary>
/// <param name="Ground">NaN where it is not known.</param>
internal readonly record struct Viewpoint(Point Position, double Ground, double Height);

/// <summary>A rotor from a viewpoint.</summary>
/// <param name="Offset">To its hub, in plan.</param>
/// <param name="Above">Its hub's height above the viewpoint.</param>
internal readonly record struct RotorInSight(Point Offset, double Above, double Radius);

/// <summary>A turbine on its ground.</summary>
/// <param name="Reach">Of its shadow, in plan.</param>
internal readonly record struct Rotor(Point Position, double Ground, double HubHeight, double Radius, double Reach)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reaches(in Viewpoint viewpoint) => Position.SquaredDistanceTo(viewpoint.Position) < Reach * Reach;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RotorInSight From(in Viewpoint viewpoint) =>
        new(
            Position - viewpoint.Position,
            Terrain.Rise(viewpoint.Ground, Ground) + HubHeight - viewpoint.Height,
            Radius
        );
}

/// <summary>A year's flicker at one point.</summary>
/// <param name="ByDay">In minutes.</param>
internal readonly record struct Shade(int[] ByDay)
{
    public double Hours => ByDay.Sum() / 60.0;

    /// <summary>On the worst day.</summary>
    public int Minutes => ByDay.Max();

    public int Days => ByDay.Count(minutes => minutes > 0);

    /// <summary>The most of each figure at any of a receptor's points.</summary>
    public static (double Hours, int Minutes, int Days) WorstOf(Shade[] shades) =>
        (shades.Max(shade => shade.Hours), shades.Max(shade => shade.Minutes), shades.Max(shade => shade.Days));
}

/// <summary>
/// The astronomical worst case, as the German guideline has it: the sun always shines, and each rotor is an upright disc
/// that faces it. A minute counts once, however many turbines shade it.
/// </summary>
/// <param name="terrain">It lifts hubs and receptors, and hides nothing. Null for level ground.</param>
internal sealed class ShadowModel(FlickerLimits limits, TurbineType[] types, Terrain? terrain)
{
    /// <summary>In metres.</summary>
    public const double LongestReach = 2500;

    /// <summary>From so many of its widths, a blade covers a fifth of the sun.</summary>
    private const double ReachInWidths = 681.4;

    private readonly double[] _reaches = Array.ConvertAll(types, ReachOf);

    public FlickerLimits Limits => limits;

    private SunMinutes Year => field ??= SunMinutes.At(limits.Location);

    public static double ReachOf(TurbineType type) =>
        type.BladeWidth * ReachInWidths is { } slant
            ? Math.Min(LongestReach, Math.Sqrt(Math.Max(0, slant * slant - type.HubHeight * type.HubHeight)))
            : LongestReach;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Rotor RotorOf(Turbine turbine)
    {
        var (position, type) = turbine;
        return new(
            position,
            terrain?.HeightAt(position) ?? 0,
            types[type].HubHeight,
            types[type].Diameter / 2,
            _reaches[type]
        );
    }

    public Rotor[] RotorsOf(ReadOnlySpan<Turbine> turbines) => Array.ConvertAll(turbines.ToArray(), RotorOf);

    public Viewpoint ViewFrom(Point place, double height) => new(place, terrain?.HeightAt(place) ?? 0, height);

    /// <summary>Its position, or the points of its outline.</summary>
    public Viewpoint[] ViewsOf(FlickerReceptor receptor) =>
        Array.ConvertAll(receptor.Outline ?? [receptor.Position], place => ViewFrom(place, receptor.Height));

    /// <summary>For each receptor, at each of its points.</summary>
    public Shade[][] Shades(Layout turbines)
    {
        var rotors = RotorsOf(turbines);
        return Array.ConvertAll(limits.Receptors, receptor =>
            Array.ConvertAll(ViewsOf(receptor), view => ShadeAt(view, rotors))
        );
    }

    public Shade ShadeAt(Viewpoint viewpoint, IEnumerable<Rotor> rotors) =>
        new(Year.ShadedBy(rotors.Where(rotor => rotor.Reaches(viewpoint)).Select(rotor => rotor.From(viewpoint))));
}
