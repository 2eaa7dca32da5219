using WindIslands.Farm.Cables;
using WindIslands.Farm.Settings;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Cables;

/// <summary>Resolves what the cables' heat follows from: the types' resistances, the voltage and the power factor.</summary>
internal static class CableHeatReader
{
    /// <summary>The thickest conductors made have 0.006 Ω/km.</summary>
    private const double LeastOhmsPerKm = 0.002;

    public static Parameter Kilovolts { get; } =
        Parameter.Real(
            "kilovolts",
            byDefault: null,
            minimum: 0.4,
            maximum: 300,
            "The voltage between phases, which the types' resistances need."
        ) with
        {
            Units = new Dictionary<string, double> { ["kV"] = 1, ["V"] = 0.001 },
        };

    public static Parameter PowerFactor { get; } =
        Parameter.Real("power_factor", byDefault: 1, minimum: 0.5, maximum: 1, "The cables' cos φ.") with
        {
            Units = new Dictionary<string, double> { ["%"] = 0.01 },
        };

    public static Parameter OhmsPerKm { get; } =
        Parameter.Real(
            "ohms_per_km",
            byDefault: null,
            minimum: 0,
            maximum: 10,
            "The resistance of one phase. Give it for all types, or none."
        ) with
        {
            Units = new Dictionary<string, double> { ["ohm/km"] = 1, ["mohm/km"] = 0.001 },
        };

    /// <param name="type">One item of the study's <c>cables.types</c>.</param>
    public static double? ResistanceOf(YamlValue type, Reading reading)
    {
        var ohms = type[OhmsPerKm.Key]?.Number();
        if (ohms is > 0 and < LeastOhmsPerKm)
            reading.Refuse(
                type[OhmsPerKm.Key]!.Fault(
                    $"no cable has as little as {ohms:0.#########} ohms a kilometre. "
                        + $"If it is in ohms a metre, write {ohms * 1000:0.######}."
                )
            );
        return ohms;
    }

    /// <param name="settings">The study's <c>cables</c>.</param>
    public static CableRules AddTo(CableRules rules, YamlValue settings, Reading reading)
    {
        var (voltageKey, factorKey) = ($"{CableKeys.Key}.{Kilovolts.Key}", $"{CableKeys.Key}.{PowerFactor.Key}");
        var (kilovolts, factor) = (settings[Kilovolts.Key]?.Number(), settings[PowerFactor.Key]?.Number());
        var without = Array.FindAll(rules.Types, type => type.OhmsPerKm is null);
        if (without.Length == rules.Types.Length)
        {
            if ((kilovolts ?? factor) is not null)
                reading.Assume(
                    kilovolts is null ? factorKey : voltageKey,
                    $"not used, since no type has {OhmsPerKm.Key}"
                );
            return rules;
        }

        var types = settings.Need("types");
        if (without is [var first, ..])
            reading.Refuse(
                types.Fault(
                    $"{MessageText.Shorten(first.Name)} has no resistance, and others have one. "
                        + $"Give every type its {OhmsPerKm.Key}, or none."
                )
            );
        if (kilovolts is null)
            reading.Refuse(
                types
                    .Fault($"a resistance gives no loss without the cables' voltage. Set {voltageKey}.")
                    .SettledBy(voltageKey, "66")
            );
        if (factor is null)
            reading.Assume(factorKey, PowerFactor.Default!);
        return rules with { Kilovolts = kilovolts, PowerFactor = factor };
    }
}
