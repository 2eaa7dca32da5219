using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Noise;

/// <summary>
/// A study's types, followed by each of their modes as a type with the same rotor and hub. A farm at night is a layout of
/// these, so the models of wakes and sound need know nothing of modes.
/// </summary>
internal sealed class NightTypes
{
    /// <summary>By a study's type: itself, and then its modes.</summary>
    private readonly int[][] _options;

    public NightTypes(TurbineType[] types)
    {
        List<TurbineType> all = [.. types.Select(type => type with { Name = TurbineMode.Full })];
        _options =
        [
            .. types.Select((type, index) => (int[])[index, .. (type.Modes ?? []).Select(mode => Add(type, mode))]),
        ];
        All = [.. all];

        int Add(TurbineType type, TurbineMode mode)
        {
            all.Add(
                type with
                {
                    Name = mode.Name,
                    Power = mode.Power,
                    Thrust = mode.Thrust,
                    SoundPower = mode.SoundPower,
                }
            );
            return all.Count - 1;
        }
    }

    /// <summary>Each has its mode's name.</summary>
    public TurbineType[] All { get; }

    /// <summary>The ways in which one of the study's types can run, the full mode first.</summary>
    public int[] Of(int type) => _options[type];

    /// <summary>The study's type of which one is a mode.</summary>
    public int FullOf(int type) => Array.FindIndex(_options, options => options.Contains(type));

    public bool IsStopped(Turbine turbine) => All[turbine.Type].Name == TurbineMode.Stop.Name;

    /// <summary>The others cast no wake, even under a model whose thrust is fixed.</summary>
    public Layout Running(IEnumerable<Turbine> atNight) => [.. atNight.Where(turbine => !IsStopped(turbine))];
}
