using System.Globalization;

namespace WindIslands.Farm.Settings;

/// <summary>
/// One study key of a model or algorithm. The study reader and the JSON Schema are both driven by these.
/// </summary>
internal sealed record Parameter(string Key, string Description, string? Default)
{
    public double Minimum { get; private init; }

    public double Maximum { get; private init; }

    public bool IsInteger { get; private init; }

    public bool IsFlag { get; private init; }

    /// <summary>The units that may follow the number, each as a multiple of the parameter's own.</summary>
    public IReadOnlyDictionary<string, double> Units { get; init; } = new Dictionary<string, double>();

    /// <summary>The words allowed; empty for a number.</summary>
    public IReadOnlyList<string> Words { get; private init; } = [];

    public static Parameter Real(string key, double? byDefault, double minimum, double maximum, string description) =>
        new(key, description, byDefault?.ToString(CultureInfo.InvariantCulture))
        {
            Minimum = minimum,
            Maximum = maximum,
        };

    /// <summary>A number from zero, and by default up to one.</summary>
    public static Parameter Share(string key, double byDefault, string description, double maximum = 1) =>
        Real(key, byDefault, minimum: 0, maximum, description);

    /// <summary>A power with no default, which may also be written in kW or GW.</summary>
    public static Parameter Megawatts(string key, string description) =>
        Real(key, byDefault: null, minimum: 1e-3, maximum: 1e6, description) with
        {
            Units = new Dictionary<string, double>
            {
                ["kW"] = 1e-3,
                ["MW"] = 1,
                ["GW"] = 1e3,
            },
        };

    public static Parameter Whole(string key, int? byDefault, int minimum, int maximum, string description) =>
        Real(key, byDefault, minimum, maximum, description) with
        {
            IsInteger = true,
        };

    /// <summary>A choice among words, of which the first is the default.</summary>
    public static Parameter OneOf(string key, string[] words, string description) =>
        new(key, description, words[0]) { Words = words };

    /// <summary>A switch that is off by default.</summary>
    public static Parameter Flag(string key, string description) =>
        OneOf(key, ["false", "true"], description) with
        {
            IsFlag = true,
        };

    /// <summary>A number with one of the <see cref="Units"/> as a bare one. Any other text is left as it is.</summary>
    public string WithoutUnit(string text)
    {
        foreach (var (unit, factor) in Units.Where(unit => text.EndsWith(unit.Key, StringComparison.OrdinalIgnoreCase)))
        {
            if (
                double.TryParse(
                    text[..^unit.Length].TrimEnd(),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out var value
                )
            )
                return (value * factor).ToString(CultureInfo.InvariantCulture);
        }
        return text;
    }

    /// <summary>What is wrong with a value, or null if it is allowed.</summary>
    public string? Fault(string text)
    {
        if (Words.Count > 0)
            return Words.Contains(text) ? null : $"'{text}' is not one of {string.Join(", ", Words)}";
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        var isInRange = value >= Minimum && value <= Maximum;
        if (isNumber && isInRange && (!IsInteger || double.IsInteger(value)))
            return null;
        var kind = IsInteger ? "a whole number" : "a number";
        return string.Create(CultureInfo.InvariantCulture, $"'{text}' is not {kind} from {Minimum} to {Maximum}");
    }
}
