using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Turbines;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

/// <summary>Sees that every turbine that a receptor could hear has a sound power.</summary>
internal static class NoiseCheck
{
    /// <summary>Sound that is this many dB under a limit adds 0.1 dB to a level at it.</summary>
    private const double Unheard = 16;

    /// <summary>A spectrum of 110 dB(A), which few turbines pass.</summary>
    private static readonly double[] Loudest = [90, 98, 102, 104.5, 104, 102, 98, 87];

    public static void Run(Study study, NoiseLimits noise, YamlValue keys, Reading reading)
    {
        var types = study.Types();
        Layout farm = [.. study.Layout?.Turbines ?? [], .. study.BuiltLayout()];
        var own = farm.Select(turbine => turbine.Type);
        foreach (var type in own.Union(study.PlacedMix().Types).Where(IsSilent))
            Refuse(types[type], "has no sound power");

        Layout silent = [.. study.Site.Neighbours.Where(turbine => IsSilent(turbine.Type))];
        var ifLoud = new SoundModel(
            noise,
            Array.ConvertAll(types, type => type with { SoundPower = Loudest }),
            terrain: null
        );
        if (silent.Count == 0)
            return;
        var near = noise.Receptors.FirstOrDefault(receptor =>
            Decibels.OfEnergy(ifLoud.EnergyAt(receptor, silent)) > receptor.LowestLimit() - Unheard
        );
        if (near is null)
        {
            reading.Assume(
                NoiseLimits.Key,
                $"{Plural.Of(silent.Count, "neighbour")} with no sound power, too far off to be heard"
            );
            return;
        }
        foreach (var type in silent.Select(turbine => turbine.Type).Except(own))
            Refuse(
                types[type],
                $"has no sound power, and its neighbours could be heard at {MessageText.Shorten(near.Name)}"
            );

        bool IsSilent(int type) => types[type].SoundPower is null;

        void Refuse(TurbineType type, string cause)
        {
            var name = Tower.Parse(type.Name)?.Type ?? type.Name;
            var key = keys[StudyTypes.Key]?[name] is null ? "turbine" : $"{StudyTypes.Key}.{name}";
            reading.Refuse(
                keys.Need(NoiseLimits.Key)
                    .Fault($"the turbine type {name} {cause}. Set its key sound.")
                    .SettledBy($"{key}.sound", "105")
            );
        }
    }
}
