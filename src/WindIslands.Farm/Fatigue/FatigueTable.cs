using System.Runtime.CompilerServices;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Fatigue;

/// <summary>
/// For a type that has a class, the damage (intensity over limit)^m, which adds up over the directions and is 1 at the
/// limit. It is tabulated for the moves of a search. Thread-safe.
/// </summary>
internal sealed class FatigueTable
{
    private const int StepsPerDiameter = 32;
    private const int Steps = (int)(EffectiveTurbulence.ReachInDiameters * StepsPerDiameter);

    private readonly EffectiveTurbulence _model;
    private readonly TurbineClass _class;
    private readonly double _wohler;

    /// <summary>By the type of the source, once it has been met.</summary>
    private readonly OfSource?[] _sources;

    public FatigueTable(EffectiveTurbulence model, TurbineType type)
    {
        (_model, _class, _wohler) = (model, type.Class!, EffectiveTurbulence.WohlerOf(type));
        _sources = new OfSource[model.Types.Length];
        Rose = new(model.Roses, type.HubHeight, _class.Wind);
        Ambient = BySpeed.Of(_class.Wind.Speeds().Select(speed => Damage(speed, added: 0)));
    }

    public RoseSums Rose { get; }

    /// <summary>Without wakes.</summary>
    public BySpeed Ambient { get; }

    /// <summary>What a wake adds to that while the wind comes from its source.</summary>
    /// <param name="faintness">Of two wakes, the one with less hides the other.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BySpeed InWake(int sourceType, double metres, out float faintness)
    {
        var source = _sources[sourceType] ??= Tabulated(_model.Types[sourceType]);
        var steps = Math.Min(metres * source.StepsPerMetre, Steps);
        var step = (int)steps;
        faintness = (float)(metres * source.FaintnessPerMetre);
        return source.Damage[step]
            + (source.Damage[step + 1] - source.Damage[step]) * BySpeed.All((float)(steps - step));
    }

    private double Damage(int speed, double added) =>
        Portable.Pow(
            (Portable.Square(_model.Ambient.Representative(speed)) + added * added)
                / Portable.Square(_class.Category.LimitAt(speed)),
            _wohler / 2
        );

    /// <summary>
    /// Among types, which wake is the stronger can vary with the speed. That at the slowest counts for all.
    /// </summary>
    private OfSource Tabulated(TurbineType source)
    {
        var speeds = _class.Wind.Speeds();
        return new(
            [.. Enumerable.Range(0, Steps + 2).Select(step => BySpeed.Of(speeds.Select(speed => Extra(step, speed))))],
            StepsPerDiameter / source.Diameter,
            1 / (source.Diameter * Math.Sqrt(source.Thrust.At(speeds[0])))
        );

        double Extra(double step, int speed) =>
            Damage(speed, EffectiveTurbulence.Added(step / StepsPerDiameter, source.Thrust.At(speed)))
            - Damage(speed, added: 0);
    }

    private sealed record OfSource(BySpeed[] Damage, double StepsPerMetre, double FaintnessPerMetre);
}
